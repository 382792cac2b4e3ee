// Inner products in 16-bit integers, which take a quarter of the instructions that doubles do. A strip holds eight
// vectors, interleaved two coordinates at a time, so that one instruction gives a step of four products.
import { setInt } from "./arena";

/** Lists the places from `first` on where |sum| + margin ≥ cutoff, and returns the new length of the list. */
function listHits(sum: v128, margin: v128, cutoff: v128, first: i32, hits: usize, count: i32): i32 {
  let mask = i32x4.bitmask(f32x4.ge(f32x4.add(f32x4.abs(f32x4.convert_i32x4_s(sum)), margin), cutoff));
  for (; mask !== 0; mask &= mask - 1) setInt(hits, count++, first + ctz(mask));
  return count;
}

/** Four vectors of a strip against every strip of the other side. The place of pair (i, j) is i·width + j. */
export function screenFour(
  steps: i32,
  width: i32,
  left: usize,
  leftCutoffs: usize,
  right: usize,
  rightCutoffs: usize,
  slack: f32,
  first: i32,
  hits: usize,
  count: i32,
): i32 {
  const margin = f32x4.splat(slack);
  const end = left + (usize(steps) << 5);
  let b = right;
  for (let j = 0; j < width; j += 8) {
    let low0 = i32x4.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let a = left;
    do {
      const low = v128.load(b);
      const high = v128.load(b, 16);
      let entry = v128.load32_splat(a);
      low0 = i32x4.add(low0, i32x4.dot_i16x8_s(entry, low));
      high0 = i32x4.add(high0, i32x4.dot_i16x8_s(entry, high));
      entry = v128.load32_splat(a, 4);
      low1 = i32x4.add(low1, i32x4.dot_i16x8_s(entry, low));
      high1 = i32x4.add(high1, i32x4.dot_i16x8_s(entry, high));
      entry = v128.load32_splat(a, 8);
      low2 = i32x4.add(low2, i32x4.dot_i16x8_s(entry, low));
      high2 = i32x4.add(high2, i32x4.dot_i16x8_s(entry, high));
      entry = v128.load32_splat(a, 12);
      low3 = i32x4.add(low3, i32x4.dot_i16x8_s(entry, low));
      high3 = i32x4.add(high3, i32x4.dot_i16x8_s(entry, high));
      a += 32;
      b += 32;
    } while (a < end);
    const lows = v128.load(rightCutoffs + (usize(j) << 2));
    const highs = v128.load(rightCutoffs + (usize(j) << 2), 16);
    let cutoff = v128.load32_splat(leftCutoffs);
    count = inline.always(listHits(low0, margin, f32x4.mul(cutoff, lows), first + j, hits, count));
    count = inline.always(listHits(high0, margin, f32x4.mul(cutoff, highs), first + j + 4, hits, count));
    cutoff = v128.load32_splat(leftCutoffs, 4);
    count = inline.always(listHits(low1, margin, f32x4.mul(cutoff, lows), first + width + j, hits, count));
    count = inline.always(listHits(high1, margin, f32x4.mul(cutoff, highs), first + width + j + 4, hits, count));
    cutoff = v128.load32_splat(leftCutoffs, 8);
    count = inline.always(listHits(low2, margin, f32x4.mul(cutoff, lows), first + 2 * width + j, hits, count));
    count = inline.always(listHits(high2, margin, f32x4.mul(cutoff, highs), first + 2 * width + j + 4, hits, count));
    cutoff = v128.load32_splat(leftCutoffs, 12);
    count = inline.always(listHits(low3, margin, f32x4.mul(cutoff, lows), first + 3 * width + j, hits, count));
    count = inline.always(listHits(high3, margin, f32x4.mul(cutoff, highs), first + 3 * width + j + 4, hits, count));
  }
  return count;
}
