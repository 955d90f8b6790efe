// Measures the viewer in Chromium on 130 million edges: node test/bench/viewer.js FOLDER [FORMAT...]
// The captures are written into FOLDER unless they are there already. They take 5 GB.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { LAPTOP, launcherOf } from "../web/launch.js";

const [folder, ...wanted] = process.argv.slice(2);
const formats = wanted.length ? wanted : ["sr", "sal", "vcd", "csv"];
/** Two frames of a 60 Hz screen count as smooth. */
const MOST = { jumpMs: 300, stepMs: 34, megabytes: 600 };
const JUMPS = 40;

/** Runs in the page. Gives the milliseconds from each action until the browser has drawn its result. */
async function exercise(jumps) {
  const find = (selector) => document.querySelector(selector);
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const timed = async (action) => {
    const start = performance.now();
    action();
    await frame();
    return performance.now() - start;
  };
  const canvas = find("#waveform .traces");
  const { x, y, width } = canvas.getBoundingClientRect();
  const wheel = (delta) => () =>
    canvas.dispatchEvent(new WheelEvent("wheel", { ...delta, clientX: x + width * 0.6, clientY: y + 50 }));
  const steps = [];
  // From the whole capture down to a few words, with a pan at every scale.
  for (let i = 0; i < 58; i++) {
    steps.push(await timed(wheel({ deltaY: -60 })));
    for (const deltaX of [60, -40]) steps.push(await timed(wheel({ deltaX })));
  }
  const entry = find("#waveform input");
  const [times, shown] = [[], new Set()];
  for (let i = 1; i <= jumps; i++) {
    entry.value = (0.5 + 11 * ((i * 0.618034) % 1)).toFixed(6);
    times.push(await timed(() => entry.dispatchEvent(new Event("change"))));
    const caption = find("#waveform .caption").textContent;
    if (!caption.startsWith(`At ${entry.value}`) || !find('.log-row[aria-selected="true"]'))
      throw new Error(`${entry.value} s is not shown: ${caption}`);
    shown.add(find("#frame-position").textContent);
  }
  if (shown.size < jumps * 0.75 || find("#tab-panel").textContent.includes("holds only"))
    throw new Error("A part of the capture is left out");
  return { jumps: times, steps };
}

/** The most that the page's process has held, its worker included, by Linux's own account. */
async function peakMegabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peakOf = ({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1] / 1024;
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peakOf));
}

async function measure(browser, format) {
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(pathToFileURL(resolve("dist/viewer.html")).href);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open")]);
  const start = performance.now();
  await chooser.setFiles(join(folder, `colour.${format}`));
  await page.waitForSelector("#report:not([hidden]), #problem:not([hidden])", { timeout: 0 });
  const seconds = (performance.now() - start) / 1000;
  const { jumps, steps } = await page.evaluate(exercise, JUMPS);
  steps.sort((a, b) => a - b);
  const result = {
    jumpMs: Math.max(...jumps),
    stepMs: steps[Math.floor(steps.length * 0.95)],
    megabytes: await peakMegabytes(browser),
  };
  const cell = (key, unit) => `${result[key].toFixed(0)} ${unit}${result[key] > MOST[key] ? ": missed" : ""}`;
  if (Object.keys(MOST).some((key) => result[key] > MOST[key])) process.exitCode = 1;
  const cells = [cell("jumpMs", "ms"), cell("stepMs", "ms"), `${steps.at(-1).toFixed(0)} ms`, cell("megabytes", "MB")];
  console.log(`| ${format} | ${seconds.toFixed(1)} s | ${cells.join(" | ")} |`);
}

const launcher = launcherOf("chromium");
if (!folder || !launcher) throw new Error("This needs a folder for the captures, and Chromium on the path");
mkdirSync(folder, { recursive: true });
execFileSync(process.execPath, ["--import", "tsx", "test/bench/workloads.ts", folder, "colour", ...formats]);
console.log(`| Format | First pass | Slowest of ${JUMPS} jumps | 95% of pan and zoom steps | Slowest step | Memory |`);
console.log("| --- | --- | --- | --- | --- | --- |");
for (const format of formats) {
  const browser = await launcher();
  await measure(browser, format).finally(() => browser.close());
}
console.log(`| Target | | ${MOST.jumpMs} ms | ${MOST.stepMs} ms | | ${MOST.megabytes} MB |`);
