import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { averageLinkage } from "./hierarchy.js";

describe("average linkage", () => {
  it("always merges two clusters at the least mean distance, ties included, and keeps each in one run", () => {
    const point = fc.tuple(fc.integer({ min: 0, max: 6 }), fc.integer({ min: 0, max: 6 }));
    const property = fc.property(fc.array(point, { minLength: 1, maxLength: 16 }), (points) => {
      const distance = (i, j) => Math.hypot(points[i][0] - points[j][0], points[i][1] - points[j][1]);
      const mean = (a, b) =>
        a.flatMap((i) => b.map((j) => distance(i, j))).reduce((x, y) => x + y) / a.length / b.length;
      const { merges, order } = averageLinkage(points.length, distance);
      const clusters = new Map(points.map((_, i) => [i, [i]]));
      expect(order.toSorted((a, b) => a - b)).toEqual([...clusters.keys()]);
      for (const [k, { left, right, height, size }] of merges.entries()) {
        const all = [...clusters.values()];
        expect(height).toBeCloseTo(Math.min(...all.flatMap((a, i) => all.slice(0, i).map((b) => mean(a, b)))), 12);
        expect(height).toBeCloseTo(mean(clusters.get(left), clusters.get(right)), 12);
        const members = [...clusters.get(left), ...clusters.get(right)];
        const places = members.map((i) => order.indexOf(i));
        expect([members.length, Math.max(...places) - Math.min(...places) + 1]).toEqual([size, size]);
        clusters.delete(left);
        clusters.delete(right);
        clusters.set(points.length + k, members);
      }
      expect(clusters.size).toBe(1);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("puts points on a line in their order along it", () => {
    const places = [7, 0.5, 12, 3, 7.7, 0, 20, 4.1];
    const along = averageLinkage(8, (i, j) => Math.abs(places[i] - places[j])).order.map((i) => places[i]);
    expect(along[0] === 0 ? along : along.reverse()).toEqual(places.toSorted((a, b) => a - b));
  });

  it("refuses a distance that is not a number", () => {
    expect(() => averageLinkage(3, () => Number.NaN)).toThrow(RangeError);
  });
});
