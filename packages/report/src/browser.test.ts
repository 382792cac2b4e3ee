import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compare } from "@covarium/analysis";
import { sssl } from "@covarium/bayes-sbm";
import { createRandom, fit } from "@covarium/core";
import { cscs } from "@covarium/cscs";
import { readTable } from "@covarium/io";
import { sample, threshold } from "@covarium/thresholding";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { sonar } from "../../../test/support/cli.js";
import { scratchFolder } from "../../../test/support/scratch.js";
import { hasShared, sharedPath } from "../../../test/support/shared.js";
import { renderReport } from "./index.js";

const CHROMIUM = "/usr/bin/chromium";

/** What a reader would find wrong at the present width. It runs in the page. */
async function faults() {
  const found = [];
  if (document.documentElement.scrollWidth > innerWidth) found.push("the page scrolls sideways");
  for (const image of document.querySelectorAll("image"))
    await Object.assign(new Image(), { src: image.href.baseVal }).decode();
  for (const figure of document.querySelectorAll("figure")) {
    const charts = [...figure.querySelectorAll("svg")].filter((svg) => svg.getBoundingClientRect().width > 0);
    if (charts.length === 0) found.push("a figure has no chart");
    for (const svg of charts) {
      const box = svg.getBoundingClientRect();
      for (const text of svg.querySelectorAll("text:not([opacity='0'])")) {
        const { left, right, top, bottom, width, height } = text.getBoundingClientRect();
        if (width === 0) continue;
        if (Math.max(box.left - left, right - box.right, box.top - top, bottom - box.bottom) > 2)
          found.push(`${text.textContent} is cut off`);
        if (text.textContent.length > 2 && Math.min(width, height) < 8) found.push(`${text.textContent} is tiny`);
      }
    }
  }
  if (/NaN|undefined|Infinity/.test(document.body.textContent)) found.push("a value is not a number");
  return found;
}

describe.skipIf(!existsSync(CHROMIUM))("a report in Chromium", () => {
  let browser: import("playwright-core").Browser;
  beforeAll(async () => {
    browser = await (await import("playwright-core")).chromium.launch({ executablePath: CHROMIUM });
  }, 60_000);
  afterAll(() => browser?.close());

  /** Opens it offline, and checks it on a laptop, on a phone and in print. */
  async function open(content) {
    const [path, markup] = [join(scratchFolder(), "report.html"), await renderReport(content)];
    writeFileSync(path, markup);
    const page = await browser.newPage({ offline: true });
    const events = [];
    page.on("request", (request) => request.url().startsWith("data:") || events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    await page.goto(pathToFileURL(path).href);
    for (const [width, media] of [
      [1280, "screen"],
      [375, "screen"],
      [680, "print"],
    ]) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ media });
      expect(await page.evaluate(faults)).toEqual([]);
    }
    expect(events).toEqual([pathToFileURL(path).href]);
    const sections = await page.$$eval("section", (all) => all.map(({ id }) => id));
    return { page, sections, bytes: Buffer.byteLength(markup) };
  }

  it("shows a tuned factor, a comparison and a backtest, and makes no request", async () => {
    const data = await readTable(sonar, { columns: Array.from({ length: 35 }, (_, j) => `V${j + 1}`) });
    const random = createRandom(1);
    const strategies = ["one", "two"].map((label) => ({
      label,
      returns: Array.from({ length: 900 }, () => random.normal() / 100),
      risk: 0.01,
      sharpe: 0.1,
      turnover: 0.5,
    }));
    const labels = Array.from({ length: 900 }, (_, t) => new Date(t * 864e5).toISOString().slice(0, 10));
    const comparison = await compare([sample, { method: cscs, options: { lambda: 0.1 } }], data);
    const estimate = await fit(cscs, data, { lambda: [0.05, 0.1, 0.2] });
    const { sections } = await open({ estimate, data, comparison, backtest: { strategies, labels } });
    expect(sections.join(" ")).toBe("summary comparison backtest correlations spectrum tuning graph factor settings");
  });

  it("keeps every name as text", async () => {
    const variables = [
      "<b>x</b>",
      "</svg><i>",
      `a&amp;"b'`,
      "1.23456",
      "datum['x']",
      "__proto__",
      "遺伝子🧬",
      "שלום",
      "long ".repeat(40).trim(),
      "$& \\n",
    ];
    const random = createRandom(2);
    const rows = Array.from({ length: 40 }, (_, i) => variables.map(() => (i % 2) + random.normal()));
    const data = { kind: "observations", rows, variables };
    const title = "</title><b>t</b>";
    const { page } = await open({
      title,
      estimate: await fit(sssl, data, { draws: 200, burnIn: 100 }),
      data,
      notices: [title],
    });
    expect(await page.locator("#uncertainty figure").count()).toBe(3);
    expect([await page.title(), await page.locator("b, script, i:not(.key i)").count()]).toEqual([title, 0]);
    const drawn = await page.locator("#correlations text").allTextContents();
    expect(drawn).toEqual(expect.arrayContaining(variables.filter((name) => name.length < 15)));
  });

  it.skipIf(!hasShared)("stays under a megabyte for 452 stocks", async () => {
    const data = await readTable(sharedPath("data/sp500_returns.csv.gz"));
    const { bytes } = await open({ estimate: await fit(threshold, data, { lambda: 0.1 }), data });
    expect(bytes).toBeLessThan(1e6);
  });
});
