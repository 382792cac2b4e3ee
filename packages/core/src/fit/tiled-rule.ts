// Whether a fit goes by tiles, and the estimator that its `tiled` rule then stands for.

import { PIPELINE_MATRICES } from "../base/memory.js";
import type { Estimator } from "../contract/estimator.js";
import type { CheckedInput } from "../contract/inputs.js";
import type { AnyOptions } from "../contract/options/common.js";
import type { TiledRule } from "../contract/tiled-rule.js";
import type { RowSource } from "../data/pilot.js";
import { SamplePilot } from "../data/sample-pilot.js";
import { selectBlock } from "../matrix/dense.js";
import { requireMemory, type Session } from "../run/session.js";
import { axesOf } from "../tuning/tune.js";

/** Up to here the dense pilot is small, and quicker when the estimate is not sparse. */
const TILED_ABOVE = 2500;

/** The options that are to be tuned. That does not depend on the size of the problem, so two variables can tell. */
async function openOptions(
  estimator: Estimator,
  source: RowSource,
  options: AnyOptions,
  { backend }: Session,
): Promise<string[]> {
  const variables = source.variables.slice(0, 2);
  const rows = selectBlock(source.rows, [...Array(source.rows.rows).keys()], [...variables.keys()]);
  const problem = new SamplePilot({ ...source, variables, rows }, options, backend).moments();
  return (await axesOf(estimator, problem, options, backend)).map(({ name }) => name);
}

/** The estimator as it works on passes in place of a pilot, or else what to change so that it can. */
async function adapt(
  estimator: Estimator,
  input: CheckedInput,
  options: AnyOptions,
  session: Session,
): Promise<Estimator | string> {
  const rule = estimator.tiled as TiledRule<AnyOptions> | undefined;
  if (!rule) {
    const fewRows = input.kind === "observations" && input.n < input.variables.length;
    const ids = session.registry.estimators
      .filter(({ tiled, wide }) => typeof tiled === "object" || (wide && fewRows))
      .map(({ id }) => id);
    return `choose a \`method\` that needs no dense matrix${ids.length > 0 ? `: ${ids.join(", ")}` : ""}`;
  }
  const then = (change: string): string => `${change}, so that ${estimator.id} needs no dense matrix`;
  if (input.kind !== "observations") return then("supply the observations");
  if (options.pilot !== "sample") return then("leave out `pilot`");
  if (input.incomplete) return then('use `missing: "drop-rows"` or fill the gaps');
  if (options.repair === "clip") return then('use `repair: "fspd"`');
  const dense = rule.unless?.find((name) => options[name] !== undefined);
  if (dense) return then(`leave out \`${dense}\``);

  const open = await openOptions(estimator, input, options, session);
  const fix = `give one value for ${open.map((name) => `\`${name}\``).join(" and ")}`;
  if (open.length > (rule.tuning ? 1 : 0)) return then(fix);
  const { by = "cv", loss = "frobenius", gamma, instability } = { ...estimator.tuning, ...options.tune };
  const frobenius = by === "cv" && loss === "frobenius" && (gamma ?? instability) === undefined;
  if (open.length > 0 && !frobenius) return then(`cross-validate by the Frobenius loss or ${fix}`);
  const grids = Object.fromEntries(open.map((name) => [name, rule.tuning?.grid.bind(rule.tuning)]));
  const adapted = {
    ...estimator,
    prepare: undefined,
    tuning: { ...estimator.tuning, grids },
    solve: rule.solve.bind(rule),
  };
  return adapted as unknown as Estimator;
}

/**
 * The estimator to run, if the fit is to go by tiles. A fit that cannot, and is too large to hold, is refused here,
 * with any `change` that is known to avoid the dense matrix.
 */
export async function tiledForm(
  estimator: Estimator,
  input: CheckedInput,
  options: AnyOptions,
  session: Session,
  change?: string,
): Promise<Estimator | undefined> {
  const order = input.variables.length;
  const small = order <= TILED_ABOVE && 8 * PIPELINE_MATRICES * order * order <= session.memoryLimit;
  if (small || estimator.tiled === "wrapped") return undefined;
  const adapted = change ?? (await adapt(estimator, input, options, session));
  if (typeof adapted !== "string") return adapted;
  requireMemory(session, PIPELINE_MATRICES, order, `Use fewer variables, or ${adapted}.`);
  return undefined;
}
