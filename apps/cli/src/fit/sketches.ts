import { DataError, listNames, type SketchesInput } from "@covarium/core";
import { type MatrixFile, type ReadTableOptions, readTable, type TableFile } from "@covarium/io";

export interface SketchFiles extends SketchesInput {
  readonly variables: readonly string[];
  readonly notices: readonly string[];
  /** The file of sketches, as it was read. */
  readonly source: TableFile | MatrixFile;
}

/** Joins sketches to the projection in a file, whose rows are matched to them by label, or else taken in order. */
export async function withProjection(
  source: TableFile | MatrixFile,
  file: string,
  format: ReadTableOptions,
): Promise<SketchFiles> {
  const { rows, variables, labels: given, notices } = await readTable(file, { ...format, keepTotals: true });
  // Row numbers say nothing of which row is which.
  const labels = given?.some((label) => source.variables.includes(label) || !/^\d+$/.test(label)) ? given : undefined;
  const unmatched = source.variables.filter((name) => labels && labels.filter((label) => label === name).length !== 1);
  if (unmatched.length > 0) {
    const problem = `The projection in ${file} does not have exactly one row for ${listNames(unmatched)}.`;
    throw new DataError("bad-names", problem, "Label its rows with the column names of the sketches.");
  }
  return {
    kind: "sketches",
    ...(source.kind === "covariance" ? { matrix: source.matrix, n: source.n } : { rows: source.rows }),
    projection: labels ? source.variables.map((name) => rows.getRow(labels.indexOf(name))) : rows,
    variables,
    notices: [...source.notices, ...notices.map((notice) => `In ${file}: ${notice}`)],
    source,
  };
}
