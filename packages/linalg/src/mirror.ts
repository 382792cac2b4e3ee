/** Copies the upper triangle onto the lower, four rows at a time, so that each store fills half a cache line. */
export function mirrorUpper(n: number, data: Float64Array): Float64Array {
  for (let top = 0; top < n; top += 4) {
    const end = Math.min(top + 4, n);
    for (let j = top + 1; j < end; j++) for (let i = top; i < j; i++) data[j * n + i] = data[i * n + j];
    for (let j = end, from = top * n + end, to = end * n + top; j < n; j++, from++, to += n) {
      const first = data[from];
      const second = data[from + n];
      const third = data[from + 2 * n];
      const fourth = data[from + 3 * n];
      data[to] = first;
      data[to + 1] = second;
      data[to + 2] = third;
      data[to + 3] = fourth;
    }
  }
  return data;
}
