import { Anderson } from "@covarium/solvers";
import { packedZeros } from "./packed.js";

/** The arrays of one iteration. None holds anything on arrival. */
export interface Workspace {
  readonly order: number;
  readonly memory: number;
  readonly packed: readonly Float64Array[];
  readonly anderson: Anderson;
}

/**
 * The last workspace used on this thread, until the collector wants it. Tuning solves a hundred problems of one size,
 * and allocating for each keeps the collector busy on a core that another thread needs.
 */
let idle: WeakRef<Workspace> | undefined;

export async function withWorkspace<T>(
  order: number,
  memory: number,
  use: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  let workspace = idle?.deref();
  idle = undefined;
  if (workspace?.order !== order || workspace.memory !== memory) {
    workspace = {
      order,
      memory,
      packed: Array.from({ length: 5 }, () => packedZeros(order)),
      anderson: new Anderson(memory),
    };
  }
  const result = await use(workspace);
  workspace.anderson.restart();
  idle = new WeakRef(workspace);
  return result;
}
