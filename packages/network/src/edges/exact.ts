// Each pair given all the other variables. For normal rows the t test is exact, whatever the graph.

import type { Dense } from "@covarium/core";
import { requireBytes, type Session } from "@covarium/core/internal";
import { loadShareTail } from "../evidence/distributions.js";
import { type Evidence, freedomOf, type Residual, residualOf } from "../evidence/evidence.js";
import { BYTES_PER_PAIR, type PairTest, testOf } from "./discoveries.js";

export async function exactTests(evidence: Evidence, fdr: number, session: Session): Promise<PairTest[]> {
  const [{ rows: p, data: omega }, tail] = [evidence.precision as Dense, await loadShareTail()];
  const cure = "Lower `fdr`, or use fewer variables.";
  requireBytes(session.memoryLimit, BYTES_PER_PAIR * fdr * p * p * 0.5, "Listing so many pairs", cure);
  const all = [...Array(p).keys()];
  const given = all.map((i) => {
    const coefficients = all.map((k) => (k === i ? 0 : -omega[i * p + k] / omega[i * p + i]));
    return residualOf(evidence, i, 1 / omega[i * p + i], all, coefficients);
  });
  /** With j left out of the regression, the others' coefficients are taken to stay as they are. */
  const without = (i: number, j: number, r: number): Residual => {
    const own = residualOf(evidence, i, 0, [j], [omega[i * p + j] / omega[i * p + i]]);
    const { variance, coarseness, gaps } = given[i];
    return {
      variable: i,
      variance: variance / (1 - r * r),
      coarseness: Math.max(coarseness - own.coarseness, 0),
      gaps: Math.max(gaps - own.gaps, 0),
    };
  };
  const tests: PairTest[] = [];
  for (const i of all) {
    for (let j = i + 1; j < p; j++) {
      const r = -omega[i * p + j] / Math.sqrt(omega[i * p + i] * omega[j * p + j]);
      const test = testOf(i, j, { r, ...freedomOf(evidence, without(i, j, r), without(j, i, r), r, p - 2) }, tail);
      if (test.pValue <= fdr) tests.push(test);
    }
    await session.checkpoint();
  }
  return tests;
}
