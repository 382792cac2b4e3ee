// The entry point of a thread that helps with large products.
import { workerData } from "node:worker_threads";
import { serveCrew } from "@covarium/core/internal";

serveCrew(workerData);
