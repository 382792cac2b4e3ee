// The geometry is read back from the SVG, and measured here.
import { createRandom } from "@covarium/core";
import { describe, expect, it } from "vitest";
import { drawNetwork, renderReport } from "../index.js";

/** Helvetica's widths, in thousandths of the size, of the characters in these names. */
const widthOf = (text) =>
  [...text].reduce((sum, c) => sum + ({ W: 944, G: 778, m: 833, " ": 278, t: 278, i: 222, s: 500 }[c] ?? 556), 0) *
  0.012;
const group = (svg, name) => new RegExp(`<g class="${name}"[^>]*>(.*?)</g>`, "s").exec(svg)?.[1] ?? "";
const elements = (markup) =>
  [...markup.matchAll(/<(\w+) ([^>]*)>([^<]*)/g)].map(([, tag, rest, text]) => ({
    tag,
    text,
    ...Object.fromEntries(
      [...rest.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, Number.isNaN(+value) ? value : +value]),
    ),
  }));

function pointsOf(d) {
  const corners = d
    .split(/[MLC ]/)
    .slice(1)
    .map(Number);
  const along = (count, at) => Array.from({ length: count + 1 }, (_, k) => [at(k / count, 0), at(k / count, 1)]);
  if (d.includes("C"))
    return along(300, (t, a) =>
      [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3].reduce(
        (sum, w, k) => sum + w * corners[2 * k + a],
        0,
      ),
    );
  return corners.slice(2).flatMap((_, k) => {
    const steps = Math.ceil(Math.hypot(corners[k] - corners[k + 2], corners[k + 1] - corners[k + 3]) / 2) + 1;
    return k % 2 ? [] : along(steps, (t, a) => (1 - t) * corners[k + a] + t * corners[k + 2 + a]);
  });
}

function read({ svg }) {
  const nodes = elements(group(svg, "nodes")).map(({ tag, cx, cy, r, x, y, width }) =>
    tag === "circle" ? { x: cx, y: cy, r } : { x: x + width / 2, y: y + width / 2, r: 0.63 * width },
  );
  const names = elements(group(svg, "names")).map(({ x, y, text, "text-anchor": anchor }) => {
    const left = x - widthOf(text) * { start: 0, middle: 0.5, end: 1 }[anchor];
    return { text, left, right: left + widthOf(text), top: y - 9, bottom: y + 2.5 };
  });
  return { nodes, names, links: elements(group(svg, "links")), legend: elements(group(svg, "legend")) };
}

function faultsOf(figure) {
  const { nodes, names, links } = read(figure);
  const faults = [];
  for (const { d, "stroke-width": thickness } of links) {
    const points = pointsOf(d);
    const touched = nodes.filter(({ x, y, r }) =>
      points.some((point) => (point[0] - x) ** 2 + (point[1] - y) ** 2 < (r + thickness / 2 + 1) ** 2),
    );
    if (touched.length !== 2) faults.push(`${d} touches ${touched.length} nodes`);
  }
  for (const [i, a] of nodes.entries())
    if (nodes.some((b, j) => j < i && Math.hypot(a.x - b.x, a.y - b.y) < a.r + b.r))
      faults.push(`node ${i} meets another`);
  const [, across, down, dx, dy] = /viewBox="0 0 (\S+) (\S+?)".*?translate\((\S+) (\S+)\)/s
    .exec(figure.svg)
    .map(Number);
  for (const [i, a] of names.entries()) {
    if (names.some((b, j) => j < i && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom))
      faults.push(`${a.text} meets a name`);
    const covers = ({ x, y, r }) =>
      Math.hypot(Math.max(a.left - x, x - a.right, 0), Math.max(a.top - y, y - a.bottom, 0)) < r;
    const isOwn = ({ x, y }) => Math.hypot((a.left + a.right) / 2 - x, (a.top + a.bottom) / 2 - y) < 2;
    if (nodes.some((node) => covers(node) && !isOwn(node))) faults.push(`${a.text} meets a node`);
    if (a.left + dx < 0 || a.right + dx > across || a.top + dy < 0 || a.bottom + dy > down)
      faults.push(`${a.text} is cut off`);
  }
  return faults;
}

function networkOf(p, isLinked, nameOf = (j) => `v${j}`) {
  const { uniform } = createRandom(p);
  const variables = Array.from({ length: p }, (_, j) => nameOf(j));
  const edges = variables.flatMap((to, j) => {
    const pick = uniform();
    return variables
      .slice(0, j)
      .filter((_, i) => isLinked(i, j, pick, uniform()))
      .map((from) => ({ from, to, partialCorrelation: (uniform() < 0.3 ? -1 : 1) * (0.05 + 0.6 * uniform() ** 2) }));
  });
  return { variables, edges };
}

const probe = (j) => `${1000 + 37 * j}_s_at`;
const NETWORKS = {
  "a chain": networkOf(40, (i, j) => j === i + 1),
  "hubs with wide names": networkOf(
    60,
    (i, j) => i % 20 === 0 && j - i < 20,
    (j) => `WWWG${j}`,
  ),
  "a complete graph": networkOf(16, () => true),
  "a dense graph of sentences": networkOf(
    20,
    (_i, _j, _pick, u) => u < 0.3,
    (j) => `Gets upset at moments ${j}`,
  ),
  "a scale-free graph": networkOf(200, (i, j, pick, u) => i === Math.floor(j * pick ** 2) || u < 0.002, probe),
  "no link": networkOf(30, () => false, probe),
  "one link": networkOf(2, () => true),
};

