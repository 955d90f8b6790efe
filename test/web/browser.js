import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { LAPTOP, launcherOf } from "./launch.js";

export const BROWSER = process.env.TEST_BROWSER ?? "chromium";
const launcher = launcherOf(BROWSER);
export const isSkipped = !launcher && !process.env.REQUIRE_BROWSER;
if (isSkipped) process.stderr.write(`Skipping the viewer's tests: ${BROWSER} is not on the path.\n`);

let page;
const troubles = [];

/** One page serves every test, since starting one costs more than most tests do. Gives the way to close it. */
export async function launch() {
  const browser = await launcher();
  page = await browser.newPage({ viewport: LAPTOP });
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || troubles.push(request.url()));
  return () => browser.close();
}

/** Every test must end with no script error and no request to the network. */
export const checkTroubles = () => expect(troubles.splice(0)).toEqual([]);

export async function open(path = "dist/viewer.html") {
  await page.goto(pathToFileURL(resolve(path)).href);
  await settled();
  return page;
}

export const settled = () =>
  page.waitForFunction(() => document.getElementById("working").hidden, null, { timeout: 100_000 });

/** Each file is the name of an example, or a name and its contents. */
export async function drop(...files) {
  const named = files.map((file) => (typeof file === "string" ? [file, readFileSync(`captures/${file}`)] : file));
  await page.evaluate(
    async (all) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of all)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
      // A drop ends in a decode, a report or a complaint; reading a panel file comes before any of them.
      // Only these two bars tell of that: other parts hide and show whenever they are drawn.
      const changed = new Promise((done) => {
        const observer = new MutationObserver(done);
        for (const id of ["working", "problem"])
          observer.observe(document.getElementById(id), { attributeFilter: ["hidden"] });
      });
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      await changed;
    },
    named.map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]),
  );
  await settled();
}

/** A drop replaces all that was open, so the viewer need not be loaded again. */
export async function opened(...files) {
  if (!page.url().endsWith("/viewer.html")) await open();
  await drop(...files);
  return page;
}

export const press = (name, role = "button") =>
  page
    .getByRole(role, { name, exact: role === "button" })
    .first()
    .dispatchEvent("click");

/** Fills a field of the Options tab, and waits for what it leads to. */
export async function setOption(label, text) {
  await press("Options", "tab");
  const field = page.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press("Enter");
  await settled();
}

/** Polls, since the waveform is drawn with the next animation frame. */
export const textOf = (selector) => expect.poll(() => page.innerText(selector), { interval: 20, timeout: 10_000 });

/** Runs in the page. Firefox tells Playwright nothing of a download, so the file is taken as the page hands it over. */
const blobOnClick = (item) =>
  new Promise((done) => {
    HTMLAnchorElement.prototype.click = () => {};
    URL.createObjectURL = (blob) => {
      Object.assign(new FileReader(), { onload: ({ target }) => done(target.result.split(",")[1]) }).readAsDataURL(
        blob,
      );
    };
    item.click();
  });

export async function exported(label) {
  const item = page.locator("#export-menu").getByText(label, { exact: true });
  if (BROWSER === "firefox") return Buffer.from(await item.evaluate(blobOnClick), "base64");
  const [download] = await Promise.all([page.waitForEvent("download"), item.dispatchEvent("click")]);
  return readFileSync(await download.path());
}

/** How many of a canvas's pixels have a colour. */
export const pixelsOf = (selector, colour) =>
  page.locator(selector).evaluate((canvas, wanted) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4)
      count += ((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === wanted;
    return count;
  }, colour);

/** Where a share of an element's width and height is on the screen. */
export async function pointIn(selector, right, down) {
  const { x, y, width, height } = await page.locator(selector).first().boundingBox();
  return [x + right * width, y + down * height];
}
