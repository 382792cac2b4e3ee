// Householder reduction to tridiagonal form in panels (Dongarra, Hammarling and Sorensen 1989), and its inverse map.
// Reflector i is I − tau[i]·vvᵀ, with v kept in row i of A from column i + 1 on.
import { allocate, at, clear, copy, get, mark, release, set } from "./arena";
import { solveTriangular } from "./cholesky";
import { offerBands } from "./host";
import { product } from "./product";
import { addProduct, addScaled, dot, scale, subtractRows, sumLanes } from "./vector";

const PANEL = 16;
const REFLECTOR_BLOCK = 64;
/** The matrix arrives scaled to entries near 1, so a smaller sum of squares is noise, and could underflow. */
const NEGLIGIBLE = 1e-200;

/** The share of four rows in a symmetric product, right of their diagonal block. Each entry is read once, used twice. */
export function applyFourRows(first: i32, n: i32, a: usize, stride: i32, x: usize, y: usize): void {
  const r0 = at(a, first * stride);
  const r1 = at(r0, stride);
  const r2 = at(r1, stride);
  const r3 = at(r2, stride);
  const x0 = v128.load64_splat(at(x, first));
  const x1 = v128.load64_splat(at(x, first), 8);
  const x2 = v128.load64_splat(at(x, first), 16);
  const x3 = v128.load64_splat(at(x, first), 24);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = usize(n) << 3;
  for (let o = usize(first + 4) << 3; o < end; o += 16) {
    const xs = v128.load(x + o);
    let entries = v128.load(r0 + o);
    let ys = addProduct(v128.load(y + o), entries, x0);
    s0 = addProduct(s0, entries, xs);
    entries = v128.load(r1 + o);
    ys = addProduct(ys, entries, x1);
    s1 = addProduct(s1, entries, xs);
    entries = v128.load(r2 + o);
    ys = addProduct(ys, entries, x2);
    s2 = addProduct(s2, entries, xs);
    entries = v128.load(r3 + o);
    ys = addProduct(ys, entries, x3);
    s3 = addProduct(s3, entries, xs);
    v128.store(y + o, ys);
  }
  set(y, first, get(y, first) + sumLanes(s0));
  set(y, first + 1, get(y, first + 1) + sumLanes(s1));
  set(y, first + 2, get(y, first + 2) + sumLanes(s2));
  set(y, first + 3, get(y, first + 3) + sumLanes(s3));
}

/** The share of the first `rows` rows in A·x. The odd rows go first, which leaves an even width to every group of four. */
export function applyRows(rows: i32, n: i32, a: usize, stride: i32, x: usize, y: usize): void {
  clear(y, n);
  let i = 0;
  for (; i < (n & 3); i++) {
    const row = at(a, i * stride + i);
    set(y, i, get(y, i) + dot(n - i, row, at(x, i)));
    addScaled(n - i - 1, get(x, i), at(row, 1), at(y, i + 1));
  }
  for (; i < rows; i += 4) {
    for (let r = i; r < i + 4; r++) {
      let sum = get(y, r) + get(a, r * stride + r) * get(x, r);
      for (let c = r + 1; c < i + 4; c++) {
        const entry = get(a, r * stride + c);
        sum += entry * get(x, c);
        set(y, c, get(y, c) + entry * get(x, r));
      }
      set(y, r, sum);
    }
    applyFourRows(i, n, a, stride, x, y);
  }
}

/** Where a band of the triangle starts. The bands have equal areas, and all but the first are groups of four rows. */
function firstRowOf(band: i32, bands: i32, n: i32): i32 {
  return band === 0 ? 0 : n - (i32(f64(n) * sqrt(1 - f64(band) / f64(bands))) & ~3);
}

/** Writes a band's share in A·x to its row of `sums`, from the band's first row on. */
export function applyBand(band: i32, bands: i32, n: i32, a: usize, stride: i32, x: usize, sums: usize): void {
  const first = firstRowOf(band, bands, n);
  const rows = firstRowOf(band + 1, bands, n) - first;
  applyRows(rows, n - first, at(a, first * stride + first), stride, at(x, first), at(sums, band * n + first));
}

/** y ← A·x from the upper triangle. The bands depend on n alone, so the bits do not depend on who computes them. */
export function symmetricProduct(n: i32, a: usize, stride: i32, x: usize, y: usize): void {
  const bands = n < 256 ? 1 : n < 640 ? 2 : n < 1280 ? 4 : 8;
  if (bands === 1) {
    applyRows(n, n, a, stride, x, y);
    return;
  }
  const start = mark();
  const sums = allocate(bands * n);
  if (!offerBands(bands, n, a, stride, x, sums)) {
    for (let band = 0; band < bands; band++) applyBand(band, bands, n, a, stride, x, sums);
  }
  copy(y, sums, n);
  for (let band = 1; band < bands; band++) {
    const first = firstRowOf(band, bands, n);
    addScaled(n - first, 1, at(sums, band * n + first), at(y, first));
  }
  release(start);
}

