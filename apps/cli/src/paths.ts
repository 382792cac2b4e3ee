// The paths that flags name, where - is standard output.
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { refuse } from "./messages.js";

export const placeOf = (path: string): string => (path === "-" ? "standard output" : path);

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

export async function protectInput(input: string, flag: string, path: string): Promise<void> {
  if (await isSameFile(input, path)) refuse(`${flag} would overwrite the input, ${input}.`, "Choose another name.");
}

/** Gives a function that reserves a path for a flag, and refuses one that is an input or that another flag has. */
export function destinations(
  inputs: readonly (string | undefined)[],
  json?: boolean,
): (flag: string, path: string) => Promise<void> {
  const taken = new Map(json ? [["-", "--json"]] : []);
  return async (flag, path) => {
    const place = path === "-" ? path : resolve(path);
    const other = taken.get(place);
    if (other && path === "-")
      refuse(`${other} and ${flag} - both ask for standard output.`, `Choose one, or give ${flag} a file.`);
    if (other) refuse(`${other} and ${flag} both name ${path}.`, "Give each its own file.");
    for (const input of inputs) if (input !== undefined) await protectInput(input, flag, path);
    taken.set(place, path === "-" ? `${flag} -` : flag);
  };
}
