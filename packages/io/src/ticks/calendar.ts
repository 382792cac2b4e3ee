// Dates and clock times as seconds. `Date.parse` would drop microseconds, roll 30 February over and use the local zone.

export const DAY = 86_400;

const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))$/;
/** With points the day always comes first. With slashes or hyphens it depends on the country. */
const DAY_FIRST = /^(\d\d?)\.(\d\d?)\.(\d{4})$/;
const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])m)?\s*(?:(z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?)$/i;

export const AMBIGUOUS_DATE = /^\d\d?([-/])\d\d?\1\d{2,4}\b/;

/** The seconds from 1970 to the start of the day, or undefined if there is no such day. */
export function parseDate(text: string): number | undefined {
  const iso = YEAR_FIRST.exec(text);
  const parts = iso ? [iso[1], iso[3] ?? iso[5], iso[4] ?? iso[6]] : DAY_FIRST.exec(text)?.slice(1).reverse();
  if (!parts) return undefined;
  const [year, month, day] = parts.map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : undefined;
}

export interface Clock {
  /** After midnight, in UTC if it is `zoned`. */
  readonly seconds: number;
  readonly zoned: boolean;
}

export function parseClock(text: string): Clock | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, rest = "0", half, utc, sign, zoneHours = "0", zoneMinutes = "0"] = match;
  const seconds = Number(rest.includes(",") ? rest.replace(",", ".") : rest);
  // The 61st second is a leap second.
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || seconds >= 61) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const offset = (sign === "-" ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return { seconds: 3600 * hour + 60 * Number(minutes) - offset + seconds, zoned: Boolean(utc ?? sign) };
}
