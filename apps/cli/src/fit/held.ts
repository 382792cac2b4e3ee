// What both the reader and the fit can find is said once, in the fit's words.
import type { Estimate, Warning } from "@covarium/core";
import { tell } from "../messages.js";

export const FOUND_BY_FIT = ["missing-code", "unadjusted-splits"];

/** Waits for the fit, and prints and returns those of the reader's warnings that it has neither given nor cured. */
export async function releaseHeld<Result extends Pick<Estimate, "warnings" | "preparation">>(
  held: readonly Warning[],
  fitting: Promise<Result>,
): Promise<{ estimate: Result; unsaid: string[] }> {
  const release = (isSaid: (code: string) => unknown): string[] => {
    const unsaid = held.filter(({ code }) => !isSaid(code)).map(({ message }) => message);
    for (const message of unsaid) tell("warning", message);
    return unsaid;
  };
  const estimate = await fitting.catch((error: unknown) => {
    // An error that the data may have caused goes on to say what they show.
    release(() => /The data may be the cause/.test(Object(error).cure));
    throw error;
  });
  const cleaned = Boolean(estimate.preparation?.flaggedCells.length);
  const unsaid = release((code) => cleaned || estimate.warnings.some((warning) => warning.code === code));
  return { estimate, unsaid };
}
