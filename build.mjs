// Builds dist/: the command, the library with its types, and the viewer as one page.
import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, format: "esm", target: "es2022", logLevel: "warning" };
const forNode = { ...common, platform: "node", packages: "external", splitting: true };

rmSync("dist", { recursive: true, force: true });
await build({ ...forNode, entryPoints: { lcdscope: "src/cli/main.ts" }, outdir: "dist/cli" });
chmodSync("dist/cli/lcdscope.js", 0o755);
