// Operations on contiguous vectors: two doubles a step, and a scalar step for an odd length.
import { at, get, getInt, set, setInt } from "./arena";

/** sum + a·b. WebAssembly has no fused multiply-add that rounds alike on every machine. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function sumLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

export function dot(n: i32, x: usize, y: usize): f64 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let i = 0;
  for (; i + 8 <= n; i += 8) {
    const a = at(x, i);
    const b = at(y, i);
    s0 = addProduct(s0, v128.load(a), v128.load(b));
    s1 = addProduct(s1, v128.load(a, 16), v128.load(b, 16));
    s2 = addProduct(s2, v128.load(a, 32), v128.load(b, 32));
    s3 = addProduct(s3, v128.load(a, 48), v128.load(b, 48));
  }
  let sum = sumLanes(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  for (; i < n; i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** x ← factor·x */
export function scale(n: i32, factor: f64, x: usize): void {
  const f = f64x2.splat(factor);
  for (let i = 0; i + 2 <= n; i += 2) v128.store(at(x, i), f64x2.mul(f, v128.load(at(x, i))));
  if (n & 1) set(x, n - 1, factor * get(x, n - 1));
}

/** y ← y + factor·x */
export function addScaled(n: i32, factor: f64, x: usize, y: usize): void {
  const f = f64x2.splat(factor);
  for (let i = 0; i + 2 <= n; i += 2) {
    v128.store(at(y, i), addProduct(v128.load(at(y, i)), f, v128.load(at(x, i))));
  }
  if (n & 1) set(y, n - 1, get(y, n - 1) + factor * get(x, n - 1));
}

/** (x, y) ← (c·x + s·y, c·y − s·x) */
export function rotate(n: i32, c: f64, s: f64, x: usize, y: usize): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  for (let i = 0; i + 2 <= n; i += 2) {
    const a = v128.load(at(x, i));
    const b = v128.load(at(y, i));
    v128.store(at(x, i), addProduct(f64x2.mul(cosine, a), sine, b));
    v128.store(at(y, i), f64x2.sub(f64x2.mul(cosine, b), f64x2.mul(sine, a)));
  }
  if (n & 1) {
    const a = get(x, n - 1);
    const b = get(y, n - 1);
    set(x, n - 1, c * a + s * b);
    set(y, n - 1, c * b - s * a);
  }
}

/** y ← y − Σ weights[l·step]·rows[l] over `count` rows that lie `stride` apart; four rows to a pass over y. */
export function subtractRows(n: i32, count: i32, weights: usize, step: i32, rows: usize, stride: i32, y: usize): void {
  let l = 0;
  for (; l + 4 <= count; l += 4) {
    const w0 = v128.load64_splat(at(weights, l * step));
    const w1 = v128.load64_splat(at(weights, (l + 1) * step));
    const w2 = v128.load64_splat(at(weights, (l + 2) * step));
    const w3 = v128.load64_splat(at(weights, (l + 3) * step));
    const r0 = at(rows, l * stride);
    const r1 = at(r0, stride);
    const r2 = at(r1, stride);
    const r3 = at(r2, stride);
    const end = usize(n & ~1) << 3;
    for (let o: usize = 0; o < end; o += 16) {
      const first = addProduct(f64x2.mul(w0, v128.load(r0 + o)), w1, v128.load(r1 + o));
      const second = addProduct(f64x2.mul(w2, v128.load(r2 + o)), w3, v128.load(r3 + o));
      v128.store(y + o, f64x2.sub(v128.load(y + o), f64x2.add(first, second)));
    }
    if (n & 1) {
      const first = addProduct(f64x2.mul(w0, v128.load64_zero(r0 + end)), w1, v128.load64_zero(r1 + end));
      const second = addProduct(f64x2.mul(w2, v128.load64_zero(r2 + end)), w3, v128.load64_zero(r3 + end));
      set(y, n - 1, get(y, n - 1) - f64x2.extract_lane(f64x2.add(first, second), 0));
    }
  }
  for (; l < count; l++) addScaled(n, -get(weights, l * step), at(rows, l * stride), y);
}

