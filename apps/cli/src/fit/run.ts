import { availableParallelism, totalmem } from "node:os";
import { type Estimator, fit } from "@covarium/core";
import { writeEstimate } from "@covarium/io";
import type { ThreadExecutor } from "@covarium/workers";
import { tell } from "../messages.js";
import { pluginUrls, registry } from "../plugins.js";
import { createProgressDisplay } from "../progress.js";
import { type InputFlags, loadMatrixOptions, readInput } from "./inputs.js";
import { type OutputFlags, planOutputs } from "./outputs.js";
import { summarize } from "./summary.js";

export interface FitFlags extends InputFlags, OutputFlags {
  readonly threads?: number;
  readonly memoryLimit?: number;
}

/** With fewer variables, tuning ends sooner than threads can start. */
const THREADS_FROM_VARIABLES = 100;
/** The dense matrices that one thread may hold in an iterative fit. */
const MATRICES_PER_THREAD = 32;

async function startThreads(
  asked: number | undefined,
  p: number,
  memoryLimit: number,
): Promise<ThreadExecutor | undefined> {
  const affordable = Math.floor(memoryLimit / (8 * MATRICES_PER_THREAD * p * p));
  const threads = asked ?? (p < THREADS_FROM_VARIABLES ? 1 : Math.min(availableParallelism(), affordable));
  return threads > 1
    ? (await import("@covarium/workers")).createThreadExecutor({ plugins: pluginUrls(), threads })
    : undefined;
}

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

  const memoryLimit = flags.memoryLimit
    ? flags.memoryLimit * 2 ** 30
    : Math.min(totalmem(), process.constrainedMemory() || totalmem());
  const executor = await startThreads(flags.threads, input.variables.length, memoryLimit);
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interruption.abort());
  const display = createProgressDisplay();
  const estimate = await fit(estimator, input, options, {
    registry,
    executor,
    signal,
    memoryLimit,
    onProgress: display.update,
  }).finally(() => {
    display.stop();
    return executor?.close();
  });

  for (const { message } of estimate.warnings) tell("warning", message);
  const summary = summarize(
    input,
    estimate,
    outputs.map(({ path, content }) => `${content} to ${path === "-" ? "standard output" : path}`),
  );
  for (const output of outputs) await writeEstimate(output.path, estimate, { ...output, signal });
  (outputs.some(({ path }) => path === "-") ? process.stderr : process.stdout).write(summary);
}
