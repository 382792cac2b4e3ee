// A design and a study's results, for a person to read.
import type { MethodResult, StudyResult, Summary } from "@covarium/simulate";
import { flagName } from "../messages.js";

type Line = readonly [label: string, text: string];

const HEADINGS: Record<string, string> = { "true-positive-rate": "TPR", "false-positive-rate": "FPR" };

/** The fields that are set, as in "width 10, shuffle". */
function settings(fields: object): string[] {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? flagName(name) : `${flagName(name)} ${value}`));
}

export function describeData(design: StudyResult["design"], more: readonly Line[]): string {
  const { truth, p, n, distribution, contamination, seed, ...law } = design;
  const { model = "supplied", matrix: _matrix, defines, ...parameters } = truth;
  const lines: Line[] = [
    ["Truth", [`${model} ${defines}`, `p = ${p}`, ...settings(parameters)].join(", ")],
    [
      "Data",
      [distribution, `n = ${n}`, ...settings({ ...law, contamination: contamination > 0 && contamination, seed })].join(
        ", ",
      ),
    ],
    ...more,
  ];
  return lines.map(([label, text]) => `${label.padEnd(7)}${text}\n`).join("");
}

/** To the second digit of the standard error, past which a mean says nothing. */
function withError({ mean, standardError }: Summary): string {
  if (!Number.isFinite(mean)) return Number.isNaN(mean) ? "-" : "infinite";
  const rounding = 1e-9 * Math.abs(mean);
  if (!(standardError > rounding)) return String(Number(mean.toPrecision(4)));
  const decimals = 1 - Math.floor(Math.log10(standardError));
  if (decimals > 6 || decimals < -4) return `${mean.toExponential(2)} (${standardError.toExponential(1)})`;
  return `${mean.toFixed(Math.max(decimals, 0))} (${standardError.toFixed(Math.max(decimals, 0))})`;
}

function rowOf({ label, measures, positiveDefinite, tuned }: MethodResult): string[] {
  const choices = Object.entries(tuned).map(([name, { mean }]) => `${flagName(name)} ${Number(mean.toPrecision(3))}`);
  const estimates = positiveDefinite.values.filter((value) => !Number.isNaN(value));
  const definite = `${estimates.filter(Boolean).length}/${estimates.length}`;
  return [label, ...Object.values(measures).map(withError), definite, choices.join(", ")];
}

export function describeStudy({ design, replicates, compare, methods }: StudyResult): string {
  const measures = Object.keys(methods[0].measures).map((name) => HEADINGS[name] ?? name);
  const tuned = methods.some((method) => Object.keys(method.tuned).length > 0);
  const rows = [["method", ...measures, "PD", tuned ? "mean tuned" : ""], ...methods.map(rowOf)];
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  const table = rows.map((row) =>
    row
      .map((cell, j) => cell.padEnd(widths[j]))
      .join("  ")
      .trimEnd(),
  );
  const what = replicates === 1 ? "in one replicate" : `as mean (standard error) of ${replicates} replicates`;
  const matrix = compare === "standardized" ? "standardized covariance" : compare;
  return `${describeData(design, [["Table", `the ${matrix} against the truth, ${what}`]])}\n${table.join("\n")}\n`;
}
