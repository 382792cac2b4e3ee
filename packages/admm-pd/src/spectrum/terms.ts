// The terms of an objective that act on the eigenvalues.

/** h(X): a constraint, or a barrier. Its multiplier Z has the eigenvectors of X. */
export interface SpectralTerm {
  /** What it asks, in the words of the options. */
  readonly demand: string;
  /** No eigenvalue of a feasible matrix is below this. */
  readonly floor: number;
  /** Whether the floor is all that it asks. */
  readonly onlyFloor?: boolean;
  /** Whether it ties the blocks of a block-diagonal matrix together. */
  readonly coupled?: boolean;
  /** The weight of −log det X. */
  readonly barrier?: number;
  /** What the proximal map of h/rho adds to each eigenvalue of a matrix with this ascending spectrum. */
  push(spectrum: Float64Array, rho: number): (eigenvalue: number) => number;
  /** The least value of z·x + h(x): the dual objective's share from an eigenvalue z of the multiplier. */
  support(z: number): number;
  /** By how much these extreme eigenvalues break each bound. Each is convex in the matrix. */
  violations(smallest: number, largest: number): number[];
  /** The a and c nearest to 1 and 0 for which a·X + c·I is feasible. */
  fit(smallest: number, largest: number): readonly [a: number, c: number];
}

/** floor·I ⪯ X ⪯ ceiling·I. */
export function between(floor: number, ceiling = Number.POSITIVE_INFINITY): SpectralTerm {
  const onlyFloor = ceiling === Number.POSITIVE_INFINITY;
  return {
    demand: `\`floor: ${floor}\`${onlyFloor ? "" : ` and \`ceiling: ${ceiling}\``}`,
    floor,
    onlyFloor,
    push: () => (w) => Math.min(Math.max(w, floor), ceiling) - w,
    support: (z) => z * (z < 0 ? ceiling : floor),
    violations: (smallest, largest) => [floor - smallest, largest - ceiling],
    fit(smallest, largest) {
      const a = largest - smallest > ceiling - floor ? (ceiling - floor) / (largest - smallest) : 1;
      return [a, Math.min(Math.max(0, floor - a * smallest), ceiling - a * largest)];
    },
  };
}

/** −tau·log det X. */
export function barrier(tau: number): SpectralTerm {
  return {
    ...between(0),
    onlyFloor: false,
    barrier: tau,
    // The positive root of d·(w + d) = tau/rho, in the form that does not cancel.
    push: (_spectrum, rho) => (w) => {
      const root = Math.hypot(w, 2 * Math.sqrt(tau / rho));
      return w > 0 ? (2 * tau) / rho / (root + w) : (root - w) / 2;
    },
    support: (z) => tau * (1 + Math.log(z / tau)),
  };
}

/**
 * The ν for which clamping to [ν, κν] moves an ascending spectrum least: the root of Σ(ν − g)₊ − κ·Σ(g − κν)₊, or 0.
 * Proposition 1 of Wang and Ma leaves the negative eigenvalues out of the first sum, which is wrong.
 */
function leastOfCone(g: Float64Array, kappa: number): number {
  const p = g.length;
  if (g[p - 1] <= kappa * g[0]) return g[0];
  const tails = new Float64Array(p + 1);
  for (let k = p - 1; k >= 0; k--) tails[k] = tails[k + 1] + g[k];
  // As ν grows, g[0..below) are raised and g[above..p) are lowered.
  for (let [below, above, raised] = [0, 0, 0]; ; ) {
    const nu = (kappa * tails[above] + raised) / (kappa * kappa * (p - above) + below);
    const [enters, leaves] = [g[below] ?? Number.POSITIVE_INFINITY, g[above] / kappa];
    const next = Math.min(enters, leaves);
    if (next > 0 && !(nu > next)) return Math.max(nu, 0);
    if (above === p) return 0;
    if (enters <= leaves) raised += g[below++];
    else above++;
  }
}

/** X ⪰ 0, with its greatest eigenvalue at most kappa times its least. */
export function conditioned(kappa: number): SpectralTerm {
  return {
    demand: `\`kappa: ${kappa}\``,
    floor: 0,
    coupled: true,
    push(spectrum) {
      const nu = leastOfCone(spectrum, kappa);
      return between(nu, kappa * nu).push(spectrum, 1);
    },
    support: () => 0,
    violations: (smallest, largest) => [largest - kappa * smallest],
    fit: (smallest, largest) => [1, Math.max(0, (largest - kappa * smallest) / (kappa - 1)) || 0],
  };
}
