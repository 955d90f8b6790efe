// Builds dist/: the command, the library with its types, and the viewer as one page.
import { execFileSync, spawn } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const common = { bundle: true, target: "es2022", logLevel: "warning" };
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const forNode = { ...common, platform: "node", external: Object.keys(dependencies) };

async function forPage(entry, define) {
  const alias = { "csv-parse/sync": "csv-parse/browser/esm/sync" };
  const { outputFiles } = await build({ ...common, entryPoints: [entry], minify: true, write: false, alias, define });
  return outputFiles[0].text;
}

async function viewerPage() {
  const examples = JSON.parse(readFileSync("captures/index.json", "utf8")).map((example) => ({
    ...example,
    base64: readFileSync(`captures/${example.file}`, "base64"),
  }));
  const WORKER_SOURCE = JSON.stringify(await forPage("src/web/worker.ts"));
  const script = await forPage("src/web/main.ts", { WORKER_SOURCE });
  const style = await forPage("src/web/style.css");
  return readFileSync("src/web/page.html", "utf8")
    .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
    .replace('type="application/json">', (tag) => tag + JSON.stringify(examples).replaceAll("<", "\\u003c"))
    .replace('<script src="main.ts"></script>', () => `<script>${script}</script>`);
}

rmSync("dist", { recursive: true, force: true });
// The types take longest, so they are made beside the rest.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
spawn(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" }).on("close", (status) => {
  if (status !== 0) process.exitCode = 1;
});
// One CommonJS file starts faster than a graph of modules, and still evaluates only what a command imports.
const forCommand = {
  ...forNode,
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "thisModule.url" },
  banner: {
    js: '"use strict";\nconst thisModule = { get url() { return require("node:url").pathToFileURL(__filename); } };',
  },
};
const { outputFiles } = await build({
  ...forCommand,
  entryPoints: ["src/cli/main.ts"],
  // With LCDSCOPE_DEBUG names stay, for profiles and stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  minifyIdentifiers: !process.env.LCDSCOPE_DEBUG,
  // Every archive needs binary-parser, and finding a package takes longer than reading this one.
  external: forNode.external.filter((name) => name !== "binary-parser"),
  write: false,
});
// Regular expressions keep their own characters, and one beyond ASCII makes the whole file slower to load.
const ascii = outputFiles[0].text.replace(
  /[\u0080-\uffff]/g,
  (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
);
mkdirSync("dist/cli", { recursive: true });
writeFileSync("dist/cli/main.cjs", `(function (require, __filename) {${ascii}})`);
await build({ ...forCommand, entryPoints: ["src/cli/launch.ts"], outfile: "dist/cli/lcdscope.cjs" });
await build({ ...forCommand, entryPoints: ["src/cli/live/intake-thread.ts"], outfile: "dist/cli/intake-thread.cjs" });
chmodSync("dist/cli/lcdscope.cjs", 0o755);
// Each run adds the functions that it needs to the compiled code that the launcher keeps.
for (const example of [["ssd1306.sr"], ["st7735.sr"], ["aip31068.csv"], ["ist7920.sr", "--chip", "none"]]) {
  execFileSync(process.execPath, ["dist/cli/lcdscope.cjs", `captures/${example[0]}`, ...example.slice(1)], {
    env: { ...process.env, LCDSCOPE_KEEP_CODE: "1" },
  });
}
await build({ ...forNode, entryPoints: ["src/index.ts"], outdir: "dist/library", format: "esm", splitting: true });
writeFileSync("dist/viewer.html", await viewerPage());
