// Prints the size, a digest and the peak memory of the network of all the leukaemia probes. Usage: network-probes.js THREADS

import { createHash } from "node:crypto";
import { readTable } from "@covarium/io";
import { inferNetwork } from "@covarium/network";
import { createThreadExecutor } from "@covarium/workers";
import { dataPath } from "./data.js";

const threads = Number(process.argv[2]);
const executor =
  threads > 1 ? createThreadExecutor({ plugins: [import.meta.resolve("@covarium/network")], threads }) : undefined;
const { edges } = await inferNetwork(
  await readTable(dataPath("leukaemia.csv.gz"), { transpose: true }),
  {},
  { executor },
);
await executor?.close();
const digest = createHash("sha256").update(JSON.stringify(edges)).digest("hex");
console.log(JSON.stringify({ edges: edges.length, digest, gigabytes: (process.resourceUsage().maxRSS * 1024) / 1e9 }));
