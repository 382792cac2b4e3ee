// What the samples in the docs take as given: the packages' exports, and the reader's own data.
import { readdirSync } from "node:fs";
import { draw, names, returns, ticks } from "./sample-data.js";

const camelCase = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
for (const name of readdirSync(new URL("node_modules/@covarium", import.meta.url)).filter((found) => found !== "cli")) {
  const { default: plugin, ...exported } = await import(`@covarium/${name}`);
  Object.assign(globalThis, { [camelCase(name)]: plugin }, exported);
}

const { covarianceSeries, choleskyGarch, createAccumulator, fit, ledoitWolf } = globalThis;
const variables = ["day0", "day14", "OLD", ...names(5)];
const rows = draw(120, 8);
const saved = createAccumulator({ variables });
saved.add(draw(40, 8));
Object.assign(globalThis, {
  variables,
  rows,
  returns,
  history: rows,
  batches: [rows],
  today: draw(1, 8)[0],
  newRows: draw(3, 8),
  itsValues: draw(121, 1).flat(),
  labels: rows.map((_, i) => (i % 2 ? "yes" : "no")),
  projection: draw(8, 10).map((row) => row.map((value) => value / 3)),
  savedElsewhere: JSON.stringify(saved),
  estimate: await fit(ledoitWolf, { kind: "observations", rows, variables }),
  estimates: [await fit(ledoitWolf, draw(50, 8)), await fit(ledoitWolf, draw(60, 8))],
  series: covarianceSeries(await fit(choleskyGarch, rows, { order: "given" })),
  ...ticks[0],
  other: ticks[1],
  plugins: [import.meta.resolve("@covarium/admm-pd")],
  executor: undefined,
  signal: new AbortController().signal,
  onProgress: () => {},
  plot: () => {},
  i: 0,
  k: 1,
});
