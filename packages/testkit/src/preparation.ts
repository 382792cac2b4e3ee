// The checks that an estimator works with prepared rows, weights and gaps.
import {
  CovariumError,
  createRandom,
  DenseMatrix,
  type Estimate,
  type Estimator,
  fit,
  type Input,
  UsageError,
} from "@covarium/core";
import type { Check } from "./checks.js";
import { mapCells, type Rows } from "./data.js";
import { demand, demandSame, estimated } from "./verify.js";

type Options = Readonly<Record<string, unknown>>;

interface Subject {
  readonly method: Estimator;
  readonly rows: Rows;
  readonly options: Options;
  readonly tolerance: number;
  /** The fit of `rows` with `options`. */
  baseline(): Promise<Estimate>;
  /** A fit that keeps its guarantees. */
  verified(input: Input, options: Options): Promise<Estimate>;
}

/** For each transform, a value in its domain that it takes to about x. */
const INVERSES: Record<string, (x: number) => number> = {
  log: Math.exp,
  log1p: Math.expm1,
  "log-cpm": (x) => Math.round(1000 * 2 ** x),
  clr: Math.exp,
  "normal-scores": (x) => x ** 3,
};

const identity = (p: number): DenseMatrix => DenseMatrix.symmetric(p, (i, j) => Number(i === j));

/** The table as the pipeline transforms it. It must be so to the last bit, or a sampler would go elsewhere. */
async function transformed(method: Estimator, table: Rows, options: Options): Promise<Rows> {
  let rows: Rows = [];
  const spy: Estimator = {
    ...method,
    needs: "any",
    prepare: undefined,
    solve(input) {
      if ("kind" in input && input.kind === "observations") rows = input.rows.to2DArray();
      return { matrix: identity(input.variables.length) };
    },
  };
  await fit(spy, table, options);
  return rows;
}

/** Undefined if the fit is refused with an error of this type. */
const unlessRefused = (attempt: Promise<Estimate>, type: typeof CovariumError): Promise<Estimate | undefined> =>
  attempt.catch((error: unknown) => {
    if (error instanceof type) return undefined;
    throw error;
  });

/** Three batches, a number that drifts, and subjects of five rows each. */
export const withCovariates = (rows: Rows) =>
  ({
    kind: "observations",
    rows,
    covariates: {
      batch: rows.map((_, i) => "abc"[i % 3]),
      age: rows.map((_, i) => i / 16 + (i % 7)),
      subject: rows.map((_, i) => Math.floor(i / 5)),
    },
  }) as const;

const ADJUSTED = { adjustFor: ["batch", "age"] };

/** Positive values with batch effects, a few gaps and a wild cell. Noise keeps any pilot of them well conditioned. */
function dirty(rows: Rows): Input {
  const random = createRandom(20, "dirty");
  const table = mapCells(rows, (value, i, j) =>
    (i + 5 * j) % 37 === 1
      ? Number.NaN
      : Math.exp(i === 9 && j === 4 ? 99 : 0.8 * value + 0.6 * random.normal() + (i % 3)),
  );
  return withCovariates(table);
}

