import { definePlugin } from "@covarium/core";
import { adaptiveThreshold } from "./adaptive-threshold.js";
import { banding, tapering } from "./bands.js";
import { fspd } from "./fspd.js";
import { sample } from "./sample.js";
import { threshold } from "./threshold.js";

export { adaptiveThreshold, banding, fspd, sample, tapering, threshold };

export default definePlugin({
  name: "@covarium/thresholding",
  estimators: [sample, threshold, adaptiveThreshold, banding, tapering, fspd],
});
