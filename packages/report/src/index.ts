import type { Estimate } from "@covarium/core";

export type Reported = Estimate;
