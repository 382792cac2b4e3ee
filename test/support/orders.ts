/** Every order of 0, …, p − 1. */
export const permutations = (p) =>
  p === 0
    ? [[]]
    : permutations(p - 1).flatMap((order) => Array.from({ length: p }, (_, k) => order.toSpliced(k, 0, p - 1)));
