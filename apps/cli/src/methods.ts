import { describeOptions, type Estimator } from "@covarium/core";
import { Command } from "commander";
import { addMethodFlags } from "./method-flags.js";
import { registry } from "./plugins.js";

const NEEDS: Record<Estimator["needs"], string> = {
  moments: "observations, or a covariance matrix",
  observations: "observations",
  ticks: "ticks",
  sketches: "sketches",
  any: "what the methods that it is built on need; see its page",
};

function plain(estimator: Estimator): object {
  const { id, summary, citation, needs, estimates, guarantees } = estimator;
  return { id, summary, citation, needs, estimates, guarantees, options: describeOptions(estimator) };
}

function list(estimators: readonly Estimator[]): string {
  const width = Math.max(...estimators.map(({ id }) => id.length)) + 2;
  return `${estimators.map(({ id, summary }) => id.padEnd(width) + summary).join("\n")}\n\nFor the options of one: covarium methods ID\n`;
}

function describe(estimator: Estimator): string {
  const { id, summary, citation, needs, estimates, guarantees } = estimator;
  const facts = [
    `${id}: ${summary}`,
    "",
    `Source      ${citation}`,
    `Needs       ${NEEDS[needs]}`,
    `Estimates   ${estimates}`,
    `Guarantees  ${guarantees.join(", ") || "none"}`,
  ];
  const command = new Command("covarium fit").usage(`<file> --method ${id} [options]`).helpOption(false);
  addMethodFlags(command, estimator, []);
  return `${facts.join("\n")}\n\n${command.helpInformation()}`;
}

export function configure(command: Command): void {
  command
    .argument("[id]", "The method to describe")
    .option("--json", "Print an array of objects, one for each method")
    .action((id: string | undefined, { json }: { json?: boolean }) => {
      const estimators = id === undefined ? registry.estimators : [registry.get(id)];
      if (json) process.stdout.write(`${JSON.stringify(estimators.map(plain), null, 2)}\n`);
      else process.stdout.write(id === undefined ? list(estimators) : describe(estimators[0]));
    });
}
