// What a search will cost, from counts of operations. No clock is read, so every machine makes the same choices.
import type { Piece } from "../graph.js";
import { LEAST_CHANCE } from "./chain.js";

/** Seconds on one core, fitted to runs on sparse and dense graphs. */
const PER_FLIP = 5e-7;
const PER_FIT = 2e-4;
const PER_CUBED_VARIABLE = 3e-8;
const PER_CUBED_PARAMETER = 5e-11;
const PER_SQUARED_PARAMETER = 2e-10;
/** Flips that are fitted in a pass over all the pairs, for each edge. */
const FITS_PER_EDGE = 0.5;

const fitSeconds = ({ members: { length: size }, edges }: Piece): number =>
  PER_FIT + PER_CUBED_VARIABLE * size ** 3 + PER_CUBED_PARAMETER * (size + edges.length) ** 3;

/** The mean seconds that a flip takes while the graph looks like this one. */
export function secondsPerFlip(pieces: readonly Piece[], p: number, delayed: boolean): number {
  let pass = 0;
  for (const piece of pieces) {
    const [size, edges] = [piece.members.length, piece.edges.length];
    const touching = size * (p - size / 2);
    const predictions = delayed ? (size * size) / 2 : 0;
    const fits = delayed ? FITS_PER_EDGE * edges + LEAST_CHANCE * touching : touching;
    pass += fits * fitSeconds(piece) + predictions * PER_SQUARED_PARAMETER * (size + edges) ** 2;
  }
  return PER_FLIP + pass / ((p * (p - 1)) / 2);
}
