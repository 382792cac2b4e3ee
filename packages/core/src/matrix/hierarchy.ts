// Hierarchical clustering by average linkage (UPGMA).

/** Nodes are numbered as in SciPy: item i is node i, and merge k makes node `count` + k. */
export interface Merge {
  readonly left: number;
  readonly right: number;
  /** The mean distance from an item on the left to one on the right. */
  readonly height: number;
  readonly size: number;
}

export interface Hierarchy {
  /** By increasing height, so the first `count` − k of them leave k clusters. */
  readonly merges: readonly Merge[];
  /** The items in a row in which every cluster is one run. Where two clusters meet, their nearest ends touch. */
  readonly order: readonly number[];
}

type Distance = (i: number, j: number) => number;

/** A merge, by one item of each side. */
interface Link {
  readonly a: number;
  readonly b: number;
  readonly height: number;
}

/** The nearest-neighbour chain: two clusters that are each other's nearest merge, whatever the rest do. */
function linksOf(count: number, distance: Distance): Link[] {
  const between = new Float64Array((count * (count - 1)) / 2);
  const at = (i: number, j: number): number => (i < j ? (j * (j - 1)) / 2 + i : (i * (i - 1)) / 2 + j);
  for (let j = 1, k = 0; j < count; j++) for (let i = 0; i < j; i++) between[k++] = distance(i, j);
  if (!between.every(Number.isFinite)) throw new RangeError("Every distance must be finite.");

  const [sizes, heights] = [new Int32Array(count).fill(1), new Float64Array(count).fill(Number.NEGATIVE_INFINITY)];
  const active = Array.from({ length: count }, (_, i) => i);
  const chain: number[] = [];
  const links: Link[] = [];
  while (active.length > 1) {
    if (chain.length === 0) chain.push(active[0]);
    const [tip, previous = -1] = [chain[chain.length - 1], chain.at(-2)];
    // A tie goes to the previous cluster, or the chain could run in a circle.
    let nearest = previous;
    let least = previous < 0 ? Number.POSITIVE_INFINITY : between[at(tip, previous)];
    for (const other of active) {
      if (other === tip || between[at(tip, other)] >= least) continue;
      nearest = other;
      least = between[at(tip, other)];
    }
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [a, b] = [Math.min(tip, previous), Math.max(tip, previous)];
    const share = sizes[b] / (sizes[a] + sizes[b]);
    active.splice(active.indexOf(b), 1);
    // In this form the mean of equal distances is exactly that distance, so ties stay ties.
    for (const other of active)
      if (other !== a) between[at(a, other)] += share * (between[at(b, other)] - between[at(a, other)]);
    sizes[a] += sizes[b];
    heights[a] = Math.max(least, heights[a], heights[b]);
    links.push({ a, b, height: heights[a] });
  }
  return links.sort((x, y) => x.height - y.height);
}

/** Joins two runs by their nearest ends. A tie turns neither. */
function joined(left: number[], right: number[], distance: Distance): number[] {
  const gaps = [left[left.length - 1], left[0]].flatMap((i) =>
    [right[0], right[right.length - 1]].map((j) => distance(Math.min(i, j), Math.max(i, j))),
  );
  const best = gaps.indexOf(Math.min(...gaps));
  return (best >= 2 ? left.reverse() : left).concat(best % 2 ? right.reverse() : right);
}

/** Clusters `count` items in O(count²) time and 4·count² bytes. `distance` is only ever given i < j. */
export function averageLinkage(count: number, distance: Distance): Hierarchy {
  const nodes = Array.from({ length: count }, (_, i) => i);
  const runs = nodes.map((i) => [i]);
  const merges = linksOf(count, distance).map(({ a, b, height }, k): Merge => {
    const [left, right] = [nodes[a], nodes[b]];
    [nodes[a], runs[a], runs[b]] = [count + k, joined(runs[a], runs[b], distance), []];
    return { left, right, height, size: runs[a].length };
  });
  return { merges, order: runs[0] ?? [] };
}
