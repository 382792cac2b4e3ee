// What a sampler adds: how sure it is, and whether its chains have settled.
import { DenseMatrix } from "@covarium/core";
import { COLOURS } from "../charts/draw.js";
import { intervalChart } from "../charts/intervals.js";
import { lineChart } from "../charts/lines.js";
import { figure, type Html } from "../page/html.js";
import type { Section } from "../page/page.js";
import { clipped, count, pairsOf, percent, short, whole } from "../page/words.js";
import type { Subject } from "../subject.js";

const PAIRS_SHOWN = 14;

async function intervals({ estimate, details: { lower, upper }, links }: Subject): Promise<Html | undefined> {
  if (!(lower instanceof DenseMatrix && upper instanceof DenseMatrix && links)) return undefined;
  const { variables, estimates, options } = estimate;
  const pairs: { i: number; j: number; value: number }[] = [];
  links.forEachNonzero((value, i, j) => i < j && pairs.push({ i, j, value }));
  if (pairs.length === 0) return undefined;
  const isClear = ({ i, j }: (typeof pairs)[number]): boolean => lower.get(i, j) > 0 || upper.get(i, j) < 0;
  pairs.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const shown = Math.min(PAIRS_SHOWN, pairs.length);
  const diagonal = estimate[estimates].diag();
  const rows = Array.from({ length: shown }, (_, k) => {
    // Closer together among the strong pairs, which are few and are the ones of interest.
    const pair = pairs[k + Math.round((pairs.length - shown) * (k / Math.max(shown - 1, 1)) ** 3)];
    const { i, j, value } = pair;
    const unit = Math.sqrt(diagonal[i] * diagonal[j]) * (estimates === "covariance" ? 1 : -1);
    const label = `${clipped(variables[i], 18)} & ${clipped(variables[j], 18)}`;
    return {
      label,
      value,
      low: lower.get(i, j) / unit,
      high: upper.get(i, j) / unit,
      colour: isClear(pair) ? COLOURS.estimate : COLOURS.raw,
    };
  });
  const level = typeof options.level === "number" ? `${percent(options.level)} ` : "";
  const which = shown < pairs.length ? `For ${shown} pairs, from the strongest to the weakest` : "For each pair";
  const reading = `${which}, the dot is the estimate and the bar is its plausible range (${level}credible interval); a grey bar includes zero, so that link may not be real.`;
  const finding = `Here the range is clear of zero for ${whole(pairs.filter(isClear).length)} of the ${count(pairsOf(variables.length), "pair")}.`;
  return figure(
    reading,
    finding,
    await intervalChart(
      rows,
      estimates === "covariance"
        ? "Covariance, with each variable at variance 1"
        : "On the scale of a partial correlation",
    ),
  );
}

async function traces({ estimate: { diagnostics }, details: { logLikelihoods } }: Subject): Promise<Html | undefined> {
  if (!Array.isArray(logLikelihoods) || !(logLikelihoods[0]?.length > 1)) return undefined;
  const series = logLikelihoods.map((values: Float64Array, k) => ({ label: `Run ${k + 1}`, values }));
  const reading =
    "Each line follows one run of the sampler (a chain); runs that have settled overlap in one level band, with no drift.";
  const { certificate, converged } = diagnostics;
  const evidence = certificate?.kind === "r-hat" ? ` (R-hat ${short(certificate.value, 4)})` : "";
  const finding = converged
    ? `Here they pass the check for agreement${evidence}.`
    : `Here they fail the check for agreement${evidence}, so the estimate and its ranges are still rough.`;
  return figure(reading, finding, await lineChart(series, { x: "Draw", y: "Fit to the data (log-likelihood)" }));
}

export async function posteriorSection(subject: Subject): Promise<Section | undefined> {
  const body = [await intervals(subject), await traces(subject)];
  return body.some(Boolean)
    ? { id: "uncertainty", name: "Uncertainty", heading: "How certain the estimate is", body }
    : undefined;
}
