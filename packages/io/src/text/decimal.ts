// Decimal digits to the nearest double, in place: a string for each cell would take most of a reader's time.

const [ZERO, PLUS, MINUS, LOWER_E] = [48, 43, 45, 101];
/** The powers of ten that a double holds exactly. */
const EXACT = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** An integer below this takes another digit and stays exact. */
const ROOM = 9e14;
/** Digits that follow those, which leaves room for NumPy's 19 in all. */
const MOST_EXTRA_DIGITS = 7;
/** Within this many powers of ten, no part of the products below overflows or underflows. */
const RANGE = 250;
/** Generous: the error of the product of two double-doubles is below 2^-102 of it. */
const UNCERTAINTY = 2 ** -96;

/** 10^k as the sum of two doubles, filled in on first use. */
const powers = new Float64Array(2 * (2 * RANGE + 1));

function fillPower(exponent: number, slot: number): void {
  // An integer of about 200 bits that is 10^exponent · 2^shift, whose leading double and remainder are the two parts.
  const shift = 200 - Math.round(exponent * Math.log2(10));
  const [ten, two] = [10n ** BigInt(Math.abs(exponent)), BigInt(shift)];
  const scaled = exponent < 0 ? (1n << two) / ten : ten << two;
  const high = Number(scaled);
  const unit = 2 ** -(shift >> 1);
  const rest = 2 ** -(shift - (shift >> 1));
  powers[slot] = high * unit * rest;
  powers[slot + 1] = Number(scaled - BigInt(high)) * unit * rest;
}

/** a·b less its rounded value `product`, exactly (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

/** (leading·10^extra + trailing)·10^exponent, or NaN where 100 bits do not settle its rounding. */
function nearest(leading: number, trailing: number, extra: number, exponent: number): number {
  if (extra > MOST_EXTRA_DIGITS || Math.abs(exponent) > RANGE) return Number.NaN;
  const slot = 2 * (exponent + RANGE);
  if (powers[slot] === 0) fillPower(exponent, slot);
  const shifted = leading * EXACT[extra];
  const remainder = productError(leading, EXACT[extra], shifted) + trailing;
  const digits = shifted + remainder;
  const lost = remainder - (digits - shifted);
  const high = digits * powers[slot];
  const low = productError(digits, powers[slot], high) + digits * powers[slot + 1] + lost * powers[slot];
  const above = high + (low + high * UNCERTAINTY);
  return above === high + (low - high * UNCERTAINTY) ? above : Number.NaN;
}

/** Where `scanDecimal` leaves its number. A double that is returned from a call is put on the heap. */
export const scanned = new Float64Array(1);

/**
 * Reads a plain number that starts at `start`, exactly as `Number` rounds it, and returns where it ends; or returns
 * `start` if there is none. `mark` is the code of the decimal mark. The text must end in a character that is no digit.
 */
export function scanDecimal(text: string, start: number, mark: number): number {
  let at = start;
  let code = text.charCodeAt(at);
  const negative = code === MINUS;
  if (negative || code === PLUS) code = text.charCodeAt(++at);
  const first = at;
  let leading = 0;
  let trailing = 0;
  let extra = 0;
  let point = -1;
  for (; ; code = text.charCodeAt(++at)) {
    const digit = code - ZERO;
    if (digit < 0 || digit > 9) {
      if (code !== mark || point >= 0) break;
      point = at;
    } else if (leading < ROOM) {
      leading = leading * 10 + digit;
    } else {
      trailing = trailing * 10 + digit;
      extra++;
    }
  }
  if (at - first === (point < 0 ? 0 : 1)) return start;
  let exponent = point < 0 ? 0 : point + 1 - at;
  if ((code | 32) === LOWER_E) {
    code = text.charCodeAt(++at);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = text.charCodeAt(++at);
    const digitsFrom = at;
    let power = 0;
    for (; code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at)) power = power * 10 + code - ZERO;
    if (at === digitsFrom) return start;
    exponent += sign * power;
  }
  // One operation on two exact doubles is rounded correctly (Clinger 1990).
  let value: number;
  if (extra > 0 || exponent < -22 || exponent > 22) value = nearest(leading, trailing, extra, exponent);
  else value = exponent < 0 ? leading / EXACT[-exponent] : leading * EXACT[exponent];
  if (Number.isNaN(value)) value = Number(text.slice(first, at).replace(",", "."));
  scanned[0] = negative ? -value : value;
  return at;
}
