export { createThreadExecutor, type ThreadExecutor, type ThreadOptions } from "./executor.js";
