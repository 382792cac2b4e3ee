export { createThreadBackend, type ThreadBackend } from "./backend.js";
export { createThreadExecutor, type ThreadExecutor, type ThreadOptions } from "./executor.js";
