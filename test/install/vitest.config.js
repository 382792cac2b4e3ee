import { defineConfig } from "vitest/config";

// These install from the npm registry into scratch folders, and need git, Chromium, redis-server and OpenBLAS.
export default defineConfig({
  test: {
    include: ["test/install/*.test.ts"],
    globalSetup: "test/install/setup.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // All at once, so that the build from a git URL, which takes longest, does not start last.
    maxWorkers: 4,
  },
});
