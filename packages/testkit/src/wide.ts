// The checks that an estimator's `wide` rule gives the answer of its ordinary `solve`.
import { CovariumError, type Estimate, type Estimator, fit, type Input, ResourceError } from "@covarium/core";
import type { Check } from "./checks.js";
import { mapCells, type Rows, simulate } from "./data.js";
import { withCovariates } from "./preparation.js";
import { demand, demandSame, estimated, verify } from "./verify.js";

type Options = Readonly<Record<string, unknown>>;

const [N, P] = [18, 40];
/** Too little for the pipeline's dense matrices, so that it takes the rule. */
const TIGHT = { memoryLimit: 60 * P * P };

/** The usual columns in unlike units, with a common factor and a mean. */
function table(): Rows {
  const common = simulate(N, 1);
  return mapCells(simulate(N, P), (value, i, j) => (value + common[i][0] * Math.cos(j / 9)) * (1 + (j % 5)) + j);
}

const outcome = (attempt: Promise<Estimate>): Promise<Estimate | CovariumError> =>
  attempt.catch((error: unknown) => {
    if (error instanceof CovariumError) return error;
    throw error;
  });

const codesOf = ({ warnings }: Estimate): string => warnings.map(({ code }) => code).join(", ") || "none";

function demandAlike(wide: Estimate, dense: Estimate, tolerance: number): void {
  const close = (a: number, b: number, size = Math.abs(b)): boolean => a === b || Math.abs(a - b) <= tolerance * size;
  demandSame(estimated(wide), estimated(dense), tolerance, "By the wide rule", { zeros: false });
  demand(codesOf(wide) === codesOf(dense), `The wide rule warns of ${codesOf(wide)}, and solve of ${codesOf(dense)}.`);
  const [curve, expected] = [wide, dense].map(({ tuning }) => tuning?.curve.map(({ score }) => score) ?? []);
  const same = curve.length === expected.length && curve.every((score, k) => close(score, expected[k]));
  demand(same, `Tuning by the wide rule gives the scores ${curve}, and should give ${expected}.`);
  const { largestEigenvalue, positiveDefinite } = dense.diagnostics;
  for (const name of ["smallestEigenvalue", "largestEigenvalue"] as const) {
    const [found, wanted] = [wide.diagnostics[name], dense.diagnostics[name]];
    const size = positiveDefinite ? wanted : largestEigenvalue;
    demand(close(found, wanted, size), `By the wide rule ${name} is ${found}, and should be ${wanted}.`);
  }
}

export function wideChecks(method: Estimator, options: Options, tolerance: number, notConverged?: string): Check[] {
  const rows = table();
  const rowWeights = rows.map((_, i) => 1 + (i % 4) / 2);
  const cases: [name: string, input: Input, more: Options][] = [
    ["", rows, {}],
    [", on the other scale", rows, { standardize: method.defaults.standardize === false }],
    [", with weights", rows, { rowWeights }],
    [", with covariates", withCovariates(rows), { adjustFor: ["batch", "age"] }],
  ];
  return cases.map(([name, input, more]) => ({
    name: `gives the same answer by its wide rule${name}`,
    async run() {
      const all = { ...options, ...more };
      const [dense, wide] = [await outcome(fit(method, input, all)), await outcome(fit(method, input, all, TIGHT))];
      // These options need the dense pilot, and the refusal says what to change.
      if (wide instanceof ResourceError && wide.cure.includes(`so that ${method.id} needs no dense matrix`)) return;
      if (dense instanceof CovariumError || wide instanceof CovariumError) {
        const [ours, theirs] = [wide, dense].map((end) => (end instanceof CovariumError ? end.code : "an estimate"));
        return demand(ours === theirs, `The wide rule ends in ${ours}, and solve in ${theirs}.`);
      }
      demand(wide.lowRank, "The estimate of the wide rule is not held as factors.");
      demandAlike(wide, dense, tolerance);
      verify(method, wide, notConverged);
    },
  }));
}
