// A = UᵀU with U upper triangular, by rows. The routines halve the problem, so nearly all their work is in `product`.
import { allocate, at, clear, get, mark, release, set } from "./arena";
import { mirror, product } from "./product";
import { scale, subtractRows } from "./vector";

const LEAF = 16;
const PANEL = 96;

function half(n: i32): i32 {
  return ((n >> 1) + 3) & ~3;
}

/** B ← T⁻¹B for B of n x m and a triangular T whose entry (i, j) is t[i·tRow + j·tColumn]. */
export function solveTriangular(
  n: i32,
  m: i32,
  t: usize,
  tRow: i32,
  tColumn: i32,
  lower: bool,
  b: usize,
  stride: i32,
): void {
  if (n <= LEAF) {
    for (let done = 0; done < n; done++) {
      const i = lower ? done : n - 1 - done;
      const first = lower ? 0 : i + 1;
      const row = at(b, i * stride);
      subtractRows(m, done, at(t, i * tRow + first * tColumn), tColumn, at(b, first * stride), stride, row);
      scale(m, 1 / get(t, i * (tRow + tColumn)), row);
    }
    return;
  }
  const h = half(n);
  const corner = at(t, h * (tRow + tColumn));
  const rest = at(b, h * stride);
  if (lower) {
    solveTriangular(h, m, t, tRow, tColumn, true, b, stride);
    product(n - h, m, h, -1, at(t, h * tRow), tRow, tColumn, b, stride, 1, rest, stride, false);
    solveTriangular(n - h, m, corner, tRow, tColumn, true, rest, stride);
  } else {
    solveTriangular(n - h, m, corner, tRow, tColumn, false, rest, stride);
    product(h, m, n - h, -1, at(t, h * tColumn), tRow, tColumn, rest, stride, 1, b, stride, false);
    solveTriangular(h, m, t, tRow, tColumn, false, b, stride);
  }
}

/** Overwrites the upper triangle of A with its factor. False at the first pivot that is not positive. */
export function factorBlock(n: i32, a: usize, stride: i32): bool {
  if (n <= LEAF) {
    for (let i = 0; i < n; i++) {
      const row = at(a, i * stride + i);
      subtractRows(n - i, i, at(a, i), stride, at(a, i), stride, row);
      const pivot = get(row, 0);
      if (!(pivot > 0)) return false;
      scale(n - i - 1, 1 / sqrt(pivot), at(row, 1));
      set(row, 0, sqrt(pivot));
    }
    return true;
  }
  const h = half(n);
  const right = at(a, h);
  const corner = at(a, h * stride + h);
  if (!factorBlock(h, a, stride)) return false;
  solveTriangular(h, n - h, a, 1, stride, true, right, stride);
  product(n - h, n - h, h, -1, right, 1, stride, right, stride, 1, corner, stride, true);
  return factorBlock(n - h, corner, stride);
}

/** Overwrites A + shift·I with its factor. False at the first pivot that is not positive. */
export function cholesky(n: i32, a: usize, shift: f64): bool {
  for (let i = 0; i < n; i++) set(a, i * n + i, get(a, i * n + i) + shift);
  if (!factorBlock(n, a, n)) return false;
  for (let i = 1; i < n; i++) clear(at(a, i * n), i);
  return true;
}

/** B ← A⁻¹B for B of n x m. */
export function choleskySolve(n: i32, m: i32, u: usize, b: usize): void {
  solveTriangular(n, m, u, 1, n, true, b, m);
  solveTriangular(n, m, u, n, 1, false, b, m);
}

/** Overwrites U with A⁻¹ = WᵀW, W = U⁻ᵀ. Both steps go by panels that skip the zero half of W. */
export function choleskyInverse(n: i32, u: usize): void {
  const start = mark();
  const w = allocate(n * n);
  clear(w, n * n);
  for (let i = 0; i < n; i++) set(w, i * n + i, 1);
  for (let j = 0; j < n; j += PANEL) {
    solveTriangular(n - j, min(PANEL, n - j), at(u, j * n + j), 1, n, true, at(w, j * n + j), n);
  }
  clear(u, n * n);
  for (let i = 0; i < n; i += PANEL) {
    const end = min(i + PANEL, n);
    product(end, end, end - i, 1, at(w, i * n), 1, n, at(w, i * n), n, 1, u, n, true);
  }
  mirror(n, u);
  release(start);
}
