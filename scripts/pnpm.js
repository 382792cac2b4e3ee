import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..");

/** Runs a shell line in the checkout with our release of pnpm on the path, and ends this process if it fails. */
export function withPnpm(line, output = 2) {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  // Standard input and output belong to the command that follows.
  const { status } = spawnSync(`npx -y -p ${packageManager} -c "${line}"`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", output, 2],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_update_notifier: "false" },
  });
  if (status !== 0) process.exit(status ?? 1);
}
