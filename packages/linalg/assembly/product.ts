// The matrix product, blocked as in Goto and van de Geijn (2008): both operands are packed into strips of four, so
// that the innermost loop reads memory in order and keeps a 4 x 4 tile of the result in registers.
import { allocate, at, clear, get, mark, release, set } from "./arena";
import { offerProduct } from "./host";
import { addProduct } from "./vector";

/** A strip of A (4 x DEPTH) stays in the first-level cache, a block of B (DEPTH x WIDTH) in the second. */
const DEPTH = 256;
const WIDTH = 96;
const HEIGHT = 1024;
/** The multiplications from which a product repays handing it to the host. */
const LARGE: f64 = 5e5;

/** Packs `count` lines of length `depth` into strips of four interleaved lines, padding the last with zeros. */
export function pack(count: i32, depth: i32, source: usize, lineStep: i32, depthStep: i32, packed: usize): void {
  const step = usize(depthStep) << 3;
  for (let line = 0; line < count; line += 4) {
    let from = at(source, line * lineStep);
    let to = at(packed, line * depth);
    const end = at(to, 4 * depth);
    if (line + 4 > count) {
      clear(to, 4 * depth);
      for (; to < end; to += 32, from += step) {
        for (let l = 0; l < count - line; l++) set(to, l, get(from, l * lineStep));
      }
    } else if (lineStep === 1) {
      for (; to < end; to += 32, from += step) {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
      }
    } else {
      for (; to < end; to += 32, from += step) {
        store<f64>(to, load<f64>(from));
        store<f64>(to, get(from, lineStep), 8);
        store<f64>(to, get(from, 2 * lineStep), 16);
        store<f64>(to, get(from, 3 * lineStep), 24);
      }
    }
  }
}

function addToRow(row: usize, factor: v128, left: v128, right: v128): void {
  v128.store(row, addProduct(v128.load(row), factor, left));
  v128.store(row, addProduct(v128.load(row, 16), factor, right), 16);
}

/** Adds alpha times the product of two packed strips to the 4 x 4 tile at `c`. */
export function multiplyStrips(depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = at(a, 4 * depth);
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let entry = v128.load64_splat(a);
    left0 = addProduct(left0, entry, left);
    right0 = addProduct(right0, entry, right);
    entry = v128.load64_splat(a, 8);
    left1 = addProduct(left1, entry, left);
    right1 = addProduct(right1, entry, right);
    entry = v128.load64_splat(a, 16);
    left2 = addProduct(left2, entry, left);
    right2 = addProduct(right2, entry, right);
    entry = v128.load64_splat(a, 24);
    left3 = addProduct(left3, entry, left);
    right3 = addProduct(right3, entry, right);
    a += 32;
    b += 32;
  } while (a < end);
  const factor = f64x2.splat(alpha);
  addToRow(c, factor, left0, right0);
  addToRow(at(c, stride), factor, left1, right1);
  addToRow(at(c, 2 * stride), factor, left2, right2);
  addToRow(at(c, 3 * stride), factor, left3, right3);
}

function multiplyEdge(
  rows: i32,
  columns: i32,
  depth: i32,
  alpha: f64,
  a: usize,
  b: usize,
  c: usize,
  stride: i32,
  edgeTile: usize,
): void {
  clear(edgeTile, 16);
  multiplyStrips(depth, alpha, a, b, edgeTile, 4);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) set(c, i * stride + j, get(c, i * stride + j) + get(edgeTile, 4 * i + j));
  }
}

/**
 * C ← C + alpha·A·B for A of m x k and B of k x n. Entry (i, j) of A is a[i·aRow + j·aColumn], and likewise for B,
 * so swapping the two steps transposes an operand. With `upper`, tiles wholly below the diagonal are skipped and
 * the lower triangle of C is left meaningless.
 */
export function product(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aRow: i32,
  aColumn: i32,
  b: usize,
  bRow: i32,
  bColumn: i32,
  c: usize,
  stride: i32,
  upper: bool,
): void {
  const large = f64(m) * f64(n) * f64(k) >= LARGE;
  if (large && offerProduct(m, n, k, alpha, a, aRow, aColumn, b, bRow, bColumn, c, stride, upper)) return;
  multiplyBlocks(m, n, k, alpha, a, aRow, aColumn, b, bRow, bColumn, c, stride, upper);
}

/** The work of `product`. Cutting C at multiples of four changes no bit. It takes under 2.5 MB of the stack. */
export function multiplyBlocks(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aRow: i32,
  aColumn: i32,
  b: usize,
  bRow: i32,
  bColumn: i32,
  c: usize,
  stride: i32,
  upper: bool,
): void {
  const start = mark();
  const packedA = allocate((min(m, HEIGHT) + 3) * min(k, DEPTH));
  const packedB = allocate(WIDTH * min(k, DEPTH));
  const edgeTile = allocate(16);
  for (let top = 0; top < m; top += HEIGHT) {
    const height = min(HEIGHT, m - top);
    for (let l = 0; l < k; l += DEPTH) {
      const depth = min(DEPTH, k - l);
      pack(height, depth, at(a, top * aRow + l * aColumn), aRow, aColumn, packedA);
      for (let left = upper ? top : 0; left < n; left += WIDTH) {
        const width = min(WIDTH, n - left);
        pack(width, depth, at(b, l * bRow + left * bColumn), bColumn, bRow, packedB);
        for (let i = 0; i < height; i += 4) {
          const stripA = at(packedA, i * depth);
          for (let j = upper ? max(0, top + i - left) : 0; j < width; j += 4) {
            const stripB = at(packedB, j * depth);
            const tile = at(c, (top + i) * stride + left + j);
            if (i + 4 <= height && j + 4 <= width) multiplyStrips(depth, alpha, stripA, stripB, tile, stride);
            else
              multiplyEdge(min(4, height - i), min(4, width - j), depth, alpha, stripA, stripB, tile, stride, edgeTile);
          }
        }
      }
    }
  }
  release(start);
}

/** Copies the upper triangle onto the lower, in tiles that fit the cache. */
export function mirror(n: i32, a: usize): void {
  for (let top = 0; top < n; top += 16) {
    for (let j = top + 1; j < n; j++) {
      const bottom = min(top + 16, j);
      for (let i = top; i < bottom; i++) set(a, j * n + i, get(a, i * n + j));
    }
  }
}
