// What is written, in one form that every format of table can take.
import {
  DenseMatrix,
  type Estimate,
  type LowRankMatrix,
  type MlMatrix,
  SparseMatrix,
  UsageError,
} from "@covarium/core";
import { edgeLimit, strongestCorrelations, wasmBackend } from "@covarium/core/internal";
import { nonzerosOf } from "./matrix-market.js";

export interface Tabular {
  readonly header: readonly string[];
  readonly count: number;
  rows(): Iterable<readonly unknown[]>;
  /** The numbers alone and the names of their columns, if that is all there is but for labels. */
  readonly numbers?: { readonly matrix: MlMatrix; readonly names: readonly string[]; readonly flat?: boolean };
}

/** With `labels`, a first column without a name holds them. */
export function ofMatrix(matrix: MlMatrix, names: readonly string[], labels?: readonly string[]): Tabular {
  return {
    header: labels ? ["", ...names] : names,
    count: matrix.rows,
    *rows() {
      for (let i = 0; i < matrix.rows; i++) yield labels ? [labels[i], ...matrix.getRow(i)] : matrix.getRow(i);
    },
    numbers: { matrix, names },
  };
}

export function ofRows(header: readonly string[], rows: readonly (readonly unknown[])[]): Tabular {
  return { header, count: rows.length, rows: () => rows };
}

function ofStrongest(lowRank: LowRankMatrix, variables: readonly string[], most: number): Tabular {
  const roots = lowRank.diag().map(Math.sqrt);
  return ofRows(
    ["from", "to", "weight", "correlation"],
    strongestCorrelations(lowRank, most, wasmBackend).map(({ from, to, weight }) => [
      variables[from],
      variables[to],
      weight * roots[from] * roots[to],
      weight,
    ]),
  );
}

/** Each pair with a nonzero entry in the matrix that was estimated, with that entry and its unitless form. */
function ofPairs(estimate: Estimate<unknown>): Tabular {
  const { estimates, variables, diagnostics, lowRank } = estimate;
  const most = edgeLimit(estimate);
  if (lowRank && most) return ofStrongest(lowRank, variables, most);
  const matrix = lowRank?.weights.every((weight) => weight === 0) ? lowRank.residual : estimate[estimates];
  const roots = matrix.diag().map(Math.sqrt);
  const [name, sign] = estimates === "covariance" ? ["correlation", 1] : ["partialCorrelation", -1];
  return {
    header: ["from", "to", "weight", name],
    count: diagnostics.nonzeroPairs,
    *rows() {
      for (const [i, from] of variables.entries())
        for (const [j, value] of nonzerosOf(matrix, i))
          if (j > i) yield [from, variables[j], value, (sign * value) / roots[i] / roots[j]];
    },
  };
}

/** The p x p matrices of several groups, one below another. */
function ofStack(groups: readonly { label: string; matrix: MlMatrix }[], variables: readonly string[]): Tabular {
  return {
    header: ["group", "variable", ...variables],
    count: groups.length * variables.length,
    *rows() {
      for (const { label, matrix } of groups)
        for (const [i, variable] of variables.entries()) yield [label, variable, ...matrix.getRow(i)];
    },
  };
}

const numbered = (count: number): string[] => Array.from({ length: count }, (_, k) => String(k + 1));

/** A matrix, a list of numbers, of variables, of groups of variables, of labelled matrices or of records; or the edges of any estimate. */
export function ofDetail(estimate: Estimate<unknown>, name: string): Tabular {
  const { details, method, variables } = estimate;
  const value: unknown = Object(details)[name];
  const namesFor = (count: number): readonly string[] => (count === variables.length ? variables : numbered(count));
  if (value instanceof DenseMatrix || value instanceof SparseMatrix)
    return ofMatrix(value, namesFor(value.columns), namesFor(value.rows));
  if (ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] === "number")) {
    const data = Float64Array.from(value as Float64Array);
    const header = [data.length === variables.length ? "variable" : "index", name];
    const numbers = { matrix: new DenseMatrix(data.length, 1, data), names: [name], flat: true };
    return {
      ...ofRows(
        header,
        namesFor(data.length).map((label, k) => [label, data[k]]),
      ),
      numbers,
    };
  }
  if (value === undefined && name === "edges") return ofPairs(estimate);
  if (!Array.isArray(value))
    throw new UsageError("unknown-detail", `With these options ${method} has no ${name} to write.`, "Leave it out.");
  if (value[0]?.matrix?.getRow) return ofStack(value, variables);
  if (Array.isArray(value[0]) || name === "groups")
    return ofRows(
      ["variable", "group"],
      value.flatMap((group: unknown[], k) => group.map((member) => [member, k + 1])),
    );
  const records = value.map((item) => (typeof item === "string" ? { variable: item } : item));
  // An empty list shows no fields, and the one that may well be empty is that of a graph.
  const columns = Object.keys(records[0] ?? (/edges$/i.test(name) ? { from: 0, to: 0, weight: 0 } : {}));
  return ofRows(
    columns,
    records.map((record) => columns.map((column) => record[column])),
  );
}
