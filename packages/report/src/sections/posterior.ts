// What a sampler adds: how sure it is, and whether its chains have settled.
import { COLOURS } from "../charts/draw.js";
import { probabilityMap } from "../charts/heat-map.js";
import { intervalChart } from "../charts/intervals.js";
import { lineChart } from "../charts/lines.js";
import { figure, type Html } from "../page/html.js";
import type { Section } from "../page/page.js";
import { clipped, count, pairsOf, percent, short, whole } from "../page/words.js";
import type { Subject } from "../subject/subject.js";

const PAIRS_SHOWN = 14;

async function intervals({ estimate, description, links }: Subject): Promise<Html | undefined> {
  if (!(description.intervals && links)) return undefined;
  const { lower, upper, level } = description.intervals;
  const { variables, estimates } = estimate;
  const pairs: { i: number; j: number; value: number }[] = [];
  links.forEachNonzero?.((value, i, j) => i < j && pairs.push({ i, j, value }));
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
  const which = shown < pairs.length ? `For ${shown} pairs, from the strongest to the weakest` : "For each pair";
  const reading = `${which}, the dot is the estimate and the bar is its plausible range (${level ? `${percent(level)} ` : ""}credible interval); a grey bar includes zero, so that link may not be real.`;
  const finding = `Here the range is clear of zero for ${whole(pairs.filter(isClear).length)} of the ${count(pairsOf(variables.length), "pair")}.`;
  return figure(
    reading,
    finding,
    await intervalChart(rows, estimates === "covariance" ? "Standardised covariance" : "Partial correlation"),
  );
}

async function probabilities({ estimate, description, drawn, order }: Subject): Promise<Html | undefined> {
  const [p, chances] = [estimate.variables.length, description.edgeProbabilities];
  if (!chances || p < 2) return undefined;
  let [likely, unlikely] = [0, pairsOf(p)];
  chances.forEachNonzero((chance, i, j) => {
    if (i < j && chance > 0.9) likely++;
    if (i < j && chance >= 0.1) unlikely--;
  });
  const positions = order.map((k) => drawn[k]);
  const value = (i: number, j: number): number => (i === j ? 0 : chances.get(positions[i], positions[j]));
  const chart = await probabilityMap(
    positions.map((j) => estimate.variables[j]),
    { title: "Probability of a link", value },
  );
  const reading =
    "Each cell is a pair of variables, and the darker it is, the more probable it is that the two are linked.";
  const finding = `Here, of ${count(pairsOf(p), "pair")}, that is over 90% for ${whole(likely)}, under 10% for ${whole(unlikely)}, and in doubt for ${whole(pairsOf(p) - likely - unlikely)}.`;
  return figure(reading, finding, chart);
}

async function traces({ estimate: { diagnostics }, description }: Subject): Promise<Html | undefined> {
  if (!description.traces || !(description.traces.chains[0]?.length > 1)) return undefined;
  const { chains, ...axes } = description.traces;
  const series = chains.map((values, k) => ({ label: `Run ${k + 1}`, values }));
  const reading =
    "Each line follows one run of the sampler (a chain); runs that have settled overlap in one level band, with no drift.";
  const { certificate, converged } = diagnostics;
  const evidence = certificate?.kind === "r-hat" ? ` (R-hat ${short(certificate.value, 4)})` : "";
  const finding = converged
    ? `Here they pass the check for agreement${evidence}.`
    : `Here they fail the check for agreement${evidence}, so the estimate and its ranges are still rough.`;
  return figure(reading, finding, await lineChart(series, axes));
}

export async function posteriorSection(subject: Subject): Promise<Section | undefined> {
  const body = [await intervals(subject), await probabilities(subject), await traces(subject)];
  return body.some(Boolean)
    ? { id: "uncertainty", name: "Uncertainty", heading: "How certain the estimate is", body }
    : undefined;
}
