import type { Task } from "@covarium/core";
import { splitTask } from "./classify/validate.js";
import { periodTask } from "./portfolio/period.js";

export const tasks: readonly Task<never, never, unknown>[] = [periodTask, splitTask];
