import { Anderson } from "@covarium/solvers";

/** The arrays of one iteration. None holds anything on arrival. */
export interface Workspace {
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
  size: number,
  memory: number,
  use: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  let workspace = idle?.deref();
  idle = undefined;
  if (workspace?.packed[0].length !== size || workspace.memory !== memory) {
    const packed = Array.from({ length: 5 }, () => new Float64Array(size));
    workspace = { memory, packed, anderson: new Anderson(memory) };
  }
  const result = await use(workspace);
  workspace.anderson.restart();
  idle = new WeakRef(workspace);
  return result;
}
