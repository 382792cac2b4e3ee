import { join } from "node:path";

/** A few bytes at a time, so that every mark and character is split somewhere. */
export async function* stream(content, step = 3) {
  const bytes = Buffer.from(content);
  for (let k = 0; k < bytes.length; k += step) yield bytes.subarray(k, k + step);
}

/** For long content. */
export const whole = (content) => stream(content, 2 ** 16);

export const fixture = (name) => join(import.meta.dirname, "../fixtures", name);
