// Hidden factors, such as a batch, the market or the depth of sequencing. One that moves most of the variables links
// every pair of them a little, so that no few neighbours can separate two.

import { type Backend, type Dense, DenseMatrix } from "@covarium/core";
import { dot, rowOf, selectRows, sum } from "@covarium/core/internal";
import { eachRow, mapRows, unit } from "./columns.js";

const MOST_FACTORS = 10;
/** An eigenvalue stands apart if it is this many times the next. */
const GAP = 1.5;
/** A factor is pervasive if its loadings are worth this share of the variables. Normal loadings are worth a third. */
const PERVASIVE = 0.25;
const ROUNDS = 8;

/** The largest eigenvalues of the vectors' products, descending, with a row of loadings for each. */
function leading(vectors: Dense, count: number, backend: Backend): { values: number[]; loadings: Float64Array[] } {
  const wide = vectors.rows > vectors.columns;
  const gram = backend.gram(vectors, { of: wide ? "columns" : "rows" });
  const pairs = backend.eigen(gram, (_, k) => k >= gram.rows - count);
  const loadings = wide ? backend.multiply(pairs.vectors, vectors, { b: true }) : pairs.vectors;
  return { values: [...pairs.values].reverse(), loadings: eachRow(loadings).map(unit).reverse() };
}

/** The vectors given the variable that follows these loadings most closely. */
function givenProxy(vectors: Dense, loadings: Float64Array): Dense {
  const best = loadings.reduce((most, value, j) => (Math.abs(value) > Math.abs(loadings[most]) ? j : most), 0);
  const proxy = rowOf(vectors, best);
  return mapRows(vectors, (vector, j) => {
    const slope = dot(vector, proxy);
    return j === best ? vector.map(() => 0) : unit(vector.map((value, t) => value - slope * proxy[t]));
  });
}

/**
 * The number of leading components that stand apart from the rest and from noise, and are spread over the variables. A
 * hub does all that too, so they must outlast holding fixed the variable that is closest to each.
 */
export function countFactors(vectors: Dense, n: number, backend: Backend): number {
  const p = vectors.rows;
  const most = Math.min(MOST_FACTORS, Math.floor(Math.min(p, n) / 5));
  if (most < 1) return 0;
  const { values, loadings } = leading(vectors, most + 1, backend);
  // The edge of Marchenko and Pastur's law, for what the first k leave.
  const noise = (k: number): number => 1.2 * (1 + Math.sqrt(p / n)) ** 2 * (1 - sum(values.slice(0, k)) / p);
  const breadth = (k: number): number => {
    const shares = loadings[0].map((_, j) => sum(loadings.slice(0, k).map((row) => row[j] ** 2)) / k);
    return 1 / (p * dot(shares, shares));
  };
  for (let k = most; k > 0; k--) {
    if (!(values[k - 1] > GAP * values[k] && values[k - 1] > noise(k - 1) && breadth(k) > PERVASIVE)) continue;
    let rest = vectors;
    for (let held = 0; held < k; held++) rest = givenProxy(rest, leading(rest, 1, backend).loadings[0]);
    const after = leading(rest, k + 1, backend).values;
    if (after[k - 1] > Math.max(1.2 * after[k], noise(0))) return k;
  }
  return 0;
}

/**
 * Takes out `count` factors and, for log-ratios, the one that moves all the variables alike. The scores are Bartlett's,
 * so they hold a little of each variable's own noise, and taking that out too would link every pair negatively. Its
 * covariance L(LᵀΨ⁻¹L)⁻¹Lᵀ is therefore put back, as one further observation for each factor.
 *
 * @param columns A centred row for each variable, with NaN in a gap.
 * @param alike The loadings of the factor that is known.
 */
export function withoutFactors(
  columns: Dense,
  count: number,
  alike: Float64Array | undefined,
  backend: Backend,
): DenseMatrix {
  const { rows: p, columns: m } = columns;
  const lengths = eachRow(columns).map((column) => Math.sqrt(sum(column.map((value) => value * value || 0))));
  const filled = mapRows(columns, unit);
  const known = alike ? [alike.map((value, j) => value / lengths[j])] : [];
  const start = [...known, ...(count > 0 ? leading(filled, count, backend).loadings : [])];
  const k = start.length;
  const loadings = new DenseMatrix(k, p, Float64Array.from(start.flatMap((row) => [...row])));
  let noise: Float64Array = new Float64Array(p).fill(1);
  const inverseOf = (gram: Dense): Dense =>
    backend.choleskyInverse(backend.cholesky(gram, 1e-12 * sum(DenseMatrix.wrap(gram).diag()) + 1e-300) as Dense);

  for (let round = 1; ; round++) {
    const weighted = mapRows(loadings, (row) => row.map((value, j) => value / noise[j]));
    const whitened = mapRows(loadings, (row) => row.map((value, j) => value / Math.sqrt(noise[j])));
    const error = inverseOf(backend.gram(whitened, { of: "rows" }));
    const scores = backend.multiply(error, backend.multiply(weighted, filled));
    const restored = backend.multiply(backend.cholesky(error, 1e-300) as Dense, loadings);
    const common = backend.multiply(loadings, scores, { a: true }).data;
    const result = new DenseMatrix(p, m + k);
    for (let j = 0; j < p; j++) {
      for (let t = 0; t < m; t++) {
        const at = j * m + t;
        if (Number.isNaN(columns.data[at])) filled.data[at] = common[at];
        result.data[j * (m + k) + t] = filled.data[at] - common[at];
      }
      for (let a = 0; a < k; a++) result.data[j * (m + k) + m + a] = restored.data[a * p + j];
    }
    if (round === ROUNDS) return result;
    // Without a floor the weights could run to one variable, which would then be taken for the factor.
    const variances = Float64Array.from(eachRow(result), (row) => dot(row, row));
    const floor = variances.toSorted()[p >> 1] / 10;
    noise = variances.map((variance) => Math.max(variance, floor, 1e-12));
    if (count === 0) continue;
    const free = selectRows(scores, [...Array(k).keys()].slice(known.length));
    const left = alike
      ? mapRows(filled, (row, j) => row.map((value, t) => value - known[0][j] * scores.data[t]))
      : filled;
    const slopes = backend.multiply(
      inverseOf(backend.gram(free, { of: "rows" })),
      backend.multiply(free, left, { b: true }),
    );
    loadings.data.set(slopes.data, known.length * p);
  }
}
