import type { Task } from "@covarium/core";

export const tasks: readonly Task<never, never, unknown>[] = [];
