import { conformanceChecks } from "@covarium/testkit";
import { describe, it } from "vitest";
import { nercome } from "./index.js";

describe("nercome", () => {
  for (const { name, run } of conformanceChecks(nercome, { refuses: ["two rows"] })) it(name, run);
});
