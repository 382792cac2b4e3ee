import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { exampleOf, packageNames } from "../support/examples.js";
import { SERVICES } from "../support/layers.js";
import { project } from "./projects.js";
import { sh } from "./shell.js";

const portable = packageNames.filter((name) => !SERVICES.includes(name));
const page = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script>`;

let folder: string;
let browser: import("playwright-core").Browser;
beforeAll(async () => {
  folder = await project("browser", portable, "esbuild@0.28.2 vite@8.4.4");
  for (const name of portable) writeFileSync(join(folder, `${name}.js`), exampleOf(name).code);
  const imports = portable.map((name) => `await import("./${name}.js");`);
  writeFileSync(join(folder, "main.js"), `async function main() {${imports.join("")} console.log("done"); }\nmain();`);
  writeFileSync(join(folder, "index.html"), page("/main.js"));
  browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
});
afterAll(() => browser?.close());

/** Serves a folder, and returns what its page prints. */
async function printedBy(site) {
  const server = createServer(({ url }, response) => {
    const file = join(site, url === "/" ? "index.html" : url);
    if (!existsSync(file)) response.writeHead(404).end();
    else response.setHeader("content-type", url === "/" ? "text/html" : "text/javascript").end(readFileSync(file));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const tab = await browser.newPage();
  const lines = [];
  const done = new Promise((resolve, reject) => {
    tab.on("console", (message) => (message.text() === "done" ? resolve(lines) : lines.push(message.text())));
    tab.on("pageerror", reject);
  });
  return (await Promise.all([done, tab.goto(`http://127.0.0.1:${server.address().port}/`)]))[0];
}

it.each([
  ["vite", "npx vite build", "dist"],
  ["esbuild", "npx esbuild main.js --bundle --format=esm --outdir=out && cp index.html out", "out"],
])(
  "runs the examples of core and the families in Chromium, bundled by %s with no configuration",
  async (_, line, site) => {
    await sh(line, folder);
    expect(await printedBy(join(folder, site))).toEqual(portable.flatMap((name) => exampleOf(name).printed));
  },
);
