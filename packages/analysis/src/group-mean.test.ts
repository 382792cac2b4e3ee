import { describe, expect, it } from "vitest";
import peer from "../../../test/fixtures/tangent.json";
import {
  covarianceOf,
  distance,
  gaussian,
  mapSpectrum,
  maxAbs,
  ml,
  symmetrized,
  table,
  withSpectrum,
} from "../../../test/support/matrices.js";
import { groupMean } from "./index.js";

const subjectsOf = (matrices) =>
  matrices.map((a) => ({
    variables: ml(a)
      .getRow(0)
      .map((_, j) => `r${j}`),
    matrix: symmetrized(a),
  }));
const tangent = (matrices) => groupMean(subjectsOf(matrices), { space: "tangent" });
const congruent = (m, a) => symmetrized(ml(m).mmul(ml(a)).mmul(ml(m).transpose()));
const sampled = (count, n, p) => Array.from({ length: count }, (_, k) => covarianceOf(gaussian(n, p, k + 1)));

describe("the mean in tangent space", () => {
  it("agrees with nilearn", async () => {
    const { mean, embeddings } = await tangent(peer.subjects.map((rows) => covarianceOf(rows)));
    expect(distance(mean, peer.mean)).toBeLessThan(1e-5);
    for (const [k, embedding] of embeddings.entries())
      expect(distance(embedding, peer.embeddings[k])).toBeLessThan(1e-5);
  });

  it("takes the geometric means of the eigenvalues of matrices that commute", async () => {
    const { mean, embeddings } = await tangent(
      [
        [1, 2, 1000],
        [8, 2, 0.001],
        [1, 16, 27],
      ].map((values) => withSpectrum(values)),
    );
    expect(distance(mean, withSpectrum([2, 4, 3]))).toBeLessThan(1e-9);
    expect(distance(embeddings[0], withSpectrum([1 / 2, 2 / 4, 1000 / 3].map(Math.log)))).toBeLessThan(1e-9);
  });

  it("is the midpoint of the geodesic between two", async () => {
    const [a, b] = sampled(2, 7, 5);
    const inner = mapSpectrum(
      congruent(
        mapSpectrum(a, (x) => x ** -0.5),
        b,
      ),
      Math.sqrt,
    );
    expect(distance((await tangent([a, b])).mean, congruent(mapSpectrum(a, Math.sqrt), inner))).toBeLessThan(1e-10);
  });

  it("follows a congruence, and inversion", async () => {
    const [matrices, m] = [sampled(5, 9, 6), gaussian(6, 6, 9)];
    const { mean } = await tangent(matrices);
    expect(distance((await tangent(matrices.map((a) => congruent(m, a)))).mean, congruent(m, mean))).toBeLessThan(1e-9);
    const inverse = (a) => mapSpectrum(a, (x) => 1 / x);
    expect(distance((await tangent(matrices.map(inverse))).mean, inverse(mean))).toBeLessThan(1e-9);
  });

  it("centres the embeddings of ill-conditioned matrices that lie far apart", async () => {
    const { embeddings } = await tangent([1, 2, 3, 4].map((seed) => withSpectrum([1e-4, 1e-2, 1, 1e2, 1e4], seed)));
    expect(maxAbs(embeddings.reduce((sum, one) => sum.add(ml(one)), ml(table(5, 5, () => 0))))).toBeLessThan(1e-6);
  });

  it("names a singular matrix", async () => {
    await expect(tangent([...sampled(1, 9, 5), ...sampled(1, 4, 5)])).rejects.toThrow(/subject 2 is singular/);
  });
});

describe("the variables of a mean", () => {
  const first = {
    variables: ["a", "b"],
    matrix: [
      [1, 0],
      [0, 2],
    ],
  };

  it("are matched by name", async () => {
    const { mean } = await groupMean([
      first,
      {
        variables: ["b", "a"],
        matrix: [
          [4, 1],
          [1, 7],
        ],
      },
    ]);
    expect(mean.to2DArray()).toEqual([
      [4, 0.5],
      [0.5, 3],
    ]);
  });

  it("must agree", async () => {
    await expect(groupMean([first, { ...first, name: "two.csv", variables: ["a", "c"] }])).rejects.toThrow(
      /two.csv are not those of subject 1: it lacks "b", and also has "c"/,
    );
    await expect(groupMean([])).rejects.toMatchObject({ code: "empty" });
  });
});
