import { expect, it } from "vitest";
import { Anderson } from "./index.js";

function iterate(map, start, memory, steps) {
  const anderson = new Anderson(memory);
  const x = Float64Array.from(start);
  for (let step = 0; step < steps; step++) {
    const image = x.map(map);
    anderson.advance(
      image,
      image.map((value, k) => value - x[k]),
      x,
    );
  }
  return x;
}

const rates = [0.99, 0.9, 0.5, -0.7, 0.1];
const linear = (x, k) => rates[k] * x + 1;
const error = (x) => Math.max(...x.map((value, k) => Math.abs(value - 1 / (1 - rates[k]))));

it("solves a slow linear iteration in few steps", () => {
  expect(error(iterate(linear, [0, 0, 0, 0, 0], 10, 20))).toBeLessThan(1e-6);
});

it("is the plain iteration without memory", () => {
  expect(error(iterate(linear, [0, 0, 0, 0, 0], 0, 20))).toBeCloseTo(100 * 0.99 ** 20, 9);
});

it("stays at a fixed point, where its least-squares problem is singular", () => {
  expect([...iterate((x) => x, [1, 2], 5, 9)]).toEqual([1, 2]);
});

it("falls back to the last plain step when an extrapolation goes wrong", () => {
  const anderson = new Anderson(3);
  const point = new Float64Array(1);
  anderson.advance(Float64Array.of(1), Float64Array.of(1), point);
  anderson.advance(Float64Array.of(1.9), Float64Array.of(0.9), point);
  expect(point[0]).toBeCloseTo(10, 6);
  anderson.advance(Float64Array.of(-40), Float64Array.of(-50), point);
  expect(point[0]).toBe(1.9);
});
