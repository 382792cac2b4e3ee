import { DataError, listNames } from "../errors.js";
import { type DenseMatrix, selectRows } from "../matrix/dense.js";
import type { CommonOptions } from "../options/common.js";
import type { Warn } from "../run/session.js";
import type { NamedTable } from "./table.js";

const CELLS_NAMED = 3;

/** Refuses a table with a missing value, and names the first few cells. */
export function requireComplete(
  { matrix, names }: NamedTable,
  what: string,
  cure = "Fill in every value.",
): DenseMatrix {
  const { data, columns } = matrix;
  const cells: string[] = [];
  const variables = new Set<string>();
  let count = 0;
  for (let k = 0; k < data.length; k++) {
    if (!Number.isNaN(data[k])) continue;
    const name = names[k % columns];
    variables.add(name);
    if (++count <= CELLS_NAMED) cells.push(`row ${Math.floor(k / columns) + 1}, column ${listNames([name])}`);
  }
  if (count === 0) return matrix;
  const amount = count === 1 ? "a missing value" : `${count} missing values`;
  const problem = `The ${what} has ${amount}: ${cells.join("; ")}${count > CELLS_NAMED ? "; and more" : ""}.`;
  throw new DataError("missing-values", problem, cure, { variables: [...variables] });
}

export function applyMissingPolicy(table: NamedTable, policy: CommonOptions["missing"], warn: Warn): DenseMatrix {
  if (policy === "error") {
    return requireComplete(table, "table", 'Fill them in, or use `missing: "drop-rows"` to leave such rows out.');
  }
  const { rows, columns, data } = table.matrix;
  const complete = Array.from({ length: rows }, (_, i) => i).filter(
    (i) => !data.subarray(i * columns, (i + 1) * columns).some(Number.isNaN),
  );
  if (complete.length === rows) return table.matrix;
  if (complete.length < 2) {
    requireComplete(table, "table", "Fewer than two rows are complete. Leave out the columns with many gaps.");
  }
  warn("rows-dropped", `Left out ${rows - complete.length} of ${rows} rows for their missing values.`);
  return selectRows(table.matrix, complete);
}
