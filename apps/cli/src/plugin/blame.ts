import { CovariumError, type Plugin } from "@covarium/core";
import { classify } from "@covarium/core/internal";

/** The same grids, but that one of the wrong form throws when it is asked for. JavaScript has no compiler to catch it. */
function checkedGrids(grids: object): object {
  const checked =
    (name: string, gridOf: unknown) =>
    (...args: unknown[]): unknown => {
      const grid = typeof gridOf === "function" ? gridOf.apply(grids, args) : null;
      if (grid === undefined || Array.isArray(grid?.values)) return grid;
      throw new TypeError(`tuning.grids.${name} must be a function that returns { values: [...] }`);
    };
  return Object.fromEntries(Object.entries(grids).map(([name, gridOf]) => [name, checked(name, gridOf)]));
}

/** The same plugin, but that a fault in its code names it, and so is not reported as one of Covarium's. */
export function withBlame(plugin: Plugin): Plugin {
  /** A copy whose functions, and those of its tuning rule, throw only typed errors. */
  function guarded<Owner extends object>(owner: Owner, subject: string): Owner {
    const blame = (thrown: unknown): never => {
      const cause = classify(thrown);
      if (cause instanceof CovariumError) throw cause;
      const problem = `The ${subject} of the plugin ${plugin.name} failed: ${String(cause).replace(/\.?$/, ".")}`;
      throw new CovariumError("plugin-failed", problem, "Tell the plugin's author.", { cause });
    };
    const guard =
      (method: (...args: unknown[]) => unknown) =>
      (...args: unknown[]): unknown => {
        try {
          const result = method.apply(owner, args);
          return result instanceof Promise ? result.catch(blame) : result;
        } catch (error) {
          return blame(error);
        }
      };
    const entries = Object.entries(owner).map(([key, value]) => {
      if (typeof value === "function") return [key, guard(value)];
      if (value && key === "grids") return [key, guarded(checkedGrids(value), subject)];
      return [key, value && key === "tuning" ? guarded(value, subject) : value];
    });
    return Object.fromEntries(entries);
  }
  return {
    ...plugin,
    estimators: plugin.estimators.map((estimator) => guarded(estimator, `method ${estimator.id}`)),
    tasks: plugin.tasks.map((task) => guarded({ id: task.id, run: task.run.bind(task) }, `task ${task.id}`)),
  };
}