describe("drawNetwork", () => {
  it.each(Object.keys(NETWORKS))("names every node of %s, with nothing in the way of anything", (name) => {
    const { variables, edges } = NETWORKS[name];
    const groups = Array.from({ length: 25 }, (_, k) => ({
      label: `g${k}`,
      variables: variables.filter((_v, j) => j % 25 === k),
    }));
    const figure = drawNetwork({ variables, edges }, { groups });
    const { nodes, names, links } = read(figure);
    expect([nodes.length, links.length, figure.omitted]).toEqual([variables.length, edges.length, undefined]);
    expect(names.map(({ text }) => text).join(" ")).toBe(variables.join(" "));
    expect(faultsOf(figure)).toEqual([]);
  });

  it("keeps a layout, and leads the links of another network round its nodes", () => {
    const first = drawNetwork(NETWORKS["a chain"]);
    expect(drawNetwork(NETWORKS["a chain"], { layout: first.layout })).toEqual(first);
    expect(drawNetwork(NETWORKS["a chain"])).toEqual(first);
    const other = networkOf(40, (_i, _j, _pick, u) => u < 0.15);
    const grid = other.variables.map((variable, j) => ({ variable, x: 1e-3 * (j % 8), y: 1e-3 * (j >> 3) }));
    for (const layout of [first.layout, grid]) {
      const figure = drawNetwork(other, { layout });
      const { nodes } = read(figure);
      const scale =
        Math.hypot(nodes[20].x - nodes[0].x, nodes[20].y - nodes[0].y) /
        Math.hypot(layout[20].x - layout[0].x, layout[20].y - layout[0].y);
      for (const [j, { x, y }] of layout.entries())
        expect(
          Math.hypot(
            nodes[j].x - nodes[0].x - scale * (x - layout[0].x),
            nodes[j].y - nodes[0].y + scale * (y - layout[0].y),
          ),
        ).toBeLessThan(1);
      expect(faultsOf(figure)).toEqual([]);
    }
  });

  it("has a legend of the groups, whose lines are drawn as links of that size and sign are", () => {
    const edges = [
      { from: "a", to: "b", partialCorrelation: 0.4 },
      { from: "b", to: "<c>", partialCorrelation: -0.2 },
    ];
    const groups = [
      { label: "R&D", variables: ["a"] },
      { label: "absent", variables: ["z"] },
    ];
    const { legend, links } = read(drawNetwork({ variables: ["a", "b", "<c>"], edges }, { groups }));
    expect(legend.map(({ text }) => text).filter(Boolean)).toEqual(["R&#38;D", "Partial correlation", "−0.20", "0.40"]);
    const looks = (paths) => paths.filter(({ tag }) => tag === "path").map(({ d, ...rest }) => rest);
    expect(looks(legend)).toEqual(looks(links));
    expect(links.map((link) => "stroke-dasharray" in link)).toEqual([true, false]);
  });

  it("says what it leaves out of a large network", () => {
    const pairs = networkOf(1000, (i, j) => j === i + 1 && j % 2 === 1);
    const figure = drawNetwork(pairs);
    expect(figure.omitted).toBe("Not drawn: 850 variables outside the largest components, and 425 of the 500 links.");
    const strongest = pairs.edges
      .toSorted((a, b) => Math.abs(b.partialCorrelation) - Math.abs(a.partialCorrelation))
      .slice(0, 75);
    expect(new Set(figure.layout.map(({ variable }) => variable))).toEqual(
      new Set(strongest.flatMap(({ from, to }) => [from, to])),
    );
    expect(group(drawNetwork({ ...pairs, edges: [] }).svg, "legend")).toMatch(
      /No link was found.*1,000 variables without a link/,
    );
  });

  it("draws a connected part of a component that is too large", () => {
    const { omitted, layout } = drawNetwork(networkOf(400, (i, j) => j === i + 1));
    const places = layout.map(({ variable }) => Number(variable.slice(1)));
    expect([places.length, places.at(-1) - places[0]]).toEqual([300, 299]);
    expect(omitted).toMatch(/100 variables outside .* the largest component, and 100 of the 399 links/);
  });

  it("refuses a layout of other variables, or with two on one spot", () => {
    const layout = ["v0", "v1"].map((variable) => ({ variable, x: 1, y: 1 }));
    expect(() => drawNetwork(NETWORKS["one link"], { layout })).toThrow(/on one spot/);
    expect(() => drawNetwork(NETWORKS["no link"], { layout })).toThrow(/places none/);
  });

  it("is the figure of a report on a network", async () => {
    const { variables, edges } = NETWORKS["one link"];
    const tested = edges.map((edge) => ({ ...edge, lower: -0.9, upper: 0.9, qValue: 0.01 }));
    const page = await renderReport({
      network: { variables, edges: tested, notes: [], warnings: [{ message: "Mind <this>." }] },
    });
    expect(page).toContain(drawNetwork({ variables, edges }).svg);
    expect(page).toMatch(/Mind &#60;this.*−0.90 to 0.90/s);
  });
});
