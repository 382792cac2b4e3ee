// The library's number of threads is the whole process's. So it stays at one, which an executor's threads need, and
// is raised only for the length of a large operation.
import type { Backend, Dense } from "@covarium/core";

/** The entries of a first operand from which threads repay their waking. */
const LARGE = 500 * 500;

export function withThreads(backend: Backend, setThreads: (count: number) => void, available: () => number): Backend {
  const threaded =
    <Rest extends unknown[], Result>(operation: (a: Dense, ...rest: Rest) => Result) =>
    (a: Dense, ...rest: Rest): Result => {
      const threads = a.data.length < LARGE ? 1 : available();
      if (threads === 1) return operation(a, ...rest);
      setThreads(threads);
      try {
        return operation(a, ...rest);
      } finally {
        setThreads(1);
      }
    };
  const { name, maxOrder, ...operations } = backend;
  const wrapped = Object.entries(operations).map(([key, operation]) => [key, threaded<never, unknown>(operation)]);
  return { name, maxOrder, ...Object.fromEntries(wrapped) };
}
