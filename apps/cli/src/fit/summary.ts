import type {
  Certificate,
  Diagnostics,
  Estimate,
  LowRankMatrix,
  Repair,
  Spectrum,
  TuneOptions,
  Tuning,
} from "@covarium/core";
import { flagName } from "../messages.js";
import { registry } from "../plugins.js";
import { count, describeChoice, describePreparation, describeTable, type Line, labelled, short } from "../wording.js";
import type { InputFile } from "./inputs.js";

export function describeInput(input: InputFile): string {
  const variables = count(input.variables.length, "variable");
  if (input.kind === "sketches") return `sketches of ${variables}, as ${describeInput(input.source)}`;
  if (input.kind === "ticks") {
    const trades = input.series.reduce((sum, { times }) => sum + times.length, 0);
    return `${count(trades, "trade")} of ${count(input.variables.length, "asset")}`;
  }
  if (input.kind === "covariance")
    return `a matrix of ${variables}${input.n ? `, from ${count(input.n, "observation")}` : ""}`;
  return describeTable(input);
}

function describeRule({ by }: Tuning, { folds, split }: TuneOptions = {}): string {
  if (by === "bic" || by === "ebic") return by === "bic" ? "BIC" : "extended BIC";
  if (folds === undefined) return "forecasts of the later rows";
  if (split === "subsample") return `${by === "cv" ? "cross-validation" : "stability"} on ${folds} subsamples`;
  return `${folds}-fold ${split === "forward" ? "forward " : ""}cross-validation`;
}

function describeTuning({ tuning, options }: Estimate, method: string): string | undefined {
  const values = (names: readonly string[]): string =>
    names
      .map((name) => `${flagName(name)} = ${short((tuning?.best.values[name] ?? options[name]) as number, 6)}`)
      .join(", ");
  const chosen = Object.keys(tuning?.best.values ?? {});
  const fixed = Object.keys(registry.estimators.find(({ id }) => id === method)?.tuning?.grids ?? {}).filter(
    (name) => typeof options[name] === "number" && !chosen.includes(name),
  );
  const parts = [
    tuning && `${values(chosen)}, the best of ${tuning.curve.length} by ${describeRule(tuning, options.tune)}`,
    fixed.length > 0 && (tuning ? `with ${values(fixed)}` : `${values(fixed)}, not tuned`),
  ];
  return parts.filter(Boolean).join("; ") || undefined;
}

function describeCertificate(certificate: Certificate): string {
  const value = short(certificate.value, 2);
  if (certificate.kind === "duality-gap") return `relative duality gap ${value}`;
  if (certificate.kind === "r-hat")
    return `R-hat ${short(certificate.value)}, effective sample size ${Math.round(certificate.effectiveSampleSize)}`;
  return certificate.kind === "kkt-residual"
    ? `KKT residual ${value}`
    : `stationarity residual ${value} at a local optimum`;
}

function describeRepair(repair: Repair, scale: string): string {
  const { by, changed, floor, smallestEigenvalueBefore: before, unitFree } = repair;
  return changed
    ? `${by} raised the smallest eigenvalue from ${short(before)} to ${short(floor)}${unitFree ? " at unit diagonal" : scale}`
    : "none was needed";
}

/** Rounding must not make a large sparse estimate look diagonal. */
function shareOfZeros({ sparsity, nonzeroPairs }: Diagnostics): string {
  return nonzeroPairs > 0 && sparsity > 0.9999 ? "over 99.99%" : `${short(100 * sparsity, 4)}%`;
}

function describeSpectrum({ smallestEigenvalue, conditionNumber }: Spectrum): string {
  const condition = Number.isFinite(conditionNumber) ? `, condition number ${short(conditionNumber)}` : "";
  return `smallest eigenvalue ${short(smallestEigenvalue)}${condition}`;
}

function describeStorage({ rows, weights, residual }: LowRankMatrix): string {
  let pairs = 0;
  residual.forEachNonzero((_value, i, j) => {
    if (i < j) pairs++;
  });
  const rest = pairs > 0 ? `a sparse residual of ${count(pairs, "pair")}` : "a diagonal";
  const size = rows.toLocaleString("en");
  return `${count(weights.length, "factor")} and ${rest}, in place of ${size} x ${size} entries`;
}

const share = (weight: number): string => (weight < 0.005 ? "<1%" : `${Math.round(100 * weight)}%`);

export function summarize(input: InputFile, estimate: Estimate, written: readonly string[]): string {
  const { estimates, diagnostics, variables, options, lowRank, description = {} } = estimate;
  const { findings = {}, notes = [], choice, bounded = options.floor !== undefined } = description;
  const { method } = choice ?? estimate;
  const { certificate, converged, iterations, repair, nonzeroPairs, positiveDefinite, standardized } = diagnostics;
  const pairs = (variables.length * (variables.length - 1)) / 2;
  const weighted =
    input.kind === "observations" &&
    (options.rowWeights ?? options.halfLife) !== undefined &&
    estimate.n !== input.rows.rows;
  const scale = estimate.scale ? " on the correlation scale" : "";
  const effort =
    certificate?.kind === "r-hat"
      ? `the chains ${converged ? "agree" : "disagree"}`
      : iterations === 0
        ? "exact without iterating"
        : `${converged ? "converged" : "not converged"} after ${count(iterations, "iteration")}`;
  return labelled([
    ["Read", describeInput(input)],
    ["Prepared", describePreparation(estimate)],
    ["Effective n", weighted ? short(estimate.n as number, 4) : undefined],
    ["Method", choice ? `${describeChoice(choice)}${scale}, chosen by ${choice.chooser}` : `${method}${scale}`],
    ...(choice?.parts ?? []).map(
      ({ label, method: id, weight }): Line => ["", `${share(weight).padStart(4)} ${label} (${id})`],
    ),
    ["Why", choice?.reason],
    ["Tuning", describeTuning(estimate, method)],
    ["Repair", repair && describeRepair(repair, scale)],
    ["Estimate", `${estimates}, ${positiveDefinite ? "" : "not "}positive definite`],
    ["Held as", lowRank && describeStorage(lowRank)],
    [
      "Sparsity",
      !(lowRank && nonzeroPairs === pairs) &&
        `${shareOfZeros(diagnostics)} zeros: ${nonzeroPairs.toLocaleString("en")} of ${count(pairs, "pair")} nonzero`,
    ],
    ...Object.entries(findings),
    ["Spectrum", `${describeSpectrum(diagnostics)}${standardized ? " in the data's units" : ""}`],
    ["", standardized && bounded ? `${describeSpectrum(standardized)}${scale}` : undefined],
    [
      "Certificate",
      certificate && `${describeCertificate(certificate)}, ${effort}${repair?.changed ? ", before the repair" : ""}`,
    ],
    ...notes.map((note) => ["Note", note] as const),
    ["Wrote", written.join(" and ") || "nothing; add --out FILE to keep the estimate"],
  ]);
}
