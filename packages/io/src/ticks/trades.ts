// One asset's trades as they are read, and then in time order with one price for each time.

/** The positions of finite keys in ascending order: a radix sort on their bytes, so linear in their number. */
function ascendingOrder(keys: Float64Array): Uint32Array {
  // Big-endian, with the sign bit flipped and a negative number's other bits too, doubles sort as their bytes do.
  const bytes = new Uint8Array(8 * keys.length);
  const view = new DataView(bytes.buffer);
  let [order, next] = [new Uint32Array(keys.length), new Uint32Array(keys.length)];
  for (let k = 0; k < keys.length; k++) {
    order[k] = k;
    view.setFloat64(8 * k, Math.abs(keys[k]));
    bytes[8 * k] |= 0x80;
    if (keys[k] < 0) for (let b = 8 * k; b < 8 * k + 8; b++) bytes[b] ^= 0xff;
  }
  const starts = new Uint32Array(257);
  for (let place = 7; place >= 0; place--) {
    starts.fill(0);
    for (let k = 0; k < keys.length; k++) starts[bytes[8 * k + place] + 1]++;
    if (starts.includes(keys.length)) continue;
    for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
    for (let k = 0; k < keys.length; k++) next[starts[bytes[8 * order[k] + place]]++] = order[k];
    [order, next] = [next, order];
  }
  return order;
}

/** Chance never puts so many shuffled rows in order. */
const LONG_RUN = 12;

export class Trades {
  #times = new Float64Array(16);
  #prices = new Float64Array(16);
  count = 0;
  inOrder = true;

  add(time: number, price: number): void {
    if (this.count === this.#times.length) {
      [this.#times, this.#prices] = [this.#times, this.#prices].map((full) => {
        const larger = new Float64Array(2 * full.length);
        larger.set(full);
        return larger;
      });
    }
    if (this.count > 0 && time < this.#times[this.count - 1]) this.inOrder = false;
    this.#times[this.count] = time;
    this.#prices[this.count++] = price;
  }

  /** Whether two long runs of rising times, one after the other, cover the same hours, as days without dates do. */
  repeatsItsHours(): boolean {
    const times = this.#times.subarray(0, this.count);
    if (times.some((time) => time < 0 || time > 86_400)) return false;
    let earlier: readonly [number, number] | undefined;
    for (let start = 0, end = 1; end <= times.length; end++) {
      if (end < times.length && times[end] >= times[end - 1]) continue;
      if (end - start >= LONG_RUN) {
        // The middle half of a run, which a stray row at either end does not move.
        const quarter = (end - start) >> 2;
        const [from, to] = [times[start + quarter], times[end - 1 - quarter]];
        if (earlier && from < earlier[1] && to > earlier[0]) return true;
        earlier = [from, to];
      }
      start = end;
    }
    return false;
  }

  /** Trades at one time become one at their median price, so the order of the rows never matters. Call it once. */
  finish(): { times: Float64Array; prices: Float64Array } {
    const order = this.inOrder ? undefined : ascendingOrder(this.#times.subarray(0, this.count));
    const [times, prices] = [this.#times, this.#prices].map((all) => {
      const filled = all.subarray(0, this.count);
      return order ? filled.map((_, k) => all[order[k]]) : filled;
    });
    let kept = 0;
    for (let start = 0, end = 1; end <= times.length; end++) {
      if (end < times.length && times[end] === times[start]) continue;
      if (end - start > 2) prices.subarray(start, end).sort();
      times[kept] = times[start];
      prices[kept++] = prices[(start + end - 1) >> 1] / 2 + prices[(start + end) >> 1] / 2;
      start = end;
    }
    return { times: times.subarray(0, kept), prices: prices.subarray(0, kept) };
  }
}
