import { type Backend, type Dense, DenseMatrix, setBlock } from "@covarium/core";
import { combine } from "@covarium/solvers";
import type { Layout } from "../layout.js";

/** One diagonal block of the multiplier Z, as FᵀF − NᵀN, so that its signs can be seen on its face. */
export interface MultiplierBlock {
  /** The indices of its variables. */
  readonly members: readonly number[];
  /** F, from the lower bound on the eigenvalues or from the barrier. */
  readonly factor: DenseMatrix;
  /** N, where an upper bound binds. */
  readonly negative?: DenseMatrix;
}

export interface MultiplierDetails {
  /** Z on the working scale, zero outside these blocks. With it anyone can recompute the certificate. */
  readonly multiplier: readonly MultiplierBlock[];
}

/** The block in full, at the start of `storage` if that is given. */
export function expand(
  { members, factor, negative }: MultiplierBlock,
  backend: Backend,
  storage?: Float64Array,
): Dense {
  const z = backend.gram(factor, { into: storage?.subarray(0, members.length ** 2) });
  if (negative) combine(1, z.data, -1, backend.gram(negative).data, z.data);
  return z;
}

/** The multiplier of a variable on its own. */
export function singleton(member: number, z: number): MultiplierBlock {
  const root = DenseMatrix.symmetric(1, () => Math.sqrt(Math.abs(z)));
  return { members: [member], ...(z >= 0 ? { factor: root } : { factor: new DenseMatrix(0, 1), negative: root }) };
}

/** A reader of the parts of a multiplier, packed. It forms Z on first use. */
export function restrictions(
  blocks: readonly MultiplierBlock[],
  order: number,
  backend: Backend,
): (layout: Layout) => Float64Array {
  let z: Dense | undefined;
  const assemble = (): Dense => {
    if (blocks[0].members.length === order) return expand(blocks[0], backend);
    const whole = new DenseMatrix(order, order);
    for (const block of blocks) setBlock(whole, block.members, DenseMatrix.wrap(expand(block, backend)));
    return whole;
  };
  return (layout) => {
    if (blocks.length === 0) return layout.zeros();
    z ??= assemble();
    return layout.gather(z);
  };
}
