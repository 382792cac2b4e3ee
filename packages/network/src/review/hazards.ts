// What `inferNetwork` corrects for by itself, sought in the rows of a fit that did not.
import { type Dense, listNames, type ObservationsInput, type Warning } from "@covarium/core";
import { type RowSource, transposed } from "@covarium/core/internal";
import { eachRow } from "../evidence/columns.js";
import { isOrdinal, relativeKind } from "../evidence/kinds.js";
import { shiftingLabels } from "../evidence/labels.js";

interface Fitted {
  readonly transform?: unknown;
  readonly pilot?: unknown;
  readonly adjustFor?: unknown;
  readonly foldBy?: unknown;
  readonly groupBy?: unknown;
}

/** Each says how the links of a fit with these options mislead. `logged` rows were counts or shares before their logarithm. */
export async function hazardsOf(
  input: Pick<ObservationsInput, "covariates"> & { readonly rows: Dense },
  { transform, pilot, adjustFor, foldBy, groupBy }: Fitted,
  logged = false,
): Promise<Warning[]> {
  const columns = transposed(input.rows);
  const restored = (value: number): number => {
    const count = Math.exp(value);
    return Math.abs(count - Math.round(count)) < 1e-12 * count ? Math.round(count) : count;
  };
  const kind = relativeKind(logged ? { ...columns, data: columns.data.map(restored) } : columns);
  const hazards: Warning[] = [];
  if (kind && transform !== "clr" && transform !== "log-cpm") {
    const how = kind === "counts" ? "counts, which all rise with a row's total" : "shares of a whole";
    hazards.push({ code: "counts", message: `The values look like ${how}, and that links unrelated variables.` });
  }
  if (!kind && pilot !== "polychoric" && 2 * eachRow(columns).filter(isOrdinal).length >= columns.rows)
    hazards.push({
      code: "ordinal",
      message: "The values look like ordinal answers, and taken as numbers they make links too weak.",
    });
  const taken = [adjustFor, foldBy, groupBy].flat();
  const shifting = await shiftingLabels(input, { n: input.rows.rows } as RowSource, columns);
  const labels = shifting.map(({ name }) => name).filter((name) => !taken.includes(name));
  if (labels.length > 0)
    hazards.push({
      code: "groups",
      message: `The means differ by ${listNames(labels)}, and pooling the rows links unrelated variables.`,
    });
  return hazards;
}
