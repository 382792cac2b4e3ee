import { readFileSync } from "node:fs";
import { createRandom } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { measureNodes, toGraphML } from "../index.js";

const fixture = (name) => readFileSync(new URL(`../../fixtures/graph/${name}`, import.meta.url), "utf8");
const peers = { igraph: JSON.parse(fixture("igraph.json")), networkx: JSON.parse(fixture("networkx.json")) };
const [header, ...lines] = fixture("edges.csv")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const saved = {
  variables: peers.igraph.graphml.variable,
  edges: lines.map((cells) => Object.fromEntries(header.map((name, k) => [name, k < 2 ? cells[k] : Number(cells[k])]))),
};
const graphOf = (p, links) => ({
  variables: Array.from({ length: p }, (_, j) => `v${j}`),
  edges: links.map(([i, j, partialCorrelation = 0.3]) => ({ from: `v${i}`, to: `v${j}`, partialCorrelation })),
});
const together = (labels) => labels.map((label) => labels.indexOf(label));

describe("measureNodes", () => {
  it.each(["igraph table", "igraph graphml", "networkx table", "networkx graphml"])(
    "agrees with %s",
    async (source) => {
      const [peer, file] = source.split(" ");
      const { variable, edges, community, ...measures } = peers[peer][file];
      const nodes = await measureNodes(saved);
      const ours = variable.map((name) => nodes.find((node) => node.variable === name));
      expect([edges, variable.length, Object.keys(measures).length]).toEqual([saved.edges.length, 25, 4]);
      for (const [name, values] of Object.entries(measures))
        expect(ours.map((node) => node[name])).toEqual(values.map((value) => expect.closeTo(value, 10)));
      expect(together(ours.map((node) => node.community))).toEqual(together(community));
    },
  );

  it("shares a pair among paths that are equally short, as networkx does on a grid", async () => {
    const links = [...Array(20).keys()].flatMap((v) => [
      ...(v % 5 < 4 ? [[v, v + 1]] : []),
      ...(v < 15 ? [[v, v + 5]] : []),
    ]);
    const nodes = await measureNodes(graphOf(20, links));
    expect(nodes.map(({ betweenness }) => betweenness)).toEqual(
      peers.networkx.grid.map((value) => expect.closeTo(value, 10)),
    );
  });

  it("counts the pairs on either side of each node of a long chain", async () => {
    const { uniform } = createRandom(1);
    const nodes = await measureNodes(
      graphOf(
        600,
        Array.from({ length: 599 }, (_, j) => [j, j + 1, uniform() - 0.5]),
      ),
    );
    expect(nodes.map(({ betweenness }) => betweenness)).toEqual(nodes.map((_, j) => j * (599 - j)));
  });

  it("numbers communities by size, gives a lone node its own, and repeats itself", async () => {
    const graph = graphOf(7, [
      [1, 2],
      [3, 4, -0.5],
      [4, 5],
      [3, 5],
      [0, 6, 0],
    ]);
    expect((await measureNodes(graph)).map(({ community }) => community)).toEqual([3, 2, 2, 1, 1, 1, 4]);
    expect((await measureNodes(graphOf(2, []))).map(({ community }) => community)).toEqual([1, 2]);
    const ring = graphOf(
      60,
      Array.from({ length: 60 }, (_, j) => [j, (j + 1) % 60]),
    );
    expect(await measureNodes(ring, { seed: 5 })).toEqual(await measureNodes(ring, { seed: 5 }));
  });

  it.each([
    [[[0, 9]]],
    [[[1, 1]]],
    [
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [[[0, 1, Number.NaN]]],
  ])("refuses the edges %j", async (links) => {
    await expect(measureNodes(graphOf(3, links))).rejects.toThrow(/cannot be part of this network/);
  });
});

describe("toGraphML", () => {
  it("writes the file that igraph and networkx read", async () => {
    expect(toGraphML(saved, await measureNodes(saved))).toBe(fixture("network.graphml"));
  });

  it("writes no control character and no subnormal number", () => {
    const edges = [{ from: 'a"\u0001', to: "b", partialCorrelation: 0.5, pValue: 1e-320 }];
    expect(toGraphML({ variables: ['a"\u0001', "b"], edges })).toMatch(/source="a&#34;\ufffd".*"edge.pValue">0</);
  });
});
