import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "test/*.test.ts"],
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
