import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Runs the files in the order of the command line. */
class AsGiven extends BaseSequencer {
  sort(files) {
    const place = ({ moduleId }) => process.argv.findIndex((path) => moduleId.endsWith(path));
    return files.toSorted((a, b) => place(a) - place(b));
  }
}

export default defineConfig({
  cacheDir: ".cache",
  test: {
    include: ["test/**/*.test.js"],
    // These test the built command and page, which hold no change.
    exclude: ["test/cli/**", "test/web/**", "test/live/commands.test.js"],
    setupFiles: ["test/mutation/switch.js"],
    sequence: { sequencer: AsGiven },
    isolate: !process.env.MUTANT,
    pool: "threads",
    maxWorkers: 1,
    testTimeout: 0,
    hookTimeout: 0,
    experimental: { fsModuleCache: true, fsModuleCachePath: ".cache/modules" },
  },
});
