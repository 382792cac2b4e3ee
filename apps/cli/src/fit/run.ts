import { type Estimator, fit } from "@covarium/core";
import { writeEstimate } from "@covarium/io";
import { tell } from "../messages.js";
import { interruptSignal, type RunFlags, runWithFlags } from "../running.js";
import { type InputFlags, loadMatrixOptions, readInput } from "./inputs.js";
import { type OutputFlags, planOutputs } from "./outputs.js";
import { summarize } from "./summary.js";

export interface FitFlags extends InputFlags, OutputFlags, RunFlags {}

/** With fewer variables, tuning ends sooner than threads can start. */
const THREADS_FROM_VARIABLES = 100;

export async function runFit(
  estimator: Estimator,
  file: string,
  flags: FitFlags,
  given: Record<string, unknown>,
): Promise<void> {
  const outputs = await planOutputs(file, flags);
  const input = await readInput(file, flags);
  for (const notice of input.notices) tell("note", notice);
  const options = await loadMatrixOptions(estimator, given, input.variables);

  const variables = input.variables.length;
  const workload = { variables, brief: variables < THREADS_FROM_VARIABLES };
  const signal = interruptSignal();
  const estimate = await runWithFlags(flags, workload, signal, (run) => fit(estimator, input, options, run));

  for (const { message } of estimate.warnings) tell("warning", message);
  const summary = summarize(
    input,
    estimate,
    outputs.map(({ path, content }) => `${content} to ${path === "-" ? "standard output" : path}`),
  );
  for (const output of outputs) await writeEstimate(output.path, estimate, { ...output, signal });
  (outputs.some(({ path }) => path === "-") ? process.stderr : process.stdout).write(summary);
}
