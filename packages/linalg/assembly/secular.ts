// The eigenproblem of diag(d) + rho·zzᵀ, for strictly increasing d, rho > 0 and no zero in z.
// Root j of f(x) = 1/rho + Σ z²/(d − x) is held as pole + offset, where the pole is the nearer of d[j] and d[j + 1].
// Then (d[i] − pole) − offset has full relative accuracy, on which the orthogonality of the eigenvectors rests.
import { at, get, set } from "./arena";
import { noConvergence } from "./host";
import { addProduct, dot, sumLanes } from "./vector";

const ROUNDOFF = 0.5 * f64.EPSILON;
const MAX_STEPS = 400;

/** The second result of `sumPoles`: the derivative of its sum. */
let slope = 0.0;

/** Σ z²/(d − x) over the poles from..to − 1, at x = pole + offset. */
export function sumPoles(from: i32, to: i32, d: usize, z: usize, pole: f64, offset: f64): f64 {
  const poles = f64x2.splat(pole);
  const offsets = f64x2.splat(offset);
  let sums = f64x2.splat(0);
  let slopes = sums;
  let i = from;
  for (; i + 2 <= to; i += 2) {
    const weights = v128.load(at(z, i));
    const ratios = f64x2.div(weights, f64x2.sub(f64x2.sub(v128.load(at(d, i)), poles), offsets));
    sums = addProduct(sums, weights, ratios);
    slopes = addProduct(slopes, ratios, ratios);
  }
  const weight = i < to ? get(z, i) : 0;
  const ratio = i < to ? weight / (get(d, i) - pole - offset) : 0;
  slope = sumLanes(slopes) + ratio * ratio;
  return sumLanes(sums) + weight * ratio;
}

/** The root of c·x² − a·x + b that lies between the two modelled poles or, with `beyond`, right of both. */
function modelRoot(a: f64, b: f64, c: f64, beyond: bool): f64 {
  const root = sqrt(abs(a * a - 4 * b * c));
  if (beyond) return a >= 0 ? (a + root) / (2 * c) : (2 * b) / (a - root);
  return a <= 0 ? (a - root) / (2 * c) : (2 * b) / (a + root);
}

/**
 * Stores root j. Each step fits two poles and a constant to f, by Li's (1993) fixed-weight rule or, when that
 * stalls, his middle way. A bracket catches any step that strays.
 */
export function findRoot(k: i32, j: i32, d: usize, z: usize, rho: f64, poles: usize, offsets: usize): void {
  if (k === 1) {
    set(poles, 0, get(d, 0));
    set(offsets, 0, rho * get(z, 0) * get(z, 0));
    return;
  }
  const last = j === k - 1;
  const left = last ? j - 1 : j;
  const gap = get(d, left + 1) - get(d, left);
  const leftWeight = get(z, left) * get(z, left);
  const rightWeight = get(z, left + 1) * get(z, left + 1);

  // The sign of f halfway across the interval picks the pole, and freezing the far poles there gives a first guess.
  const span = last ? rho * dot(k, z, z) * (1 + 8 * ROUNDOFF) : gap;
  const middle = 0.5 * span;
  const far = 1 / rho + sumPoles(0, left, d, z, get(d, j), middle) + sumPoles(left + 2, k, d, z, get(d, j), middle);
  const fromLeft = !last && far + (rightWeight - leftWeight) / middle > 0;
  const pole = get(d, fromLeft ? left : left + 1);
  let low = fromLeft || last ? 0 : -middle;
  let high = last ? span : fromLeft ? middle : 0;
  let offset = fromLeft
    ? modelRoot(far * gap + leftWeight + rightWeight, leftWeight * gap, far, false)
    : modelRoot(leftWeight + rightWeight - far * gap, -rightWeight * gap, far, last);
  if (!(offset >= low && offset <= high) || offset === 0) offset = 0.5 * (low + high);

  let fixedWeight = !last;
  let previous = 0.0;
  for (let steps = 0; ; steps++) {
    const below = sumPoles(0, left + 1, d, z, pole, offset);
    const belowSlope = slope;
    const above = sumPoles(left + 1, k, d, z, pole, offset);
    const aboveSlope = slope;
    const f = 1 / rho + below + above;
    const derivative = belowSlope + aboveSlope;
    if (abs(f) <= ROUNDOFF * (8 * (abs(below) + abs(above)) + 2 / rho + abs(offset) * derivative)) break;
    if (f < 0) low = offset;
    else high = offset;
    if (high - low <= 4 * ROUNDOFF * abs(offset)) break;
    if (steps === MAX_STEPS) noConvergence();

    if (!last && f * previous > 0 && abs(f) > 0.1 * abs(previous)) fixedWeight = !fixedWeight;
    previous = f;
    const toLeft = get(d, left) - pole - offset;
    const toRight = get(d, left + 1) - pole - offset;
    let c = f - toLeft * belowSlope - toRight * aboveSlope;
    if (fixedWeight && fromLeft) c = f - toRight * derivative + (gap * leftWeight) / (toLeft * toLeft);
    else if (fixedWeight) c = f - toLeft * derivative - (gap * rightWeight) / (toRight * toRight);
    offset += modelRoot((toLeft + toRight) * f - toLeft * toRight * derivative, toLeft * toRight * f, c, last);
    if (!(offset > low && offset < high)) offset = 0.5 * (low + high);
  }
  set(poles, j, pole);
  set(offsets, j, offset);
}

/** Π (root_j − x)/(d[j] − x) over from..to − 1. */
export function productOfRatios(from: i32, to: i32, x: f64, d: usize, poles: usize, offsets: usize): f64 {
  const xs = f64x2.splat(x);
  let products = f64x2.splat(1);
  let j = from;
  for (; j + 2 <= to; j += 2) {
    const distances = f64x2.add(f64x2.sub(v128.load(at(poles, j)), xs), v128.load(at(offsets, j)));
    products = f64x2.mul(products, f64x2.div(distances, f64x2.sub(v128.load(at(d, j)), xs)));
  }
  const odd = j < to ? (get(poles, j) - x + get(offsets, j)) / (get(d, j) - x) : 1;
  return f64x2.extract_lane(products, 0) * f64x2.extract_lane(products, 1) * odd;
}

/** Replaces z, up to scale, by the vector for which the computed roots are exact (Gu and Eisenstat 1995). */
export function refitWeights(k: i32, d: usize, z: usize, poles: usize, offsets: usize): void {
  for (let i = 0; i < k; i++) {
    const x = get(d, i);
    const own = get(poles, i) - x + get(offsets, i);
    const others = productOfRatios(0, i, x, d, poles, offsets) * productOfRatios(i + 1, k, x, d, poles, offsets);
    set(z, i, copysign(sqrt(abs(own * others)), get(z, i)));
  }
}

/** The eigenvector z/(d − root), not normalised. */
export function secularVector(k: i32, d: usize, z: usize, pole: f64, offset: f64, vector: usize): void {
  const poles = f64x2.splat(pole);
  const offsets = f64x2.splat(offset);
  for (let i = 0; i + 2 <= k; i += 2) {
    v128.store(
      at(vector, i),
      f64x2.div(v128.load(at(z, i)), f64x2.sub(f64x2.sub(v128.load(at(d, i)), poles), offsets)),
    );
  }
  if (k & 1) set(vector, k - 1, get(z, k - 1) / (get(d, k - 1) - pole - offset));
}
