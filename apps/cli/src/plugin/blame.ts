import { CovariumError, type Plugin } from "@covarium/core";
import { classify } from "@covarium/core/internal";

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
      return [key, value && (key === "tuning" || key === "grids") ? guarded(value, subject) : value];
    });
    return Object.fromEntries(entries);
  }
  return {
    ...plugin,
    estimators: plugin.estimators.map((estimator) => guarded(estimator, `method ${estimator.id}`)),
    tasks: plugin.tasks.map((task) => guarded({ id: task.id, run: task.run.bind(task) }, `task ${task.id}`)),
  };
}
