// What Covarium's own service packages need of the pipeline. It is not public API, and may change in any release.

export { restoreEstimate } from "./fit/restore.js";
export { invert } from "./matrix/spectrum.js";
export { parseOptions, withoutEstimators } from "./options/resolve.js";
export { createSession, requireMemory } from "./run/session.js";
