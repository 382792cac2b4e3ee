import { COLOURS, key } from "../charts/draw.js";
import { networkChart } from "../graph/chart.js";
import { figure, html, named, table } from "../page/html.js";
import type { Section } from "../page/page.js";
import { count, twoPlaces, whole } from "../page/words.js";
import { type Links, linksOf } from "../subject/links.js";
import type { Subject } from "../subject/subject.js";

/** More links than this, or than two and a half a variable, make a blot. */
const MOST_LINKS = 600;
const LISTED = 8;

const READINGS: Record<Links["kind"], string> = {
  correlation: "a line joins two that are correlated",
  "partial correlation": "a line joins two that are still related once all the others are allowed for",
  effect: "an arrow runs to it from each earlier variable that helps to predict it (which is no proof of cause)",
};

export function graphSection(subject: Subject): Section | undefined {
  const {
    estimate: { variables },
    drawn,
    before,
    beforeName,
  } = subject;
  const links = linksOf(subject, Math.min(MOST_LINKS, Math.ceil(2.5 * variables.length)));
  if (!links || variables.length < 2) return undefined;
  const { kind, selected, total, strongest, among } = links;
  const section = { id: "graph", name: "Graph", heading: "The strongest links" };
  if (strongest.length === 0)
    return {
      ...section,
      body: html`<p>${selected ? "The evidence is too weak to select any link." : "The estimate links no two variables."}</p>`,
    };

  const directed = kind === "effect";
  const chart = networkChart(strongest, variables, directed);
  const linked = new Set(strongest.flatMap(({ from, to }) => [from, to])).size;
  const noun = `${selected ? "selected " : ""}link`;
  const which =
    strongest.length < total
      ? `the strongest ${whole(strongest.length)} of ${count(total, noun)} are`
      : total === 1
        ? `the one ${noun} is`
        : `all ${count(total, noun)} are`;
  const finding = `Here ${which} drawn, joining ${linked === variables.length ? "all" : `${whole(linked)} of the`} ${count(variables.length, "variable")}.${among ? ` They were sought among the ${whole(among)} variables that are most correlated with the rest.` : ""}`;
  const reading = `Each dot is a variable, and ${READINGS[kind]}, the thicker the stronger.`;
  const raw = (from: number, to: number): string | undefined => {
    const [i, j] = [drawn.indexOf(from), drawn.indexOf(to)];
    return before && i >= 0 && j >= 0 ? twoPlaces(before.matrix.get(i, j)) : undefined;
  };
  const list = table(strongest.slice(0, LISTED), [
    { heading: directed ? "From" : "Variable", text: true, cell: ({ from }) => named(variables[from]) },
    { heading: directed ? "To" : "With", text: true, cell: ({ to }) => named(variables[to]) },
    {
      heading: directed ? "Effect, in standard deviations" : `Estimated ${kind}`,
      cell: ({ weight }) => twoPlaces(weight),
    },
    { heading: `Correlation in the ${beforeName.toLowerCase()}`, cell: ({ from, to }) => raw(from, to) },
  ]);
  const legend = key([
    [COLOURS.positive, "Move together"],
    [COLOURS.negative, "Move in opposite ways"],
  ]);
  return { ...section, body: [figure(reading, finding, [chart, legend]), list] };
}
