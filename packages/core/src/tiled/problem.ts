// The passes over a tiled pilot that an estimator can ask for.
import { fromUpperEntries } from "../matrix/assemble.js";
import type { Entries } from "../matrix/entry-list.js";
import type { SparseMatrix } from "../matrix/sparse.js";
import type { AnyOptions } from "../options/common.js";
import type { Session } from "../run/session.js";
import { solveComponents } from "./components.js";
import { overRegions } from "./over-regions.js";
import type { RowSource, Scaling } from "./pilot.js";
import type { TiledMoments } from "./rule.js";
import { type Region, regionsOf } from "./spans.js";
import { entriesTask, largestTask, pilotOf, requirePairs, screenTask } from "./tasks.js";

/** After this many regions off the diagonal, their median density says whether the whole estimate can fit. */
const SAMPLED_REGIONS = 5;

/** Gathers the entries, and stops as soon as it is plain that there will be too many. */
async function collect(
  found: AsyncIterable<[Region, Entries]>,
  order: number,
  extrapolate: boolean,
  { memoryLimit }: Session,
): Promise<Entries[]> {
  const pieces: Entries[] = [];
  const densities: number[] = [];
  let count = 0;
  for await (const [{ down, across }, entries] of found) {
    pieces.push(entries);
    count += entries.values.length;
    if (extrapolate && down.first !== across.first) {
      densities.push(entries.values.length / (down.count * across.count));
      if (densities.length === SAMPLED_REGIONS) {
        const median = densities.sort((a, b) => a - b)[SAMPLED_REGIONS >> 1];
        requirePairs(memoryLimit, (median * order * order) / 2, "about");
      }
    }
    requirePairs(memoryLimit, count, "at least");
  }
  return pieces;
}

export function tiledMoments(source: RowSource, method: string, given: Scaling, session: Session): TiledMoments {
  const { memoryLimit } = session;
  const scaling = { center: given.center, standardize: given.standardize, ddof: given.ddof };
  const pilot = pilotOf(source, scaling);
  const { n, location, scale, variances } = pilot;
  const order = variances.length;
  // The rows carry their weights, which would otherwise go with every task.
  const plain = (options: object): AnyOptions => ({ ...(options as AnyOptions), rowWeights: undefined });
  return {
    variables: source.variables,
    n,
    location,
    scale,
    variances,
    semidefinite: true,
    ...(source.timeOrdered && { timeOrdered: true }),
    get observations() {
      return pilot.observations;
    },
    squaredNorm: () => pilot.squaredNorm(session.backend),

    async largestOffDiagonal(of = "pilot") {
      const request = { scaling: { ...scaling, standardize: scaling.standardize || of === "correlation" }, level: 0 };
      const [first, ...rest] = regionsOf(order);
      // What the first region finds lets the screen pass over nearly all the others.
      for (const regions of [[first], rest]) {
        for await (const [, largest] of overRegions(largestTask, source, regions, request, session))
          request.level = Math.max(request.level, largest);
      }
      return request.level;
    },

    async above(level): Promise<SparseMatrix> {
      const found = overRegions(screenTask, source, regionsOf(order), { scaling, level, memoryLimit }, session);
      const all = Int32Array.from(variances.keys());
      const diagonal = { rows: all, columns: all, values: variances };
      return fromUpperEntries(order, [diagonal, ...(await collect(found, order, true, session))]);
    },

    async mapTiles(options, reach): Promise<SparseMatrix> {
      const width = Math.min(reach ?? 0, order);
      requirePairs(memoryLimit, width * (order - width / 2), "about");
      const request = { method, options: plain(options), reach, memoryLimit };
      const found = overRegions(entriesTask, source, regionsOf(order, reach), request, session);
      return fromUpperEntries(order, await collect(found, order, reach === undefined, session));
    },

    solveComponents: (options, level) => solveComponents(source, method, plain(options), level, session),
  };
}
