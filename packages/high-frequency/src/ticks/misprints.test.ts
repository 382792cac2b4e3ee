import { fit } from "@covarium/core";
import { expect, it } from "vitest";
import { normals } from "../../../../test/support/matrices.js";
import { realized } from "../realized.js";

it("names a price that leaves and comes straight back, and not a jump that stays", async () => {
  const normal = normals(1);
  const walk = (symbol) => {
    let price = 100;
    const prices = Array.from({ length: 500 }, () => {
      price *= Math.exp(2e-4 * normal());
      return price;
    });
    return { symbol, times: [...prices.keys()], prices };
  };
  const [a, b] = [walk("A"), walk("B")];
  const messages = async (raised) => {
    const series = [a, { ...b, prices: b.prices.map((price, k) => (raised(k) ? 1.1 * price : price)) }];
    const { warnings } = await fit(realized, { kind: "ticks", series });
    return warnings.filter(({ code }) => code === "misprint").map(({ message }) => message);
  };
  expect(await messages((k) => k === 200)).toEqual([expect.stringMatching(/"B" goes from .* at its trade 201/)]);
  expect(await messages((k) => k >= 200)).toEqual([]);
});
