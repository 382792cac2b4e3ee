// Cuppen's (1981) divide and conquer for a tridiagonal matrix with entries near 1. Eigenvectors are rows of Q.
// A merge has two phases: `solveValues` finds every eigenvalue in O(n²), and `formVectors` does the O(n³) work for
// the chosen ones only. The host calls the two for the last merge, and chooses in between.
import { allocate, at, clear, copy, get, getInt, mark, release, set, setInt } from "./arena";
import { implicitQl } from "./implicit-ql";
import { product } from "./product";
import { findRoot, refitWeights, secularVector } from "./secular";
import { dot, rotate, scale } from "./vector";

const LEAF = 20;
const CHUNK = 256;

/** The halves in which a row of Q can be nonzero. Grouping rows by this halves the cost of a merge. */
const LEFT = 0;
const BOTH = 1;
const RIGHT = 2;

// The merge under way. Slots 0..roots − 1 are roots of the secular equation; the rest are deflated pairs.
let split = 0;
let roots = 0;
let leftOnly = 0;
let rightOnly = 0;
let poles: usize = 0;
let offsets: usize = 0;
/** The secular equation's d and z, and the old eigenvectors, in the order LEFT, BOTH, RIGHT, deflated. */
let groupedD: usize = 0;
let groupedZ: usize = 0;
let basis: usize = 0;

/** Indices that sort `values`, by Shell's method with gaps 1, 4, 13, … */
function sortedOrder(n: i32, values: usize): usize {
  const order = allocate(n);
  for (let i = 0; i < n; i++) setInt(order, i, i);
  let gap = 1;
  while (gap < n / 3) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < n; i++) {
      const index = getInt(order, i);
      let j = i;
      for (; j >= gap && get(values, getInt(order, j - gap)) > get(values, index); j -= gap) {
        setInt(order, j, getInt(order, j - gap));
      }
      setInt(order, j, index);
    }
  }
  return order;
}

/**
 * Sets aside the pairs that the rank-one term leaves alone: those with a negligible weight, and one of any two
 * nearly equal eigenvalues, once a rotation has moved its weight to the other. Fills `rows` with the survivors in
 * increasing order and then the deflated, and returns the number of survivors.
 */
function deflate(n: i32, d: usize, z: usize, rho: f64, q: usize, stride: i32, halves: usize, rows: usize): i32 {
  const order = sortedOrder(n, d);
  const size = max(abs(get(d, getInt(order, 0))), abs(get(d, getInt(order, n - 1))));
  const tolerance = 4 * f64.EPSILON * max(size, max(rho, 0.125));
  let kept = 0;
  let dropped = n;
  for (let position = 0; position < n; position++) {
    const row = getInt(order, position);
    if (rho * abs(get(z, row)) <= tolerance) {
      setInt(rows, --dropped, row);
      continue;
    }
    if (kept > 0) {
      const other = getInt(rows, kept - 1);
      const norm = sqrt(get(z, row) * get(z, row) + get(z, other) * get(z, other));
      const c = get(z, row) / norm;
      const s = -get(z, other) / norm;
      const gap = get(d, row) - get(d, other);
      if (abs(gap * c * s) <= tolerance) {
        rotate(n, c, s, at(q, other * stride), at(q, row * stride));
        set(z, row, norm);
        set(d, other, get(d, other) + gap * s * s);
        set(d, row, get(d, row) - gap * s * s);
        if (getInt(halves, row) !== getInt(halves, other)) setInt(halves, row, BOTH);
        setInt(rows, --dropped, other);
        kept--;
      }
    }
    setInt(rows, kept++, row);
  }
  return kept;
}

