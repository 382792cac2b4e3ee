import { type CompareOptions, compare } from "@covarium/analysis";
import { NumericalError } from "@covarium/core";
import { droppedBy, loadMethods } from "../fit/option-files.js";
import { givesFactors, isWide, wideWorkload } from "../fit/workload.js";
import { tell } from "../messages.js";
import type { MethodFlags } from "../method-groups.js";
import { type ReadingFlags, readObservations, withSideColumns } from "../reading.js";
import { checkReportPath, type ReportFlags, remarksOn, reportTitle, writeReport } from "../reporting.js";
import { interruptSignal, runWithFlags } from "../running.js";
import { describeComparison } from "./table.js";

export interface CompareFlags extends ReadingFlags, ReportFlags, Pick<CompareOptions, "by" | "folds" | "split"> {
  readonly json?: boolean;
}

/** With fewer variables a comparison ends sooner than threads can start. */
const THREADS_FROM_VARIABLES = 40;

/** `forWide` gives the methods for a table with many variables and fewer rows, if none were named. */
export async function runCompare(
  file: string,
  chosen: readonly MethodFlags[],
  shared: Record<string, unknown>,
  flags: CompareFlags,
  forWide?: () => readonly MethodFlags[],
): Promise<void> {
  await checkReportPath(flags, file);
  const data = await readObservations(file, flags);
  const { variables } = data;
  const asked = withSideColumns(shared, data);
  const [p, n] = [variables.length, data.rows.rows];
  const suited = isWide(p, n) ? forWide?.() : undefined;
  if (suited)
    tell(
      "note",
      "There are many variables and fewer rows, so only methods that work from factors are ranked. To add others, name them all in --methods.",
    );
  const listed = suited ?? chosen;
  const methods = await loadMethods(listed, variables, () => droppedBy(asked, data));
  const options = {
    ...asked,
    by: flags.by,
    folds: flags.folds,
    split: flags.split,
  };
  const factored = listed.every((named) => givesFactors(named.method, { ...asked, ...named.options }, p, n));
  const workload = factored ? wideWorkload(n) : { variables: p, brief: p < THREADS_FROM_VARIABLES };
  const signal = interruptSignal();
  const comparison = await runWithFlags(flags, workload, signal, (run) => compare(methods, data, options, run));

  for (const { message } of comparison.warnings ?? []) tell("warning", message);
  for (const { label, failure } of comparison.rows) if (failure) tell("warning", `${label} failed: ${failure.message}`);
  (flags.json ? process.stderr : process.stdout).write(describeComparison(comparison));
  if (flags.json)
    process.stdout.write(`${JSON.stringify({ format: "covarium-comparison", version: 1, ...comparison })}\n`);
  if (comparison.rows[0].failure)
    throw new NumericalError("no-estimate", "No method could be scored.", "The warnings above say why.");
  await writeReport(flags, { title: reportTitle(file), comparison, data, notices: remarksOn(data) }, signal);
}
