// The groups of rows that a column names, and how each is to be prepared.

import {
  DataError,
  DenseMatrix,
  formatCount,
  type Input,
  listNames,
  type ObservationsInput,
  UsageError,
} from "@covarium/core";
import type { covariateOf, RowSource, Session } from "@covarium/core/internal";
import { type NetworkOptions, networkSchema } from "../contract/options.js";
import { accept } from "../evidence/accept.js";
import { type Frame, frameOf, membersOf, sampleOf } from "../resample/frame.js";

const FEWEST_ROWS = 10;

function readSample(input: Input, between: string, options: NetworkOptions): RowSource {
  const asLabels = `${between}:labels`;
  const adjustFor = [asLabels, ...(options.adjustFor ?? []).filter((name) => name !== between && name !== asLabels)];
  try {
    return sampleOf(input, { ...options, adjustFor }, "`between`");
  } catch (error) {
    if (
      !(error instanceof UsageError && error.code === "unknown-column" && error.problem.includes(listNames([between])))
    )
      throw error;
    throw new UsageError(error.code, `\`between\` names ${listNames([between])}, which is no column.`, error.cure);
  }
}

/** The transform and the covariates that the options leave open are chosen as for the network of all the rows. */
async function settle(
  input: Input,
  sample: RowSource,
  given: NetworkOptions,
  session: Session,
): Promise<NetworkOptions> {
  const { rows, variables, positions, n } = sample;
  const covariates = Object.entries((input as ObservationsInput).covariates ?? {})
    .filter(([name]) => name !== given.foldBy && given.adjustFor === undefined)
    .map(([name, cells]) => [name, Array.from({ length: n }, (_, t) => cells[positions?.[t] ?? t])]);
  const { options } = await accept(
    { kind: "observations", rows: DenseMatrix.wrap(rows), variables, covariates: Object.fromEntries(covariates) },
    networkSchema.parse({ transform: given.transform, dropConstant: given.dropConstant }),
    { ...session, warn() {}, note() {} },
  );
  return { ...given, transform: options.transform, adjustFor: given.adjustFor ?? options.adjustFor };
}

/** The frame of the rows that have a label. The column is read as a covariate, and then is none. */
function groupsOf(sample: RowSource, between: string): { frame: Frame; members: number[][]; labels: string[] } {
  const { design = [] } = sample;
  const { values, levels = [] } = design.find(({ name }) => name === between) as ReturnType<typeof covariateOf>;
  const labelOf = ([row]: readonly number[]): string => levels[values[row]];
  const members = membersOf(values).sort((a, b) => labelOf(a).localeCompare(labelOf(b), "en", { numeric: true }));
  const name = listNames([between]);
  if (members.length < 2)
    throw new DataError("too-few-groups", `${name} has one value.`, "Give `between` a column with two or more.");
  const small = members.filter(({ length }) => length < FEWEST_ROWS).map(labelOf);
  if (small.length > 0)
    throw new DataError(
      "too-few-rows",
      `Of the ${members.length} groups of ${name}, ${listNames(small)} ${small.length > 1 ? "have" : "has"} under ${FEWEST_ROWS} rows.`,
      "Merge the small groups, or blank their labels to leave them out.",
    );
  const frame = frameOf({ ...sample, design: design.filter((covariate) => covariate.name !== between) });
  return { frame, members, labels: members.map(labelOf) };
}

export async function readGroups(input: Input, between: string, given: NetworkOptions, session: Session) {
  const settings = await settle(input, readSample(input, between, given), given, session);
  const groups = groupsOf(readSample(input, between, settings), between);
  const table = Object("kind" in input ? Object(input).rows : input);
  const left = (table.length ?? table.rows) - groups.frame.rows.rows;
  if (left > 0)
    session.warn(
      "rows-dropped",
      `The comparison leaves out ${formatCount(left, "row")}, for want of a label or a value.`,
    );
  return { ...groups, settings };
}
