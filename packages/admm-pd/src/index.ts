import { definePlugin } from "@covarium/core";
import { correlatedGroups } from "./correlated-groups.js";
import { ec2 } from "./ec2.js";
import { logBarrier } from "./log-barrier.js";
import { nonnegative } from "./nonnegative.js";
import { pdL1 } from "./pd-l1.js";
import { pdNonconvex } from "./pd-nonconvex.js";
import { pdSketch } from "./pd-sketch.js";
import { rws } from "./rws.js";
import { nearestCorrelation, sec } from "./sec.js";
import { sparseLcm } from "./sparse-lcm.js";

export type { CorrelatedGroupsDetails } from "./correlated-groups.js";
export type { MultiplierBlock, MultiplierDetails } from "./spectrum/multiplier.js";
export {
  correlatedGroups,
  ec2,
  logBarrier,
  nearestCorrelation,
  nonnegative,
  pdL1,
  pdNonconvex,
  pdSketch,
  rws,
  sec,
  sparseLcm,
};

export default definePlugin({
  name: "@covarium/admm-pd",
  estimators: [
    pdL1,
    ec2,
    sec,
    nearestCorrelation,
    logBarrier,
    pdNonconvex,
    pdSketch,
    sparseLcm,
    rws,
    nonnegative,
    correlatedGroups,
  ],
});