export function preparationChecks({ method, rows, options, tolerance, baseline, verified }: Subject): Check[] {
  const checks: Check[] = [];
  // A method that has its own option of such a name gives it its own meaning.
  const common = (more: Options): Options =>
    Object.fromEntries(Object.entries(more).filter(([name]) => !method.ownOptions.includes(name)));
  const check = (name: string, option: string, run: () => Promise<void>): void => {
    if (!method.ownOptions.includes(option)) checks.push({ name, run });
  };
  /** With the options as the ordinary data settled them. Each fold learns its own preparation, so tuning could differ. */
  const settled = async (input: Input, more: Options = {}): Promise<Estimate> =>
    verified(input, { ...(await baseline()).options, ...more });
  const same = (found: Estimate, expected: Estimate, when: string): void =>
    demandSame(estimated(found), estimated(expected), tolerance, when);
  const reads = method.readsRows ?? (method.timeSeries ? {} : undefined);

  /** A wrapper or a method of moments that refuses a matrix needs the rows, and may ask for them as they were observed. */
  async function needsPlainRows(): Promise<boolean> {
    if (reads || method.needs === "observations") return false;
    const matrix = identity(rows[0].length);
    const attempt = fit(method, { kind: "covariance", matrix, n: rows.length }, (await baseline()).options);
    return attempt.then(
      () => false,
      (error: unknown) => error instanceof UsageError,
    );
  }
  const unlessExcused = (attempt: Promise<Estimate>): Promise<Estimate | undefined> =>
    attempt.catch(async (error: unknown) => {
      if (error instanceof UsageError && (await needsPlainRows())) return undefined;
      throw error;
    });

  check("takes each transform as it takes the transformed table", "transform", async () => {
    for (const [transform, inverse] of Object.entries(INVERSES)) {
      const table = mapCells(rows, inverse);
      const attempt = settled(await transformed(method, table, { ...options, transform }));
      // Shares of a whole are dependent, which not every method can take.
      const expected = await (["clr", "log-cpm"].includes(transform) ? unlessRefused(attempt, CovariumError) : attempt);
      if (expected) same(await settled(table, { transform }), expected, `With the transform ${transform}`);
    }
  });
  check("takes out covariates, and counts fewer rows", "adjustFor", async () => {
    const plain = withCovariates(rows);
    const expected = await unlessExcused(settled(plain, ADJUSTED));
    if (!expected) return;
    const confounded = mapCells(rows, (value, i, j) => value + (32 + j) * (i % 3) + (j - 4) * plain.covariates.age[i]);
    same(await settled(withCovariates(confounded), ADJUSTED), expected, "With multiples of the covariates added");
    const { n = 0 } = await baseline();
    const lowered = (expected.n ?? 0) < n || n === 0 || (await needsPlainRows());
    demand(lowered, `With covariates n is ${expected.n}, and should be under ${n}.`);
  });
  check("is blind to the size of a cell that it set aside", "clean", async () => {
    const withCell = (wild: number): Promise<Estimate> =>
      settled(
        mapCells(rows, (value, i, j) => (i === 9 && j === 4 ? wild : value)),
        { clean: "cells" },
      );
    const expected = await unlessExcused(withCell(1234));
    if (expected) same(await withCell(1.234e9), expected, "With a wilder cell");
  });
  check("leaves out a constant column when asked", "dropConstant", async () => {
    const level = (await baseline()).options.center ? 0.1 : 0;
    const found = await settled(
      rows.map((row) => [...row, level]),
      { dropConstant: true },
    );
    demand(found.variables.length === rows[0].length, "The constant column is in the estimate.");
    same(found, await baseline(), "With a constant column dropped");
  });
  check("is unchanged by equal weights", "rowWeights", async () => {
    const found = await unlessExcused(settled(rows, { rowWeights: rows.map(() => 3) }));
    if (found) same(found, await baseline(), "With equal weights");
  });
  check("leaves out a row of no weight", "rowWeights", async () => {
    const rowWeights = [...rows.map(() => 1), 0];
    const found = await unlessExcused(settled([...rows, rows[0].map((_, j) => 100 * j)], { rowWeights }));
    if (found) same(found, await baseline(), "With a further row of no weight");
  });
  check("takes every preparation at once, with gaps, weights and a robust pilot", "transform", async () => {
    const input = dirty(rows);
    const attempt = (more: Options): Promise<Estimate> => verified(input, { ...options, ...common(more) });
    const prepared = { transform: "log", clean: "cells", ...ADJUSTED, foldBy: "subject", missing: "pairwise" };
    const weighted = { rowWeights: rows.map((_, i) => 1 + (i % 4) / 2) };
    const all = attempt({ ...prepared, ...weighted, pilot: "rank" });
    if (!reads) await unlessExcused(all);
    else if (!(await unlessRefused(all, UsageError))) {
      // What its declaration leaves must work. The pipeline fills the gaps of any method but a wrapper.
      const gaps = method.needs === "any" && !reads.gaps ? { missing: "drop-rows" } : {};
      await attempt({ ...prepared, ...gaps, ...(reads.weights && weighted) });
    }
  });
  return checks;
}
