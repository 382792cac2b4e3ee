import { spawnSync } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { blas } from "./support/backends.js";
import { runCommand } from "./support/cli.js";
import { blocksOf, exampleOf, packageNames, root } from "./support/examples.js";
import { scratchFolder } from "./support/scratch.js";

it("the README's first command prints the summary that it shows", () => {
  // The digits of a gap and the count of iterations are not promised.
  const promised = (summary) => summary.replace(/^Certificate.*/m, (line) => line.replace(/\d[\d.e-]*/g, "N"));
  const [, line] = blocksOf("README.md", "sh")[0].match(/^npm start -- (.*)/);
  const { stdout } = runCommand(line.replace("examples/sonar.csv", "SONAR"));
  expect(promised(stdout)).toBe(promised(blocksOf("README.md", "")[0]));
});

it("the example in each package's README prints what it says", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules/@covarium"), { recursive: true });
  symlinkSync(realpathSync(join(root, "node_modules/zod")), join(cwd, "node_modules/zod"), "junction");
  for (const name of packageNames)
    symlinkSync(join(root, "packages", name), join(cwd, "node_modules/@covarium", name), "junction");
  // The queue's needs a server, and runs with the installs.
  const names = packageNames.filter((name) => name !== "queue" && (name !== "blas" || blas));
  for (const name of names) writeFileSync(join(cwd, `${name}.mjs`), exampleOf(name).code);
  const steps = names.map((name) => `console.log("${name}"); await import("./${name}.mjs");`);
  writeFileSync(join(cwd, "main.mjs"), steps.join("\n"));
  const { stdout, stderr } = spawnSync(process.execPath, ["main.mjs"], { cwd, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual(names.flatMap((name) => [name, ...exampleOf(name).printed]));
});
