import { fit } from "@covarium/core";
import { wasmBackend } from "@covarium/core/internal";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { banded, normals } from "../../../test/support/matrices.js";
import { pdL1 } from "../../admm-pd/dist/index.js";
// The build, since a thread cannot run TypeScript.
import { createThreadBackend } from "../dist/index.js";

const random = (rows, columns) => {
  const normal = normals(rows + columns);
  return { rows, columns, data: Float64Array.from({ length: rows * columns }, () => normal()) };
};
const bytesOf = ({ data }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength);
const expectSame = (operation, backend) =>
  expect(bytesOf(operation(backend)).equals(bytesOf(operation(wasmBackend)))).toBe(true);

/** Works until a helper has done a part, which shows in this thread's failing to claim one. */
async function untilHelped(operation) {
  const claims = vi.spyOn(Atomics, "compareExchange");
  await vi.waitFor(
    () => {
      operation();
      expect(claims.mock.results.some(({ value }) => value === 0)).toBe(true);
    },
    { timeout: 60_000 },
  );
  claims.mockRestore();
}

describe.each([2, 3])("a backend on %i threads", (threads) => {
  const backend = createThreadBackend({ threads });
  const [tall, wide] = [random(701, 45), random(45, 350)];
  const s = wasmBackend.gram(random(650, 643));
  beforeAll(() => untilHelped(() => backend.multiply(tall, wide)));
  afterAll(backend.close);

  it.each([
    ["a tall product", (on) => on.multiply(tall, wide)],
    ["a wide product of transposes", (on) => on.multiply(wide, tall, { a: true, b: true })],
    ["a Gram matrix", (on) => on.gram(tall, { of: "rows" })],
    ["an inverse", (on) => on.choleskyInverse(on.cholesky(s))],
    ["eigenvectors", (on) => on.eigen(s, (_value, k) => k % 5 === 0).vectors],
  ])("gives the bits of one thread for %s", (_name, operation) => expectSame(operation, backend));

  it("goes on helping in a memory that has grown", async () => {
    const large = (on) => on.multiply(random(3100, 2), random(2, 3001));
    await untilHelped(() => expectSame(large, backend));
  });
});

it("gives the same fit, and works alone once closed", async () => {
  const backend = createThreadBackend({ threads: 2 });
  const solve = (run) => fit(pdL1, banded(20, 270, 6), { lambda: 0.2, tolerance: 1e-4 }, run);
  const [alone, helped] = [await solve(), await solve({ backend })];
  await backend.close();
  expect(helped.diagnostics.iterations).toBeGreaterThan(1);
  expect(bytesOf(helped.precision).equals(bytesOf(alone.precision))).toBe(true);
});

it("refuses a bad number of threads", () => {
  expect(() => createThreadBackend({ threads: 1.5 })).toThrow(/`threads` is 1.5/);
});
