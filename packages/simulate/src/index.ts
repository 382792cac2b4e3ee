import { definePlugin } from "@covarium/core";
import { trialTask } from "./trial.js";

export { type Design, describeDesign } from "./design.js";
export { drawData, type SimulatedData } from "./draw.js";
export { compareMatrices, type Measure, measureNames } from "./measures.js";
export type { MethodResult, Summary } from "./results.js";
export { runStudy, type Study, type StudyResult } from "./study.js";

/** It has no estimators. Threads load it to find the task of a study. */
export default definePlugin({ name: "@covarium/simulate", estimators: [], tasks: [trialTask] });
