import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "test/*.test.ts"],
    testTimeout: 120_000,
    // Tests see other packages as users do: built, and loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
  },
});