/** Turns x into the v of the reflector that maps it to a multiple of e₁. Stores that multiple and returns tau. */
function makeReflector(n: i32, x: usize, multiple: usize): f64 {
  const head = get(x, 0);
  const tail = dot(n - 1, at(x, 1), at(x, 1));
  if (tail < NEGLIGIBLE) {
    set(multiple, 0, head);
    clear(x, n);
    return 0;
  }
  const beta = -copysign(sqrt(head * head + tail), head);
  set(multiple, 0, beta);
  scale(n - 1, 1 / (head - beta), at(x, 1));
  set(x, 0, 1);
  return (beta - head) / beta;
}

/** Reduces the upper triangle of A to the diagonal d and the off-diagonal e. 4n³/3 operations. */
export function tridiagonalize(n: i32, a: usize, d: usize, e: usize, tau: usize): void {
  const start = mark();
  // Within a panel the true matrix is A − PᵀQ, where P has rows v₀, w₀, v₁, w₁, … and Q has w₀, v₀, w₁, v₁, …
  const p = allocate(2 * PANEL * n);
  const q = allocate(2 * PANEL * n);
  const overlaps = allocate(2 * PANEL);
  for (let first = 0; first < n; first += PANEL) {
    const end = min(first + PANEL, n);
    for (let i = first; i < end; i++) {
      const pending = 2 * (i - first);
      const row = at(a, i * n + i);
      subtractRows(n - i, pending, at(p, i), n, at(q, i), n, row);
      set(d, i, get(row, 0));
      const m = n - i - 1;
      if (m === 0) break;
      const v = at(row, 1);
      const w = at(q, pending * n + i + 1);
      const t = makeReflector(m, v, at(e, i));
      set(tau, i, t);
      symmetricProduct(m, at(v, n), n, v, w);
      for (let l = 0; l < pending; l++) set(overlaps, l, dot(m, at(p, l * n + i + 1), v));
      subtractRows(m, pending, overlaps, 1, at(q, i + 1), n, w);
      scale(m, t, w);
      addScaled(m, -0.5 * t * dot(m, w, v), v, w);
      copy(at(w, n), v, m);
      copy(at(p, pending * n + i + 1), v, m);
      copy(at(p, (pending + 1) * n + i + 1), w, m);
    }
    const rest = n - end;
    if (rest > 0) product(rest, rest, 2 * PANEL, -1, at(p, end), 1, n, at(q, end), n, 1, at(a, end * n + end), n, true);
  }
  release(start);
}

/**
 * Maps `count` eigenvectors of the tridiagonal matrix, the rows of Y, to those of A. 2n²·count operations.
 * A block of reflectors is I − VᵀTV, where T⁻¹ is the strict upper triangle of VVᵀ with 1/tau on its diagonal.
 */
export function applyReflectors(n: i32, a: usize, tau: usize, count: i32, y: usize): void {
  if (n < 2 || count === 0) return;
  const start = mark();
  const inverseT = allocate(REFLECTOR_BLOCK * REFLECTOR_BLOCK);
  const x = allocate(REFLECTOR_BLOCK * count);
  const block = n < 256 || count < 128 ? REFLECTOR_BLOCK / 4 : REFLECTOR_BLOCK;
  for (let first = ((n - 2) / block) * block; first >= 0; first -= block) {
    const size = min(block, n - 1 - first);
    const m = n - first - 1;
    const v = at(a, first * n + first + 1);
    const tail = at(y, first + 1);
    for (let i = 1; i < size; i++) clear(at(v, i * n), i);
    clear(inverseT, size * size);
    product(size, size, m, 1, v, n, 1, v, 1, n, inverseT, size, true);
    for (let i = 0; i < size; i++) {
      const t = get(tau, first + i);
      // tau is 0 only with v = 0, where any nonzero pivot gives the identity.
      set(inverseT, i * size + i, t === 0 ? 1 : 1 / t);
    }
    clear(x, size * count);
    product(size, count, m, 1, v, n, 1, tail, 1, n, x, count, false);
    solveTriangular(size, count, inverseT, size, 1, false, x, count);
    product(count, m, size, -1, x, 1, count, v, n, 1, tail, n, false);
  }
  release(start);
}
