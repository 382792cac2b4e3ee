import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { text } from "node:stream/consumers";

/** A user's environment: without the checkout's tools, and without what `npm run` and Vitest say of this run. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle)_|npm_config_(local_|global_)?prefix|INIT_CWD|NODE_(PATH|ENV)|VITEST|TURBO_)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(delimiter),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  NO_COLOR: "1",
};

export async function attempt(line, cwd) {
  const child = spawn("bash", ["-euo", "pipefail", "-c", line], { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr };
}

/** Returns what a shell line prints, and throws if it fails. */
export async function sh(line, cwd) {
  const { status, stdout, stderr } = await attempt(line, cwd);
  if (status !== 0) throw new Error(`${line}\nended with status ${status} in ${cwd}\n${stdout}${stderr}`);
  return stdout;
}
