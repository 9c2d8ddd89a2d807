import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // The source keeps no state between calls, so test files can share their imports.
    isolate: false,
    testTimeout: 60_000,
  },
});
