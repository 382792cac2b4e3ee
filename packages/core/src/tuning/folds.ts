import { createRandom } from "../random.js";

/**
 * The training and test rows of one fold, each in the table's order. Forward folds cut the rows into folds + 1 runs,
 * and test each run but the first after training on all before it.
 */
export function foldRows(
  n: number,
  fold: number,
  { folds, split }: { folds: number; split: "random" | "forward" },
  seed: number,
): { train: number[]; test: number[] } {
  const rows = Array.from({ length: n }, (_, i) => i);
  if (split === "forward") {
    const cut = (run: number): number => Math.floor((run * n) / (folds + 1));
    return { train: rows.slice(0, cut(fold + 1)), test: rows.slice(cut(fold + 1), cut(fold + 2)) };
  }
  const place = createRandom(seed, "folds").permutation(n);
  return { train: rows.filter((i) => place[i] % folds !== fold), test: rows.filter((i) => place[i] % folds === fold) };
}
