import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { registry } from "./plugins.js";

describe.each(["fit", "portfolio", "classify", "cluster"])("covarium %s", (name) => {
  it("has no flag that collides with one of any method", async () => {
    const { configure } = await import(`./${name}/command.ts`);
    for (const { id } of registry.estimators) {
      const command = new Command(name);
      expect(() => configure(command, ["--method", id]), id).not.toThrow();
      expect(command.helpInformation()).not.toContain("undefined");
    }
  });
});
