import type { Progress } from "@covarium/core";
import { Presets, SingleBar } from "cli-progress";

export interface ProgressDisplay {
  update(progress: Progress): void;
  stop(): void;
}

const LABELS: Record<Progress["stage"], string> = {
  preparing: "Preparing",
  tuning: "Tuning",
  solving: "Solving",
  simulating: "Simulating",
};
const LINE_EVERY_MS = 5000;

/** On standard error: a bar on a terminal, and otherwise a line for each stage and another every few seconds. */
export function createProgressDisplay(): ProgressDisplay {
  const format = "{label} {bar} {percentage}%  {duration_formatted}";
  const bar = process.stderr.isTTY
    ? new SingleBar(
        { format, stream: process.stderr, clearOnComplete: true, linewrap: true, barsize: 30 },
        Presets.shades_classic,
      )
    : undefined;
  let current: Progress["stage"] | undefined;
  let [percent, printed] = [0, 0];
  return {
    update({ stage, completed, total }) {
      const fresh = stage !== current;
      current = stage;
      // The total can be revised upward, and a bar should not run backward.
      percent = Math.max(fresh ? 0 : percent, Math.floor((100 * completed) / Math.max(total, 1)));
      if (bar) {
        if (fresh) bar.start(100, percent, { label: LABELS[stage].padEnd(9) });
        else bar.update(percent);
      } else if (fresh || performance.now() - printed > LINE_EVERY_MS) {
        process.stderr.write(`${LABELS[stage]}: ${percent}%\n`);
        printed = performance.now();
      }
    },
    stop: () => bar?.stop(),
  };
}
