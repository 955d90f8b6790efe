import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// The limit only catches hangs; speed is the benchmark's business.
export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: availableParallelism(),
  },
});
