// Installs and builds the workspace with nothing but Node and npm, unless no source has changed since it last did.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, withPnpm } from "./pnpm.js";

const stamp = join(root, "node_modules", ".covarium-build");
const SETTINGS = ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml", "tsconfig.base.json", "turbo.json"];
const NOT_SOURCE = /^(node_modules|dist|bundle|__pycache__|\..*)$|\.(test|generated)\.ts$|\.md$/;

function sourcesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : [join(folder, entry.name)]));
}

const sources = [...SETTINGS, ...["packages", "apps", "examples/plugin/src"].flatMap(sourcesIn)].sort();
const hash = createHash("sha256");
for (const path of sources) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
const fingerprint = hash.digest("hex");
const outputs = sources
  .filter((path) => /^(packages|apps)[\\/][^\\/]+[\\/]package\.json$/.test(path))
  .map((path) => join(root, path, "..", "dist"))
  .concat(join(root, "apps/cli/bundle"));

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== fingerprint || !outputs.every(existsSync)) {
  process.stderr.write("Installing and building Covarium. This happens only when its source has changed.\n");
  withPnpm("pnpm install --frozen-lockfile --prod=false --config.confirm-modules-purge=false && pnpm build");
  writeFileSync(stamp, fingerprint);
}
