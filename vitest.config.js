import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Tests pass every chip through the same code, which Node 20 then optimises again and again. This saves a tenth of their time.
const LESS_OPTIMISING = ["--interrupt-budget=1000000", "--max-inlined-bytecode-size-cumulative=200"];

// The limit only catches hangs; speed is the benchmark's business.
export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    execArgv: process.versions.node.startsWith("20.") ? LESS_OPTIMISING : [],
    maxWorkers: availableParallelism(),
  },
});
