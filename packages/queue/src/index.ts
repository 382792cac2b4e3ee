export { connectQueue, type QueueExecutor } from "./executor.js";
export type { QueueOptions } from "./options.js";
export { type QueueWorker, startWorker, type WorkerOptions } from "./worker.js";
