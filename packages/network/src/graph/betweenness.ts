// Brandes (2001) with Dijkstra's search, in flat arrays. A search touches only its own component, and allocates nothing.
import type { Task } from "@covarium/core";
import type { Session } from "@covarium/core/internal";

/** Between positions in the variables. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** The neighbours of node v are at `starts[v]` up to `starts[v + 1]`, each with the length of its edge. */
interface Adjacency {
  readonly starts: Int32Array;
  readonly neighbors: Int32Array;
  readonly lengths: Float64Array;
}

/** Fixed, so that the bits do not depend on the number of threads. */
const BATCH = 256;
/** Paths whose lengths differ by rounding alone are equally short. */
const TIE = 1e-10;

function adjacencyOf(p: number, links: readonly Link[]): Adjacency {
  const starts = new Int32Array(p + 1);
  for (const { from, to } of links) for (const end of [from, to]) starts[end + 1]++;
  for (let v = 0; v < p; v++) starts[v + 1] += starts[v];
  const [next, neighbors, lengths] = [starts.slice(), new Int32Array(starts[p]), new Float64Array(starts[p])];
  for (const { from, to, weight } of links)
    for (const end of [from, to]) {
      neighbors[next[end]] = from + to - end;
      lengths[next[end]++] = 1 / weight;
    }
  return { starts, neighbors, lengths };
}

/** Fills `distances`, which must be infinite, and lists in `order` the nodes reached, nearest first. Returns their number. */
function searcherOf({ starts, neighbors, lengths }: Adjacency, distances: Float64Array, order: Int32Array) {
  const [heap, places] = [new Int32Array(order.length), new Int32Array(order.length)];
  const put = (node: number, place: number): void => {
    heap[place] = node;
    places[node] = place;
  };
  return (source: number): number => {
    let [size, reached] = [1, 0];
    distances[source] = 0;
    heap[0] = source;
    while (size > 0) {
      const v = heap[0];
      order[reached++] = v;
      const last = heap[--size];
      let hole = 0;
      for (let child = 1; child < size; child = 2 * hole + 1) {
        if (child + 1 < size && distances[heap[child + 1]] < distances[heap[child]]) child++;
        if (distances[heap[child]] >= distances[last]) break;
        put(heap[child], hole);
        hole = child;
      }
      put(last, hole);
      for (let e = starts[v]; e < starts[v + 1]; e++) {
        const w = neighbors[e];
        const distance = distances[v] + lengths[e];
        if (distance >= distances[w]) continue;
        let place = distances[w] === Infinity ? size++ : places[w];
        distances[w] = distance;
        for (; place > 0 && distances[heap[(place - 1) >> 1]] > distance; place = (place - 1) >> 1)
          put(heap[(place - 1) >> 1], place);
        put(w, place);
      }
    }
    return reached;
  };
}

/** Each node's share of the shortest paths from a batch of sources. */
export const betweennessTask: Task<Adjacency, number, Float64Array> = {
  id: "network/betweenness",
  async run(adjacency, first, { checkpoint }) {
    const { starts, neighbors, lengths } = adjacency;
    const p = starts.length - 1;
    const [totals, distances, paths, shares] = [0, Infinity, 0, 0].map((value) => new Float64Array(p).fill(value));
    const order = new Int32Array(p);
    const search = searcherOf(adjacency, distances, order);
    // The edges on shortest paths, by the distance of their far ends.
    const [near, far] = [new Int32Array(neighbors.length), new Int32Array(neighbors.length)];
    for (let source = first; source < Math.min(first + BATCH, p); source++) {
      const reached = search(source);
      let count = 0;
      paths[source] = 1;
      for (let k = 1; k < reached; k++) {
        const w = order[k];
        const longest = distances[w] * (1 + TIE);
        for (let e = starts[w]; e < starts[w + 1]; e++) {
          const v = neighbors[e];
          if (distances[v] + lengths[e] > longest || paths[v] === 0) continue;
          paths[w] += paths[v];
          near[count] = v;
          far[count++] = w;
        }
      }
      while (count-- > 0) shares[near[count]] += (paths[near[count]] / paths[far[count]]) * (1 + shares[far[count]]);
      for (let k = 0; k < reached; k++) {
        const w = order[k];
        if (k > 0) totals[w] += shares[w];
        distances[w] = Infinity;
        paths[w] = shares[w] = 0;
      }
      if (source % 32 === 0) await checkpoint();
    }
    return totals;
  },
};

/** The shortest paths between two other nodes that pass through each, where an edge is as long as 1 / weight. */
export async function betweennessOf(p: number, links: readonly Link[], session: Session): Promise<Float64Array> {
  const inputs = Array.from({ length: Math.ceil(p / BATCH) }, (_, k) => k * BATCH);
  const totals = new Float64Array(p);
  const job = { task: betweennessTask, shared: adjacencyOf(p, links), inputs };
  let completed = 0;
  session.report({ stage: "solving", completed, total: inputs.length });
  for await (const part of session.executor.run(job, session)) {
    // Each path is found from both of its ends.
    for (let v = 0; v < p; v++) totals[v] += part[v] / 2;
    session.report({ stage: "solving", completed: ++completed, total: inputs.length });
    await session.checkpoint();
  }
  return totals;
}
