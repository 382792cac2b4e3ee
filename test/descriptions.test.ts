// The descriptions of the built-in methods, from a fit and from a saved file.
import { join } from "node:path";
import { expect, it } from "vitest";
import { registry } from "../apps/cli/dist/plugins.js";
import { describeFit } from "../packages/core/dist/internal.js";
import { readEstimate, writeEstimate } from "../packages/io/dist/index.js";
import { FIRST_RELEASE } from "../packages/report/dist/subject/first-release.js";
import { groups } from "./results/cases.js";
import { scratchFolder } from "./support/scratch.js";

const cases = [...groups.methods(registry)];
const DRAWN = ["choice", "factor", "edges", "edgeProbabilities", "intervals", "traces"];
/** These came after the first release, so only the registry can say what to draw of them. */
const LATER = ["latent-glasso"];

it.each(registry.estimators.map(({ id }) => id))("%s describes a saved estimate as it does the fit", async (id) => {
  const [, compute] = cases.find(([name]) => name.startsWith(`${id}, `));
  const estimate = await compute();
  const path = join(scratchFolder(), "estimate.json");
  await writeEstimate(path, estimate);
  const saved = await readEstimate(path);
  const [fresh, later] = [estimate.description, describeFit(saved, registry)];
  expect([fresh.notes, saved.description]).toEqual([undefined, undefined]);
  expect({ ...later, forecast: "forecast" in later }).toEqual({ ...fresh, forecast: "forecast" in fresh });
  if (LATER.includes(id)) return;
  const withoutRegistry = describeFit(saved, undefined, FIRST_RELEASE);
  for (const field of DRAWN) expect(withoutRegistry[field], field).toEqual(fresh[field]);
});
