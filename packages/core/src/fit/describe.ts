// Asks an estimator for its description. That is a plugin's code, and a fault in it must not cost the fit.
import { z } from "zod";
import type { Described, Description } from "../contract/description.js";
import type { Estimator } from "../contract/estimator.js";
import type { ReportedOptions } from "../contract/options/common.js";
import { type Registry, reachable } from "../contract/registry.js";
import { DenseMatrix } from "../matrix/dense.js";

/** What `ask` returns, if that is of the right form. Otherwise, or if it throws, the fault in words. */
export function checked<Value>(schema: z.ZodType<Value>, ask: () => unknown): { value?: Value; fault?: string } {
  try {
    const answer = ask();
    if (answer instanceof Promise) {
      answer.catch(() => {});
      return { fault: "it is a promise" };
    }
    const { data, error } = schema.safeParse(answer);
    return error ? { fault: `${error.issues[0].path.join(".") || "it"} has the wrong form` } : { value: data };
  } catch (error) {
    return { fault: error instanceof Error ? error.message.replace(/\.$/, "") : "it threw" };
  }
}

function schemaFor(variables: readonly string[]): z.ZodType<Description> {
  const [p, names, text] = [variables.length, new Set(variables), z.string()];
  const name = text.refine((value) => names.has(value));
  const matrix = z.instanceof(DenseMatrix).refine(({ rows, columns }) => rows === p && columns === p);
  const numbers = z.instanceof(Float64Array);
  const failure = z.looseObject({ message: text }).optional();
  const rows = z.array(z.looseObject({ label: text, warnings: z.array(text).optional(), failure }));
  const by = z.enum(["likelihood", "frobenius", "risk"]);
  const comparison = z.object({ by, folds: z.int(), split: z.enum(["random", "forward"]), rows }).optional();
  const parts = z.array(z.object({ label: text, method: text, weight: z.number() })).optional();
  const path = z.array(z.object({ row: z.int().min(1), variable: name, variance: z.number().or(z.nan()) })).optional();
  const order = z.array(name).length(p).optional();
  const variances = numbers.refine(({ length }) => length === p);
  const fields = {
    findings: z.record(text, text.optional()),
    notes: z.array(text),
    bounded: z.boolean(),
    choice: z.object({ chooser: text, method: text, reason: text, comparison, parts }),
    factor: z.object({ of: z.enum(["covariance", "precision"]), matrix, variances, order }),
    edges: z.array(z.object({ from: name, to: name })),
    edgeProbabilities: matrix,
    intervals: z.object({ lower: matrix, upper: matrix, level: z.number().optional() }),
    traces: z.object({ chains: z.array(numbers), x: text, y: text }),
    forecast: z.instanceof(Object).transform((forecast) => ({
      get variances() {
        return checked(path, () => Reflect.get(forecast, "variances")).value;
      },
    })),
  };
  return z.object(fields).partial();
}

/** `standIns` speak for the methods that the registry does not have. */
export function describeFit(
  { method, variables, estimates, options, details }: Described<ReportedOptions, unknown> & { readonly method: string },
  registry?: Registry,
  standIns?: ReadonlyMap<string, Estimator["describe"]>,
): Description {
  const estimator = reachable(registry?.estimators ?? []).find(({ id }) => id === method);
  const describe = estimator ? estimator.describe : standIns?.get(method);
  const wrapped = (choice: unknown, details: unknown): Description => {
    const { method = choice, options = {} } = Object(choice);
    return describeFit({ method: method.id ?? method, variables, estimates, options, details }, registry, standIns);
  };
  const ask = (): unknown => describe?.({ variables, estimates, options, details }, wrapped) ?? {};
  const { value, fault } = checked(schemaFor(variables), ask);
  return value ?? { notes: [`The description that ${method} gives of its fit is left out: ${fault}.`] };
}
