import { type Estimator, fit } from "@covarium/core";
import { tell } from "../messages.js";
import { placeOf } from "../paths.js";
import { announce } from "../reading.js";
import { checkReportPath, type ReportFlags, remarksOn, reportTitle, writeReport } from "../reporting.js";
import { interruptSignal, type RunFlags, runWithFlags } from "../running.js";
import { reviewEdges } from "./edges.js";
import { releaseHeld } from "./held.js";
import { type InputFlags, readForFit, rowCountOf } from "./inputs.js";
import { withIntervals } from "./intervals.js";
import type { ManyFlags } from "./many-flags.js";
import {
  checkOutputSizes,
  type Output,
  type OutputFlags,
  planOutputs,
  remarkOnEdges,
  saveMoments,
  writeOutputs,
} from "./outputs.js";
import { summarize } from "./summary.js";
import { givesFactors, workloadOf } from "./workload.js";

export interface FitFlags extends InputFlags, ManyFlags, OutputFlags, ReportFlags, RunFlags {}

export async function runFit(
  estimator: Estimator,
  file: string,
  flags: FitFlags,
  given: Record<string, unknown>,
): Promise<void> {
  const outputs = await planOutputs(estimator, file, flags);
  await checkReportPath(flags, file);
  const asked = withIntervals(estimator, given, outputs, flags.matrix);
  const { input, options, held } = await readForFit(estimator, asked, file, { ...flags, keepLabels: true });
  const [p, n] = [input.variables.length, rowCountOf(input)];
  await checkOutputSizes(outputs, p, input.kind === "observations" && givesFactors(estimator, options, p, n));
  const workload = workloadOf(estimator, options, p, n);
  const signal = interruptSignal();
  await saveMoments(outputs, input, signal);
  const fitting = runWithFlags(flags, workload, signal, (run) => fit(estimator, input, options, run));
  const { estimate, unsaid } = await releaseHeld(held, fitting);

  for (const { message } of estimate.warnings) tell("warning", message);
  const remark = remarkOnEdges(outputs, estimate);
  if (remark) tell("note", remark);
  const listed = outputs.some(({ detail }) => detail === "edges");
  const ofEdges = await reviewEdges(estimate, input, { ...flags, listed });
  announce(ofEdges);
  const report: Output[] = flags.report ? [{ path: flags.report, content: "a report" }] : [];
  const summary = summarize(
    input,
    estimate,
    [...outputs, ...report].map(
      ({ path, content, detail }) =>
        `${remark && detail === "edges" ? "the strongest links" : content} to ${placeOf(path)}`,
    ),
  );
  await writeOutputs(outputs, estimate, input, signal);
  const notices = [...unsaid, ...remarksOn(ofEdges), ...remarksOn(input)];
  await writeReport(flags, { title: reportTitle(file), estimate, data: input, notices }, signal);
  (outputs.some(({ path }) => path === "-") ? process.stderr : process.stdout).write(summary);
}
