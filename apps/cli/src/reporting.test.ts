import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fit } from "@covarium/core";
import { sample } from "@covarium/thresholding";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../test/support/scratch.js";
import { checkReportPath, writeReport } from "./reporting.js";

const data = [
  [1, 2, 4],
  [2, 1, 7],
];

describe("--report", () => {
  it("refuses, before the work, a name that is not a page, the input, and a missing folder", async () => {
    const folder = scratchFolder();
    const input = join(folder, "data.html");
    writeFileSync(input, "");
    await expect(checkReportPath({ report: join(folder, "r.pdf") }, input)).rejects.toThrow(/End the name in \.html/);
    await expect(checkReportPath({ report: input }, input)).rejects.toThrow(/overwrite the input/);
    await expect(checkReportPath({ report: join(folder, "no/r.html") }, input)).rejects.toMatchObject({
      code: "cannot-write",
    });
  });

  it("replaces the page whole, with flags in its warnings, and leaves nothing else behind", async () => {
    const folder = scratchFolder();
    const [report, blocked] = [join(folder, "r.html"), join(folder, "folder.html")];
    const content = { estimate: await fit(sample, data), data };
    writeFileSync(report, "old");
    await expect(writeReport({ report }, content, AbortSignal.abort())).rejects.toThrow();
    expect(readFileSync(report, "utf8")).toBe("old");
    await writeReport({ report }, content);
    expect(readFileSync(report, "utf8")).toMatch(/^<!doctype html>.*--repair fspd.*<\/html>\n$/s);
    mkdirSync(blocked);
    await expect(writeReport({ report: blocked }, content)).rejects.toMatchObject({ code: "cannot-write" });
    expect(readdirSync(folder).sort()).toEqual(["folder.html", "r.html"]);
  });
});
