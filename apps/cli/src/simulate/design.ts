import { readMatrix } from "@covarium/io";
import type { Design } from "@covarium/simulate";
import { tell } from "../messages.js";

/** The design as its flags give it, where the true matrix is a path. The library checks the rest. */
export interface DesignFlags {
  readonly truth?: { readonly matrix?: string };
}

/** Reads the true matrix if there is one, and then its names are those of the variables. */
export async function loadDesign(flags: DesignFlags): Promise<{ design: Design; names?: readonly string[] }> {
  const path = flags.truth?.matrix;
  if (path === undefined) return { design: flags as Design };
  const { matrix, variables, notices } = await readMatrix(path);
  for (const notice of notices) tell("note", notice);
  return { design: { ...flags, truth: { ...flags.truth, matrix } }, names: variables };
}
