import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "examples/plugin/src/*.test.ts", "test/*.test.ts"],
    // The example plugin is outside the workspace, and has no node_modules.
    alias: ["core", "testkit"].map((name) => ({
      find: new RegExp(`^@covarium/${name}$`),
      replacement: join(import.meta.dirname, "packages", name, "dist/index.js"),
    })),
    testTimeout: 120_000,
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: "100%",
    // Loading the packages anew for each file would take a fifth of the time.
    isolate: false,
    restoreMocks: true,
    // Tests see other packages as users do: built, and loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
  },
});
