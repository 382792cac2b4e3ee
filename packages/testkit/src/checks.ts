import { CovariumError, DataError, type Estimate, type Estimator, fit, type Input } from "@covarium/core";
import { mapCells, type Rows, simulate } from "./data.js";
import { preparationChecks } from "./preparation.js";
import { demand, demandSame, estimated, verify } from "./verify.js";
import { wideChecks } from "./wide.js";

/** Valid data that not every method can take. */
const edgeCases = {
  "p > n": (): Rows => simulate(10, 25),
  "p = n": (): Rows => simulate(12, 12),
  "p = 1": (): Rows => simulate(30, 1),
  "two rows": (): Rows => simulate(2, 12),
  "duplicated columns": (): Rows => simulate(30, 6).map((row) => [...row, row[1], -row[1]]),
};

export interface ConformanceSettings {
  /** For every fit. Choose them so that the method's constraints bind; what is left out is tuned. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** Makes the estimator's input from rows, if it needs another kind than observations. */
  readonly input?: (rows: number[][]) => Input;
  /** The edge cases that the method must refuse with a typed error. It must solve the others. */
  readonly refuses?: readonly (keyof typeof edgeCases)[];
  /** How closely fits must agree that differ only by rounding, on the correlation scale. The default is 1e-6. */
  readonly tolerance?: number;
  /**
   * Whether a factor common to all the variables must scale the estimate, as it does unless an option or a prior is in
   * the data's units. By default it must if the method is scale equivariant or the fit is standardised.
   */
  readonly scales?: boolean;
  /** The code of the warning by which a sampler says that it did not converge. The default is `chains-disagree`. */
  readonly notConverged?: string;
}

export interface Check {
  readonly name: string;
  /** Rejects with the reason if the check fails. */
  run(): Promise<void>;
}

const snapshot = (value: unknown): string => JSON.stringify(value);

/** The same estimator, made to fail if `solve` changes its problem, which the fits along a tuning path share. */
function watched(estimator: Estimator): Estimator {
  return {
    ...estimator,
    async solve(problem, options, context) {
      const before = snapshot(problem);
      const solution = await estimator.solve(problem, options, context);
      demand(snapshot(problem) === before, "Its solve changed the problem that it was given.");
      return solution;
    },
  };
}

async function demandRefusal(attempt: Promise<unknown>, type: typeof CovariumError): Promise<void> {
  const error = await attempt.then(
    () => undefined,
    (reason: unknown) => reason,
  );
  demand(error, "It returned an estimate, and should have refused.");
  demand(
    error instanceof type && error.code !== "broken-guarantee",
    `It should have refused with a ${type.name}, not with ${error}`,
  );
}

