// From a doubly stochastic M to an order π, whose permutation matrix has the 1 of row i in column π(i).
import type { Dense, Random } from "@covarium/core";
import { dot } from "@covarium/solvers/internal";
import { munkres } from "munkres";
import { TIE } from "./learner.js";

const rowsOf = ({ rows, columns, data }: Dense): Float64Array[] =>
  Array.from({ length: rows }, (_, i) => data.subarray(i * columns, (i + 1) * columns));

const ranked = (values: Float64Array): Int32Array =>
  Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);

/** The permutation nearest to M, which maximises Σ Mᵢ,π(ᵢ). */
export function nearestOrder(m: Dense): Int32Array {
  const order = new Int32Array(m.rows);
  for (const [i, j] of munkres(rowsOf({ ...m, data: m.data.map((value) => 1 - value) }))) order[i] = j;
  return order;
}

/** The permutation that ranks a random vector as M does. For a permutation matrix it is M itself. */
export function sampledOrder(m: Dense, random: Random): Int32Array {
  const x = Float64Array.from({ length: m.rows }, () => random.normal());
  const from = ranked(x);
  const order = new Int32Array(m.rows);
  for (const [k, i] of ranked(Float64Array.from(rowsOf(m), (row) => dot(row, x))).entries()) order[i] = from[k];
  return order;
}

/** The candidate of least tr(WPSPᵀ). W stays that of the present order, which is why that order nearly always wins. */
export function roundOrder(m: Dense, s: Dense, w: Dense, draws: number, random: Random): Int32Array {
  const p = s.rows;
  const traceAt = (order: Int32Array): number => {
    let sum = 0;
    for (let i = 0; i < p; i++) for (let j = 0; j < p; j++) sum += w.data[i * p + j] * s.data[order[i] * p + order[j]];
    return sum;
  };
  let best = nearestOrder(m);
  let least = traceAt(best);
  for (let draw = 0; draw < draws; draw++) {
    const order = sampledOrder(m, random);
    const trace = traceAt(order);
    if (trace < least - TIE) [best, least] = [order, trace];
  }
  return best;
}
