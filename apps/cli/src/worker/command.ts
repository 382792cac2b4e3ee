import type { Command } from "commander";

export function configure(command: Command): void {
  command.requiredOption("--queue <url>", "The Redis to take tasks from, as redis://host:port");
}
