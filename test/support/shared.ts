// Real data and outside answers, from the folder named by COVARIUM_SHARED.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve(import.meta.dirname, "../..", process.env.COVARIUM_SHARED ?? "../shared");

export const hasShared = existsSync(join(folder, "reference"));

if (!hasShared && process.env.COVARIUM_REQUIRE_SHARED) throw new Error(`No reference folder in ${folder}.`);

export const sharedPath = (name) => join(folder, name);

export function referenceCase(id) {
  const reference = JSON.parse(readFileSync(sharedPath(`reference/${id}.json`), "utf8"));
  const lines = readFileSync(sharedPath(`reference/${reference.input.file}`), "utf8")
    .trim()
    .split("\n");
  return { ...reference, rows: lines.slice(1).map((line) => line.split(",").map(Number)) };
}
