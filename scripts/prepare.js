// npm runs this when it installs the command from a git URL or a folder, or packs it. pnpm's run is part of the build.
import { existsSync, rmSync } from "node:fs";

// biome-ignore lint/suspicious/noUndeclaredEnvVars: this is no task of turbo's
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  // The build's own install must not take over the settings of the one that is under way.
  for (const name of ["global", "prefix", "location", "dry_run"]) delete process.env[`npm_config_${name}`];
  const modules = new URL("../node_modules/", import.meta.url);
  const madeByNpm = existsSync(new URL(".package-lock.json", modules));
  if (madeByNpm) rmSync(modules, { recursive: true });
  await import("./build.js");
}
