import * as core from "@covarium/core";
import { mostLinked, wasmBackend } from "@covarium/core/internal";
import { expect, it } from "vitest";
import { asFactors, factorEstimator } from "../../../test/support/factored.js";
import { gaussian } from "../../../test/support/matrices.js";
import { renderReport } from "./index.js";

const half = factorEstimator(core);
const data = gaussian(9, 24);
const [factored, dense] = await Promise.all(
  [asFactors(24), {}].map((run) => core.fit(half, data, { linked: true }, run)),
);

it("the page of factors is that of their matrix, with a note of how it is held", async () => {
  const [ours, theirs] = [
    await renderReport({ estimate: factored, data }),
    await renderReport({ estimate: dense, data }),
  ];
  const note = /<p class="aside"><strong>Note:<\/strong> The estimate is held as 9 factors.*?<\/p>/;
  const words = (page) => page.replace(/<svg.*?<\/svg>/gs, "");
  expect(ours).toMatch(note);
  expect(words(ours.replace(note, ""))).toBe(words(theirs));
});

it("the variables drawn of factors are those with the greatest sums of squared correlations", () => {
  const strengths = dense.correlation.clone().pow(2).sum("row");
  const ranked = [...strengths.keys()].sort((i, j) => strengths[j] - strengths[i]);
  for (const most of [3, 10, 17])
    expect(mostLinked(factored.lowRank, most, wasmBackend)).toEqual(ranked.slice(0, most).sort((i, j) => i - j));
});
