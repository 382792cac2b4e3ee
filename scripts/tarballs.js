// npm run tarballs -- FOLDER [PACKAGE ...] packs those packages and the ones that they need, or all of them.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { root, withPnpm } from "./pnpm.js";

const folders = new Map([
  ...readdirSync(join(root, "packages")).map((name) => [name, join(root, "packages", name)]),
  ["cli", join(root, "apps/cli")],
]);
const shortName = (name) => name.replace("@covarium/", "");

const [destination, ...asked] = process.argv.slice(2);
const names = new Set(asked.length > 0 ? asked.map(shortName) : folders.keys());
const unknown = [...names].find((name) => !folders.has(name));
if (!destination || unknown || (asked.length === 0 && folders.has(destination))) {
  const problem = unknown ? `There is no package ${unknown}.` : "Give the folder first.";
  process.stderr.write(
    `${problem}\nUsage: npm run tarballs -- FOLDER [PACKAGE ...]\nPackages: ${[...folders.keys()].join(", ")}\n`,
  );
  process.exit(2);
}

await import("./build.js");

/** The compiler leaves behind the output of a source file that has gone. */
function removeStale(folder) {
  for (const file of readdirSync(join(folder, "dist"), { recursive: true })) {
    const source = file.replace(/\.(js|d\.ts)$/, ".ts");
    if (!existsSync(join(folder, "src", source))) rmSync(join(folder, "dist", file), { recursive: true, force: true });
  }
}

for (const name of names) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(folders.get(name), "package.json"), "utf8"));
  for (const needed of Object.keys({ ...dependencies, ...peerDependencies }))
    if (needed.startsWith("@covarium/")) names.add(shortName(needed));
  removeStale(folders.get(name));
}

// Only pnpm turns `workspace:` into versions. It packs to a fixed folder, so that no path goes through a shell.
const STAGE = "node_modules/.tarballs";
const stage = join(root, STAGE);
rmSync(stage, { recursive: true, force: true });
const filters = [...names].map((name) => `--filter @covarium/${name}`).join(" ");
withPnpm(`pnpm ${filters} pack --pack-destination ${STAGE}`, "ignore");
cpSync(stage, resolve(process.env.INIT_CWD ?? ".", destination), { recursive: true });
for (const file of readdirSync(stage)) process.stdout.write(`${join(destination, file)}\n`);
rmSync(stage, { recursive: true });
