import { CovariumError, DataError } from "@covarium/core";

/** Gives the failure of another's reader one of our types. */
export function damaged(name: string, format: string, cause: unknown, cure = "Copy or save it again."): CovariumError {
  if (cause instanceof CovariumError) return cause;
  const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/[\s`]+/g, " ").slice(0, 120);
  return new DataError("bad-format", `${name} cannot be read as ${format}: ${reason.replace(/\.$/, "")}.`, cure, {
    cause,
  });
}
