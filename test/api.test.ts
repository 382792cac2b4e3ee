// The public API, as recorded in api/snapshots. After a change that is meant, `npm run snapshots` rewrites them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { registry } from "../apps/cli/dist/plugins.js";
import { defineEstimator, describeOptions } from "../packages/core/dist/index.js";
import { codesIn, describeCodes } from "./api/codes.js";
import { describeExports } from "./api/exports.js";
import { commandsOf, describeFlags } from "./api/flags.js";
import { describeMethods } from "./api/options.js";
import { runCommand } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const packages = resolve(import.meta.dirname, "../packages");
const snapshot = (name) => join(import.meta.dirname, "api/snapshots", `${name}.txt`);
const example = (options) =>
  defineEstimator({
    id: "example",
    needs: "moments",
    estimates: "covariance",
    guarantees: [],
    options: z.object(options),
    defaults: { maxIterations: 1000 },
    tuning: { grids: {} },
  });

describe("the public API is as recorded", () => {
  it("in the exports of every package", async () => {
    const manifests = readdirSync(packages).map((name) => [
      name,
      JSON.parse(readFileSync(join(packages, name, "package.json"), "utf8")),
    ]);
    const entries = manifests.flatMap(([name, { exports }]) =>
      Object.entries(exports)
        .filter(([path]) => path !== "./internal")
        .map(([path, { types }]) => [name + path.slice(1), join(packages, name, types)]),
    );
    const found = describeExports(Object.fromEntries(entries), "sample");
    await expect.soft(entries.map(([name]) => `@covarium/${name}\n`).join("")).toMatchFileSnapshot(snapshot("entries"));
    await expect.soft(found.usualOptions).toMatchFileSnapshot(snapshot("common-option-types"));
    for (const [name, text] of Object.entries(found.packages))
      await expect.soft(text).toMatchFileSnapshot(snapshot(`exports/${name.replace("/", "-")}`));
  });

  it("in the AssemblyScript that kernels may import", async () => {
    const lines = ["arena", "vector"].flatMap((name) => {
      const source = readFileSync(join(packages, "linalg/assembly", `${name}.ts`), "utf8");
      const heads = [...source.matchAll(/^export function (?!startAfter)([^{]*) \{/gm)];
      return heads.map(([, head]) => `${name}: ${head.replace(/,?\n(?=\))|(?<=\()\n +/g, "").replace(/\s+/g, " ")}`);
    });
    await expect(`${lines.sort().join("\n")}\n`).toMatchFileSnapshot(snapshot("assembly"));
  });

  it("in the options of every method", async () => {
    await expect(describeMethods(registry.estimators, describeOptions, example({}))).toMatchFileSnapshot(
      snapshot("methods"),
    );
  });

  it("in the codes of errors, warnings and notes", async () => {
    await expect(await describeCodes(resolve(packages, ".."))).toMatchFileSnapshot(snapshot("codes"));
  });

  it("in the commands and their flags", async () => {
    const helpOf = (command) => runCommand(`${command} --help`.trim()).stdout;
    const blocks = ["", ...commandsOf(helpOf(""))].map((command) =>
      [`covarium ${command}`.trim(), ...describeFlags(helpOf(command))].join("\n  "),
    );
    await expect(`${blocks.join("\n")}\n`).toMatchFileSnapshot(snapshot("command-line"));
  });
});

describe("the record", () => {
  it("notices a changed type however deep it lies, and neither a comment nor what is not reached", () => {
    const zod = JSON.stringify(resolve(import.meta.dirname, "../node_modules/zod/index.js"));
    const source = `import type { z } from ${zod};
      /** Deep. */ interface Deep { size: number; kind: "a" | "b" }
      interface Unused { idle: number }
      declare const schema: z.ZodObject<{ level: z.ZodOptional<z.ZodNumber> }>;
      export interface Result { deep: Deep[] }
      export declare function run(options: z.input<typeof schema>): Result;
      export {};`;
    const changes = {
      same: ["", ""],
      deep: ["size: number", "size: string"],
      optional: ["kind:", "kind?:"],
      schema: ["ZodNumber", "ZodString"],
      comment: ["Deep.", "Far."],
      unreached: ["idle: number", "idle: string"],
      reordered: ['"a" | "b"', '"b" | "a"'],
    };
    const folder = scratchFolder();
    const entries = Object.entries(changes).map(([name, [from, to]]) => {
      mkdirSync(join(folder, name));
      writeFileSync(join(folder, name, "inner.d.mts"), source.replace(from, to));
      writeFileSync(join(folder, name, "index.d.mts"), 'export { run } from "./inner.mjs";');
      return [name, join(folder, name, "index.d.mts")];
    });
    const texts = describeExports(Object.fromEntries(entries)).packages;
    expect(texts.same).toContain("run(options: { level?: number }): Result");
    expect(Object.keys(texts).filter((name) => texts[name] !== texts.same)).toEqual(["deep", "optional", "schema"]);
  });

  it("notices an option's default or range, and not its help", () => {
    const textOf = (level) => describeMethods([example({ level })], describeOptions, example({}));
    const first = textOf(z.number().min(0).default(1).describe("The level"));
    expect(textOf(z.number().min(0).default(1).describe("How much"))).toBe(first);
    expect(textOf(z.number().min(0).default(2))).not.toBe(first);
    expect(textOf(z.number().gt(0).default(1))).not.toBe(first);
  });

  it("finds a code however it is raised", () => {
    const source = `throw new DataError(wide ? "a" : "b", "", ""); context.warn("c", ""); new RangeError("no");
      function refuse(place, code) { throw new UsageError(code, place); } refuse("no", "d");
      list.push({ code: "e", message }); declare const found: "f" | "g"; warn(found, "");
      context.note("h", ""); const result = { notes: [{ code: "i", message }] };`;
    const file = join(scratchFolder(), "source.ts");
    writeFileSync(file, source);
    expect(codesIn([file]).join()).toBe(
      "DataError a,DataError b,UsageError d,note h,note i,warning c,warning e,warning f,warning g",
    );
  });

  it("notices a flag's choices and default, and not its help", () => {
    const help = (text) =>
      describeFlags(`Usage: covarium fit [options] <file>\n\nOptions:\n  --rule <name>  ${text}\n`);
    expect(help('The rule (default: soft)\n      (choices: "soft", "hard")')).toEqual([
      "<file>",
      "--rule <soft|hard> = soft",
    ]);
    expect(help("How to shrink (one of soft, hard; default: soft)")).toEqual(["<file>", "--rule <soft|hard> = soft"]);
  });
});
