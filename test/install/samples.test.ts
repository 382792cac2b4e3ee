// Every command and TypeScript sample in the docs, on installed packages. The guides, the READMEs of the packages, and the
// pages on installing, plugins and the queue have tests of their own.
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { blocksOf, packageNames, root } from "../support/examples.js";
import { project } from "./projects.js";
import { sh } from "./shell.js";

const ELSEWHERE = /^docs.(guides|install|plugins|queue)/;
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => join("docs", name)),
].filter((page) => page.endsWith(".md") && !ELSEWHERE.test(page));
const commandsOf = (page) =>
  blocksOf(page, "sh")
    .flatMap((block) => block.replaceAll("\\\n", "").split("\n"))
    .filter((line) => /(^|\| )covarium /.test(line));
const samples = pages.flatMap((page) => blocksOf(page, "ts").map((code, k) => ({ page, code, number: k + 1 })));

let cwd = "";
beforeAll(async () => {
  cwd = await project("samples", [...packageNames.filter((name) => name !== "queue"), "cli"]);
  cpSync(join(root, "examples"), join(cwd, "examples"), {
    recursive: true,
    filter: (path) => !path.endsWith("plugin"),
  });
  for (const name of ["sample-data", "sample-files", "sample-scope"])
    cpSync(join(import.meta.dirname, `${name}.js`), join(cwd, `${name}.js`));
  await sh("node sample-files.js", cwd);
});

it("finds the samples", () => {
  expect(samples.length).toBeGreaterThan(20);
  expect(pages.flatMap(commandsOf).length).toBeGreaterThan(30);
});

/** A page gets its own copy of the files, since one page's output has the name of another's input. */
async function folderFor(name) {
  const folder = name.replace(/\W/g, "-");
  await sh(`cp -r files ${folder}; ln -s ../examples ${folder}`, cwd);
  return join(cwd, folder);
}

it.each(pages.filter((page) => commandsOf(page).length > 0))("the commands of %s succeed", async (page) => {
  const folder = await folderFor(page);
  for (const line of commandsOf(page))
    expect(await sh(`PATH='${cwd}/node_modules/.bin':$PATH; ${line}`, folder), line).not.toMatch(/^$|NaN|undefined/);
});

it.each(samples)("sample $number of $page runs", async ({ page, code, number }) => {
  const folder = await folderFor(`${page}-${number}`);
  writeFileSync(join(folder, "sample.js"), `${code.replaceAll(" as const", "")}\nconsole.log("done");`);
  expect(await sh("node --import ../sample-scope.js sample.js", folder)).toMatch(/done\n$/);
});
