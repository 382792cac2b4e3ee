import type { Input, RunOptions } from "@covarium/core";
import { inferNetwork, measureNodes, type NetworkOptions } from "@covarium/network";
import { releaseHeld } from "../fit/held.js";
import { readForFit, rowCountOf } from "../fit/inputs.js";
import { tell } from "../messages.js";
import { doubtOrientation } from "../orientation.js";
import { placeOf } from "../paths.js";
import { remarksOn } from "../reporting.js";
import { interruptSignal, runWithFlags, type Workload } from "../running.js";
import { planOutputs } from "./outputs.js";
import type { NetworkFlags, NetworkResult } from "./result.js";
import { communitiesOf, readStyling } from "./styling.js";
import { summarize } from "./summary.js";

/** With fewer variables the tests end sooner than threads can start. */
const THREADS_FROM = 1000;

/** A thread holds a few copies of the table, and nothing p x p. */
const workloadOf = (p: number, n = p): Workload => ({
  variables: Math.ceil(Math.sqrt(p * Math.min(n, p))),
  brief: p < THREADS_FROM,
});

export async function runNetwork(file: string, flags: NetworkFlags, given: NetworkOptions): Promise<void> {
  const outputs = await planOutputs(file, flags);
  const [measured, drawn] = [outputs.some(({ needs }) => needs), outputs.some(({ needs }) => needs === "figure")];
  const { input, options, held } = await readForFit(undefined, given, file, { ...flags, keepLabels: true });
  const doubt = input.kind === "observations" && !flags.transpose && doubtOrientation(input);
  if (doubt) tell("warning", doubt);
  const styling = await readStyling(flags, input.variables, drawn);
  const signal = interruptSignal();

  /** All that runs on the threads or the queue. */
  const analyse = async (run: RunOptions): Promise<NetworkResult> => {
    const network = await inferNetwork(input as Input, options, run);
    return { network, nodes: measured ? await measureNodes(network, { seed: network.options.seed }, run) : undefined };
  };
  const analysis = runWithFlags(flags, workloadOf(input.variables.length, rowCountOf(input)), signal, analyse);
  const { unsaid } = await releaseHeld(
    held,
    analysis.then(({ network }) => network),
  );
  const { network, nodes = [], ...rest } = await analysis;
  for (const { message } of network.warnings) tell("warning", message);

  const style = { ...(!styling.groups && communitiesOf(nodes)), seed: network.options.seed, ...styling };
  const figure = drawn ? (await import("@covarium/report")).drawNetwork(network, style) : undefined;
  const result = { ...rest, network, nodes, figure };
  const notices = [...(doubt ? [doubt] : []), ...unsaid, ...remarksOn(input)];
  for (const { path, write } of outputs)
    await write(path, result as Required<NetworkResult>, { file, notices, signal });
  const written = outputs.map(({ path, content }) => `${content} to ${placeOf(path)}`);
  (outputs.some(({ path }) => path === "-") ? process.stderr : process.stdout).write(summarize(input, result, written));
}
