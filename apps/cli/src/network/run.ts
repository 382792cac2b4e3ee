import type { Estimator, RunOptions } from "@covarium/core";
import { measureNodes } from "@covarium/network";
import { releaseHeld } from "../fit/held.js";
import { readForFit, rowCountOf } from "../fit/inputs.js";
import { tell } from "../messages.js";
import { doubtOrientation } from "../orientation.js";
import { placeOf } from "../paths.js";
import { remarksOn } from "../reporting.js";
import { interruptSignal, runWithFlags, type Workload } from "../running.js";
import { checkResampling, comparisonOf, networkOf } from "./analyse.js";
import { planOutputs } from "./outputs.js";
import { graphOf, measureOf, type NetworkFlags, type NetworkResult } from "./result.js";
import { communitiesOf, readStyling } from "./styling.js";
import { summarize } from "./summary.js";

/** With fewer variables the tests end sooner than threads can start. */
const THREADS_FROM = 1000;

/** A thread holds a few copies of the table, and nothing p x p. */
const workloadOf = (p: number, n = p): Workload => ({
  variables: Math.ceil(Math.sqrt(p * Math.min(n, p))),
  brief: p < THREADS_FROM,
});

/** Betweenness takes about nodes x edges steps. Past this many, only --out-nodes waits for it. */
const MOST_PATH_STEPS = 1e7;

export async function runNetwork(
  file: string,
  flags: NetworkFlags,
  given: Record<string, unknown>,
  method: Estimator | undefined,
): Promise<void> {
  checkResampling(flags);
  const outputs = await planOutputs(file, flags);
  const [measured, drawn] = [outputs.some(({ needs }) => needs), outputs.some(({ needs }) => needs === "figure")];
  const { between, bootstrap, timeOrdered } = flags;
  const read = await readForFit(method, given, file, {
    ...flags,
    keepLabels: true,
    ...(method && ["data", "prices"].includes(flags.input) && { stream: false }),
  });
  const { options, held } = read;
  const input = timeOrdered === undefined ? read.input : { ...read.input, timeOrdered };
  const doubt = input.kind === "observations" && !flags.transpose && doubtOrientation(input);
  if (doubt) tell("warning", doubt);
  const styling = await readStyling(flags, input.variables, drawn);
  const signal = interruptSignal();

  /** All that runs on the threads or the queue. */
  const analyse = async (run: RunOptions): Promise<NetworkResult> => {
    // The comparison is first, since it is the likelier to refuse the data.
    const comparison = await comparisonOf(input, options, flags, run);
    const network = await networkOf(input, options, method, flags, run);
    const listed = outputs.some(({ needs }) => needs === "nodes");
    const cheap = network.variables.length * network.edges.length <= MOST_PATH_STEPS;
    const betweenness = flags.outNodes !== undefined || (listed && cheap);
    if (listed && !betweenness) tell("note", "Betweenness is slow for so large a network. Add --out-nodes to have it.");
    const { seed } = network.options;
    const nodes = measured ? await measureNodes(graphOf(network), { seed, betweenness }, run) : undefined;
    return { network, comparison, nodes };
  };
  const p = input.variables.length;
  const workload = workloadOf(p, method || between !== undefined ? p : rowCountOf(input));
  const brief = workload.brief && (bootstrap ?? between) === undefined;
  const analysis = runWithFlags(flags, { ...workload, brief }, signal, analyse);
  const { unsaid } = await releaseHeld(
    held,
    analysis.then(({ network }) => network),
  );
  const { network, nodes = [], ...rest } = await analysis;
  for (const { message } of [...network.warnings, ...(rest.comparison?.warnings ?? [])]) tell("warning", message);

  const style = {
    ...(!styling.groups && communitiesOf(nodes)),
    seed: network.options.seed,
    linksTitle: measureOf(network),
    ...styling,
  };
  const figure = drawn ? (await import("@covarium/report")).drawNetwork(graphOf(network), style) : undefined;
  const result = { ...rest, network, nodes, figure };
  const notices = [...(doubt ? [doubt] : []), ...unsaid, ...remarksOn(input)];
  for (const { path, write } of outputs)
    await write(path, result as Required<NetworkResult>, { file, notices, signal });
  const written = outputs.map(({ path, content }) => `${content} to ${placeOf(path)}`);
  (outputs.some(({ path }) => path === "-") ? process.stderr : process.stdout).write(summarize(input, result, written));
}