/** The checks that every estimator must pass, and those that its guarantees imply. Give each to a test runner. */
export function conformanceChecks(estimator: Estimator<unknown, unknown>, settings: ConformanceSettings = {}): Check[] {
  const method = estimator as Estimator;
  const { options = {}, input = (rows) => rows, refuses = [], tolerance = 1e-6 } = settings;
  const promises = (guarantee: Estimator["guarantees"][number]): boolean => method.guarantees.includes(guarantee);
  const rows = simulate(60, 12);
  const p = rows[0].length;
  const verified = async (given: Input, all: Readonly<Record<string, unknown>>): Promise<Estimate> => {
    const estimate = await fit(method, given, all);
    verify(method, estimate, settings.notConverged);
    return estimate;
  };
  const fittedWith = (data: Rows, all: Readonly<Record<string, unknown>>): Promise<Estimate> =>
    verified(input(data), all);
  const fitted = (data: Rows, more: object = {}): Promise<Estimate> => fittedWith(data, { ...options, ...more });
  let first: Promise<Estimate> | undefined;
  const baseline = (): Promise<Estimate> => {
    first ??= fitted(rows);
    return first;
  };
  const checks: Check[] = [];
  const check = (name: string, run: () => Promise<unknown>, applies = true): void => {
    if (applies) checks.push({ name, run: async () => void (await run()) });
  };

  check("gives a valid estimate of ordinary data", baseline);
  for (const [name, make] of Object.entries(edgeCases)) {
    // Two rows cannot be split for tuning, so they get the values that were chosen for the ordinary data.
    const attempt = async (): Promise<Estimate> =>
      fittedWith(make(), name === "two rows" ? (await baseline()).options : options);
    if (refuses.some((refused) => refused === name))
      check(`refuses ${name}`, () => demandRefusal(attempt(), CovariumError));
    else check(`handles ${name}`, attempt);
  }
  check(
    "refuses a constant column",
    async () => {
      const level = (await baseline()).options.center ? 0.1 : 0;
      await demandRefusal(fitted(mapCells(rows, (value, _i, j) => (j === 2 ? level : value))), DataError);
    },
    !settings.input,
  );
  check("refuses NaN and infinity", async () => {
    for (const bad of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]) {
      await demandRefusal(
        fitted(
          mapCells(rows, (value, i, j) => (i === 3 && j === 2 ? bad : value)),
          { missing: "error" },
        ),
        DataError,
      );
    }
  });

  const equivariant = promises("scale-equivariant") && options.standardize === undefined;
  check(
    "works in units from 1e-12 to 1e12",
    async () => {
      const scales = settings.scales ?? (await baseline()).scale !== undefined;
      // A power of two changes no rounding, which would send a sampler elsewhere. An input of prices needs a small one.
      const factor = equivariant ? 1e12 : settings.input ? 2 ** 4 : 2 ** 40;
      const uniform = [1 / factor, factor].map((unit) => Array<number>(p).fill(unit));
      const mixed = Array.from({ length: p }, (_, j) => 10 ** (-12 + (24 * ((5 * j) % p)) / (p - 1)));
      for (const units of equivariant ? [...uniform, mixed] : uniform) {
        const estimate = await fitted(mapCells(rows, (value, _i, j) => value * units[j]));
        const power = estimate.estimates === "covariance" ? -1 : 1;
        const back = mapCells(estimated(estimate), (value, i, j) => value * (units[i] * units[j]) ** power);
        if (equivariant || scales) demandSame(back, estimated(await baseline()), tolerance, "After a change of units");
      }
    },
    !settings.input || equivariant || settings.scales === true,
  );
  check(
    "loses nothing to a mean of 1e9",
    async () => {
      if (!(await baseline()).options.center) return;
      demandSame(
        estimated(await fitted(mapCells(rows, (value) => value + 1e9))),
        estimated(await baseline()),
        tolerance,
        "With a mean of 1e9",
      );
    },
    !settings.input,
  );
  check(
    "reorders the estimate with the variables",
    async () => {
      const source = (j: number): number => (5 * j + 3) % p;
      const expected = estimated(await baseline());
      const found = estimated(await fitted(mapCells(rows, (_value, i, j) => rows[i][source(j)])));
      demandSame(
        found,
        mapCells(expected, (_value, i, j) => expected[source(i)][source(j)]),
        tolerance,
        "After reordering",
      );
    },
    promises("permutation-equivariant"),
  );
  check(
    "has exact zeros",
    async () => {
      demand(
        estimated(await baseline())
          .flat()
          .includes(0),
        "No entry is exactly zero, although most are in truth.",
      );
    },
    promises("sparse"),
  );

  check("leaves its input untouched", async () => {
    const given = input(mapCells(rows, (value) => value));
    const before = snapshot([given, options]);
    await fit(watched(method), given, options);
    demand(snapshot([given, options]) === before, "The input or the options changed.");
  });
  check("gives the same bits for the same seed", async () => {
    demandSame(
      estimated(await fitted(rows, { seed: 7 })),
      estimated(await fitted(rows, { seed: 7 })),
      0,
      "On a second run",
    );
  });
  check("repeats an estimate from its resolved options", async () => {
    const estimate = await baseline();
    demandSame(
      estimated(await fittedWith(rows, JSON.parse(snapshot(estimate.options)))),
      estimated(estimate),
      0,
      "With estimate.options",
    );
  });
  check(
    "keeps its guarantees after an early stop",
    async () => {
      for (const data of refuses.includes("p > n") ? [rows] : [rows, edgeCases["p > n"]()]) {
        for (const maxIterations of [1, 2, 3]) await fitted(data, { maxIterations });
      }
    },
    method.defaults.maxIterations !== undefined || method.needs === "any",
  );
  if (!settings.input) checks.push(...preparationChecks({ method, rows, options, tolerance, baseline, verified }));
  if (method.wide && !settings.input) checks.push(...wideChecks(method, options, tolerance, settings.notConverged));
  return checks;
}

/** Runs every check, and returns those that failed. An estimator conforms when there are none. */
export async function checkConformance(
  estimator: Estimator<unknown, unknown>,
  settings?: ConformanceSettings,
): Promise<{ check: string; reason: string }[]> {
  const failures: { check: string; reason: string }[] = [];
  for (const { name, run } of conformanceChecks(estimator, settings)) {
    await run().catch((error: unknown) =>
      failures.push({ check: name, reason: error instanceof Error ? error.message : String(error) }),
    );
  }
  return failures;
}
