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

/** At the pace so far, once there is a second of it to go by. */
export function timeLeft(elapsed: number, completed: number, total: number): string {
  if (elapsed < 1 || completed <= 0 || completed >= total) return "";
  const seconds = (elapsed * (total - completed)) / completed;
  const [amount, unit] =
    seconds < 100 ? [seconds, "s"] : seconds < 6000 ? [seconds / 60, "min"] : [seconds / 3600, "h"];
  return `, about ${unit === "h" ? amount.toFixed(1) : Math.ceil(amount)} ${unit} left`;
}

/** On standard error: a bar on a terminal, and otherwise a line for each stage and another every few seconds. */
export function createProgressDisplay(): ProgressDisplay {
  const format = "{label} {bar} {percentage}%  {duration_formatted}{left}";
  const bar = process.stderr.isTTY
    ? new SingleBar(
        { format, stream: process.stderr, clearOnComplete: true, linewrap: true, barsize: 30 },
        Presets.shades_classic,
      )
    : undefined;
  const announced = new Set<Progress["stage"]>();
  let current: Progress["stage"] | undefined;
  let [percent, printed, began] = [0, 0, 0];
  return {
    update({ stage, completed, total }) {
      const fresh = stage !== current || completed === 0;
      if (fresh) began = performance.now();
      current = stage;
      // The total can be revised upward, and a bar should not run backward.
      percent = Math.max(fresh ? 0 : percent, Math.floor((100 * completed) / Math.max(total, 1)));
      const left = timeLeft((performance.now() - began) / 1000, completed, total);
      if (bar) {
        if (fresh) bar.start(100, percent, { label: LABELS[stage].padEnd(9), left });
        else bar.update(percent, { left });
      } else if (!announced.has(stage) || performance.now() - printed > LINE_EVERY_MS) {
        process.stderr.write(`${LABELS[stage]}: ${percent}%${left}\n`);
        announced.add(stage);
        printed = performance.now();
      }
    },
    stop: () => bar?.stop(),
  };
}
