// The first touch of fresh memory costs as much as some of the routines do, so their workspace is kept between calls.

let idle: WeakRef<Float64Array> | undefined;

/** Lends room for `count` doubles, which hold anything. A call made meanwhile gets its own. */
export function withScratch<T>(count: number, use: (space: Float64Array) => T): T {
  const kept = idle?.deref();
  const space = kept && kept.length >= count ? kept : new Float64Array(count);
  idle = undefined;
  try {
    return use(space.subarray(0, count));
  } finally {
    idle = new WeakRef(space);
  }
}
