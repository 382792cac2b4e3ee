// Codes for missing values, among the variables and the covariates as they were given.
import { listNames } from "../../base/errors.js";
import { formatCount, formatRows } from "../../base/words.js";
import { positionOf, type Sample } from "../../data/input/sample.js";
import { FAR, profileOf } from "../../data/pilots/profile.js";
import { spell } from "../../data/prepare/set-aside-words.js";
import type { CellScreen } from "../../data/screen/cells.js";
import { placeOf, valueAt } from "./cell-words.js";
import type { Review } from "./subject.js";

export function reviewCodes(sample: Sample, screen: CellScreen, { options, warn }: Review): void {
  const cells = screen.suspects().filter(({ reason }) => reason === "code");
  if (cells.length === 0) return;
  const codes = [...new Set(cells.map((cell) => valueAt(sample, cell)))].slice(0, 5).map(spell);
  const names = [...new Set(cells.map(({ j }) => j))].sort((a, b) => a - b).map((j) => sample.variables[j]);
  const [subject, first] =
    cells.length > 1
      ? [`${formatCount(cells.length, "cell")} of ${listNames(names)} hold`, "first "]
      : ["One cell holds", ""];
  const policy = options.missing === "error" ? ' `missing: "em"`' : "";
  warn(
    "missing-code",
    `${subject} ${codes.join(" or ")}, far from the other values (${first}in ${placeOf(sample, cells[0])}). If that marks a missing value, use \`na: "${codes.join(",")}"\`${policy}, or \`clean: "cells"\`.`,
  );
}

/** A wild value of a covariate flattens its slope, so that its effect stays in every variable. */
export function reviewCovariates(sample: Sample, { options, warn }: Review): void {
  for (const { name, values, levels } of sample.design ?? []) {
    if (levels) continue;
    const { median, scale, doubt, codes } = profileOf(values);
    const rows = [...values.keys()].filter(
      (i) => codes.includes(values[i]) || Math.abs(values[i] - median) > 3 * FAR * doubt * scale,
    );
    if (rows.length === 0) continue;
    const shown = [...new Set(rows.map((i) => values[i]))].slice(0, 3).map(spell);
    const policy = options.missing === "error" ? ' `missing: "drop-rows"`' : "";
    const cure =
      codes.length > 0
        ? `If that marks a missing value, use \`na: "${codes.map(spell).join(",")}"\`${policy}.`
        : "Correct it, or remove those rows.";
    const place = formatRows(rows.map((i) => positionOf(sample, i)));
    warn(
      codes.length > 0 ? "missing-code" : "wild-cells",
      `The covariate ${listNames([name])} holds ${shown.join(" or ")} in ${place}, far from its other values, so its effect is not taken out. ${cure}`,
    );
  }
}
