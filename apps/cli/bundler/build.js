// Bundles the compiled command into bundle/. The folder is flat, so every module in it finds the others by name.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { plugins, pluginUrls } from "@covarium/methods";
import { build } from "esbuild";
import { LENT } from "../dist/plugin/lend.js";
import { noticesFor } from "./notices.js";
import { entryName } from "./resolve.js";

const root = join(import.meta.dirname, "..");
const outdir = join(root, "bundle");
const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** What is loaded by its URL, and so needs a file of its own. */
const located = [...LENT, "@covarium/simulate", "@covarium/network", "@covarium/blas"].map((name) => [
  name,
  import.meta.resolve(name),
]);
const entries = [
  ...pluginUrls().map((url, k) => [plugins[k].name, url]),
  ...located,
  ...["program/main", "plugin/thread", "plugin/hooks"].map((name) => [
    name,
    new URL(`../dist/${name}.js`, import.meta.url),
  ]),
  ...["worker", "helper"].map((name) => [name, new URL(`${name}.js`, import.meta.resolve("@covarium/workers"))]),
];

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: Object.fromEntries(entries.map(([name, url]) => [entryName(name), fileURLToPath(url)])),
  outdir,
  bundle: true,
  splitting: true,
  loader: { ".wasm": "binary", ".ttf": "binary" },
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  define: { "import.meta.resolve": "resolveInBundle" },
  inject: [join(import.meta.dirname, "resolve.js")],
  // The CommonJS among the dependencies loads Node's modules with `require`.
  banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
  minifyWhitespace: true,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
});
writeFileSync(join(outdir, "NOTICES.txt"), noticesFor(Object.keys(metafile.inputs).map((path) => join(root, path))));

for (const file of readdirSync(outdir)) {
  const code = readFileSync(join(outdir, file), "utf8");
  for (const [, name] of code.matchAll(/(?:resolveInBundle\(|new URL\((?="\.\/[\w-]+\.js"))"([^"]+)"/g))
    if (!existsSync(join(outdir, `${entryName(name)}.js`)))
      throw new Error(`${name} is loaded by URL, but is no entry.`);
}
