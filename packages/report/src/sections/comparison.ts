import type { Description } from "@covarium/core";
import { upperMedian } from "@covarium/core/internal";
import { COLOURS } from "../charts/draw.js";
import { intervalChart } from "../charts/intervals.js";
import { figure, html, named, type Part, table } from "../page/html.js";
import type { Section } from "../page/page.js";
import { count, padded, percent, short } from "../page/words.js";
import type { Comparison, ComparisonRow } from "../subject/content.js";

const SCORES: Record<Comparison["by"], string> = {
  likelihood: "how unlikely the method found the held-out rows (minus the log-likelihood of a row)",
  frobenius: "the distance from the covariance of the held-out rows (Frobenius norm)",
  risk: "the standard deviation of the minimum-variance portfolio on the held-out rows",
};

/** Within two standard errors of the best. */
const isClose = ({ excess = 0, excessError = 0 }: ComparisonRow): boolean => excess <= 2 * excessError;

const optional = (value: number | undefined, format: (value: number) => string): string | undefined =>
  typeof value === "number" ? format(value) : undefined;

function findingOf([best, ...rest]: readonly ComparisonRow[]): Part {
  const close = rest.filter(isClose);
  const others =
    close.length === 0
      ? "and its lead over the others is more than twice the margin of error"
      : html`but ${close.length === 1 ? named(close[0].label) : count(close.length, "other")} came too close to tell apart from it`;
  return html`Here ${named(best.label)} did best, ${others}.`;
}

async function comparisonOf(
  { by, folds, split, rows }: Comparison,
  rephrase: (message: string) => string,
): Promise<Part> {
  const scored = rows.filter(({ score }) => Number.isFinite(score));
  const intervals = scored.map((row) => {
    const { label, excess: value = 0, excessError = 0 } = row;
    return {
      label,
      value,
      low: value - excessError,
      high: value + excessError,
      colour: row === scored[0] ? COLOURS.accent : COLOURS.estimate,
    };
  });
  const held =
    split === "forward" ? "earlier rows and scored on later ones" : "part of the rows and scored on the rest";
  const reading = `Each method was fitted on ${held}, ${folds} times over; the further right its dot, the worse it did, and the bar is the margin of error (one standard error).`;
  const behind = intervals.slice(1).map(({ high }) => high);
  const chart =
    scored.length > 1 &&
    figure(
      reading,
      findingOf(scored),
      await intervalChart(intervals, "Distance behind the best", 10 * upperMedian(behind) || undefined),
    );
  // The score needs as many digits as it takes to show its error.
  const digits = ({ score = 0, standardError = 0 }: ComparisonRow): number =>
    Math.min(7, Math.max(3, 2 + Math.floor(Math.log10(Math.abs(score))) - Math.floor(Math.log10(standardError)) || 3));
  const list = table(scored, [
    {
      heading: "Method",
      text: true,
      cell: ({ label, method = label }) => [named(label), !label.includes(method) && ` (${method})`],
    },
    {
      heading: "Score (lower is better)",
      cell: (row) =>
        `${padded(row.score ?? 0, digits(row))}${optional(row.standardError, (error) => ` ± ${padded(error, 2)}`) ?? ""}`,
    },
    {
      heading: "Pairs at zero",
      cell: ({ sparsity }) => (Number.isFinite(sparsity) ? optional(sparsity, percent) : undefined),
    },
    { heading: "Condition number", cell: ({ conditionNumber }) => optional(conditionNumber, short) },
    {
      heading: "Seconds",
      cell: ({ seconds }) => optional(seconds, (value) => (value < 0.01 ? "< 0.01" : value.toFixed(2))),
    },
    {
      heading: "Warnings",
      text: true,
      cell: ({ warnings }) => warnings?.map((code) => code.replaceAll("-", " ")).join("; ") || undefined,
    },
  ]);
  const failures = rows.map(
    ({ label, failure }) =>
      failure &&
      html`<p class="aside"><strong>${named(label)} could not be scored:</strong> ${rephrase(failure.message)}</p>`,
  );
  const note = html`<p class="aside">The score is ${SCORES[by]}. Its ± includes the luck of which rows were held out. All the methods share that luck, so the bars leave it out.</p>`;
  return [chart, scored.length > 0 && [list, note], failures];
}

export async function comparisonSection(
  comparison: Comparison,
  rephrase: (message: string) => string,
): Promise<Section> {
  return {
    id: "comparison",
    name: "Comparison",
    heading: "Which method did best",
    body: await comparisonOf(comparison, rephrase),
  };
}

/** Of a method that chose another, or averaged several. There is no comparison where no rows could be held out. */
export async function choiceSection(
  { reason, comparison, parts }: NonNullable<Description["choice"]>,
  rephrase: (message: string) => string,
): Promise<Section> {
  const sentence = rephrase(reason).replace(/(?<![.!?])$/, ".");
  const average = parts && [
    table(parts, [
      {
        heading: "What went into the average",
        text: true,
        cell: ({ label, method }) => [named(label), ` (${method})`],
      },
      { heading: "Share", cell: ({ weight }) => (weight < 0.005 ? "< 1%" : percent(weight)) },
    ]),
    html`<p class="aside">Each part is a whole estimate, and they err in different ways, so their average can do better than any. One “for heavy tails” lets the most extreme rows count for less.${comparison && " Below, each candidate is scored alone."}</p>`,
  ];
  const body = [html`<p>${sentence}</p>`, average, comparison && (await comparisonOf(comparison, rephrase))];
  return { id: "choice", name: "Choice of method", heading: "Why this method", body };
}