/** y ← y + Σ weights[l]·rows[chosen[l]] over `count` of the rows that lie `stride` apart; four to a pass over y. */
export function addChosenRows(
  n: i32,
  count: i32,
  weights: usize,
  chosen: usize,
  rows: usize,
  stride: i32,
  y: usize,
): void {
  let l = 0;
  for (; l + 4 <= count; l += 4) {
    const w0 = v128.load64_splat(at(weights, l));
    const w1 = v128.load64_splat(at(weights, l + 1));
    const w2 = v128.load64_splat(at(weights, l + 2));
    const w3 = v128.load64_splat(at(weights, l + 3));
    const r0 = at(rows, getInt(chosen, l) * stride);
    const r1 = at(rows, getInt(chosen, l + 1) * stride);
    const r2 = at(rows, getInt(chosen, l + 2) * stride);
    const r3 = at(rows, getInt(chosen, l + 3) * stride);
    const end = usize(n & ~1) << 3;
    for (let o: usize = 0; o < end; o += 16) {
      const first = addProduct(f64x2.mul(w0, v128.load(r0 + o)), w1, v128.load(r1 + o));
      const second = addProduct(f64x2.mul(w2, v128.load(r2 + o)), w3, v128.load(r3 + o));
      v128.store(y + o, f64x2.add(v128.load(y + o), f64x2.add(first, second)));
    }
    if (n & 1) {
      const first = addProduct(f64x2.mul(w0, v128.load64_zero(r0 + end)), w1, v128.load64_zero(r1 + end));
      const second = addProduct(f64x2.mul(w2, v128.load64_zero(r2 + end)), w3, v128.load64_zero(r3 + end));
      set(y, n - 1, get(y, n - 1) + f64x2.extract_lane(f64x2.add(first, second), 0));
    }
  }
  for (; l < count; l++) addScaled(n, get(weights, l), at(rows, getInt(chosen, l) * stride), y);
}

/** y[l] ← x[chosen[l]] */
export function gather(count: i32, chosen: usize, x: usize, y: usize): void {
  let l = 0;
  for (; l + 4 <= count; l += 4) {
    const indices = chosen + (usize(l) << 2);
    const to = at(y, l);
    store<f64>(to, get(x, load<i32>(indices)));
    store<f64>(to, get(x, load<i32>(indices, 4)), 8);
    store<f64>(to, get(x, load<i32>(indices, 8)), 16);
    store<f64>(to, get(x, load<i32>(indices, 12)), 24);
  }
  for (; l < count; l++) set(y, l, get(x, getInt(chosen, l)));
}

/** Lists the indices and values of the nonzero entries, and returns their number. */
export function listNonzeros(n: i32, x: usize, indices: usize, values: usize): i32 {
  let count = 0;
  // Writing always and counting sometimes avoids a branch that no processor could predict.
  for (let i = 0; i < n; i++) {
    const value = get(x, i);
    setInt(indices, count, i);
    set(values, count, value);
    count += i32(value !== 0);
  }
  return count;
}

export function sumMagnitudes(n: i32, x: usize): f64 {
  let lanes = f64x2.splat(0);
  for (let i = 0; i + 2 <= n; i += 2) lanes = f64x2.add(lanes, f64x2.abs(v128.load(at(x, i))));
  return sumLanes(lanes) + (n & 1 ? abs(get(x, n - 1)) : 0);
}

/** The largest |x[i]|, or NaN if any entry is NaN or infinite. */
export function largestMagnitude(n: i32, x: usize): f64 {
  let largest = f64x2.splat(0);
  // x − x is 0 for a finite x and NaN otherwise.
  let poison = largest;
  for (let i = 0; i < n; i += 2) {
    const v = i + 1 < n ? v128.load(at(x, i)) : v128.load64_zero(at(x, i));
    largest = f64x2.pmax(largest, f64x2.abs(v));
    poison = f64x2.add(poison, f64x2.sub(v, v));
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)) + sumLanes(poison);
}