/** Overwrites d with the eigenvalues by slot, for n ≥ 2 and Q zero. Its workspace stays for `formVectors`. */
export function solveValues(n: i32, d: usize, e: usize, q: usize, stride: i32): void {
  const h = n >> 1;
  const coupling = get(e, h - 1);
  set(d, h - 1, get(d, h - 1) - abs(coupling));
  set(d, h, get(d, h) - abs(coupling));
  solveAll(h, d, e, q, stride);
  solveAll(n - h, at(d, h), at(e, h), at(q, h * stride + h), stride);

  const rho = 2 * abs(coupling);
  const z = allocate(n);
  const halves = allocate(n);
  const rows = allocate(n);
  for (let i = 0; i < n; i++) {
    set(z, i, Math.SQRT1_2 * (i < h ? get(q, i * stride + h - 1) : copysign(1.0, coupling) * get(q, i * stride + h)));
    setInt(halves, i, i < h ? LEFT : RIGHT);
  }
  split = h;
  roots = deflate(n, d, z, rho, q, stride, halves, rows);

  const sortedD = allocate(n);
  const sortedZ = allocate(n);
  for (let i = 0; i < n; i++) {
    set(sortedD, i, get(d, getInt(rows, i)));
    set(sortedZ, i, get(z, getInt(rows, i)));
  }
  poles = allocate(n);
  offsets = allocate(n);
  for (let j = 0; j < roots; j++) findRoot(roots, j, sortedD, sortedZ, rho, poles, offsets);
  refitWeights(roots, sortedD, sortedZ, poles, offsets);
  for (let j = 0; j < n; j++) set(d, j, j < roots ? get(poles, j) + get(offsets, j) : get(sortedD, j));

  groupedD = allocate(n);
  groupedZ = allocate(n);
  basis = allocate(n * n);
  let next = 0;
  for (let group = LEFT; group <= RIGHT; group++) {
    if (group === BOTH) leftOnly = next;
    if (group === RIGHT) rightOnly = roots - next;
    for (let i = 0; i < roots; i++) {
      if (getInt(halves, getInt(rows, i)) !== group) continue;
      set(groupedD, next, get(sortedD, i));
      set(groupedZ, next, get(sortedZ, i));
      copy(at(basis, next++ * n), at(q, getInt(rows, i) * stride), n);
    }
  }
  for (let i = roots; i < n; i++) copy(at(basis, i * n), at(q, getInt(rows, i) * stride), n);
}

/** Writes the eigenvectors of `count` slots, listed in increasing order, to the first rows of Q. */
export function formVectors(n: i32, count: i32, slots: usize, q: usize, stride: i32): void {
  let solved = 0;
  while (solved < count && getInt(slots, solved) < roots) solved++;
  const u = allocate(min(CHUNK, solved) * roots);
  for (let first = 0; first < solved; first += CHUNK) {
    const size = min(CHUNK, solved - first);
    const out = at(q, first * stride);
    for (let r = 0; r < size; r++) {
      const slot = getInt(slots, first + r);
      const vector = at(u, r * roots);
      secularVector(roots, groupedD, groupedZ, get(poles, slot), get(offsets, slot), vector);
      scale(roots, 1 / sqrt(dot(roots, vector, vector)), vector);
      clear(at(out, r * stride), n);
    }
    const rightBasis = at(basis, leftOnly * n + split);
    product(size, split, roots - rightOnly, 1, u, roots, 1, basis, n, 1, out, stride, false);
    product(
      size,
      n - split,
      roots - leftOnly,
      1,
      at(u, leftOnly),
      roots,
      1,
      rightBasis,
      n,
      1,
      at(out, split),
      stride,
      false,
    );
  }
  for (let r = solved; r < count; r++) copy(at(q, r * stride), at(basis, getInt(slots, r) * n), n);
}

function solveAll(n: i32, d: usize, e: usize, q: usize, stride: i32): void {
  if (n <= LEAF) {
    for (let i = 0; i < n; i++) set(q, i * stride + i, 1);
    implicitQl(n, d, e, n, q, stride);
    return;
  }
  const start = mark();
  solveValues(n, d, e, q, stride);
  const slots = allocate(n);
  for (let i = 0; i < n; i++) setInt(slots, i, i);
  formVectors(n, n, slots, q, stride);
  release(start);
}
