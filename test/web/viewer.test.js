import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ParallelHost } from "../../captures/generator/buses.js";
import { FIRMWARE } from "../../captures/generator/firmware/index.js";
import { toSigrok } from "../../captures/generator/formats.js";
import { lcdscope, scratchFolder } from "../support.js";

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);
const isSkipped = !executablePath && !process.env.REQUIRE_BROWSER;
if (isSkipped) process.stderr.write("Skipping the viewer's tests: Chromium is not on the path.\n");

const QUIET = [
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-quic",
  "--no-first-run",
  "--disable-component-update",
  "--disable-sync",
];
const [INK, GLASS] = [
  [0x1c, 0x2a, 0x22],
  [0xa9, 0xbc, 0x8f],
];

describe.skipIf(isSkipped)("the viewer, in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: QUIET });
  });
  afterAll(() => browser?.close());

  /** Every page must end with no script error and no request to the network. */
  async function open(path = "dist/viewer.html") {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || troubles.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(pathToFileURL(resolve(path)).href);
    return page;
  }

  async function drop(page, name, bytes = readFileSync(`captures/${name}`)) {
    await page.evaluate(
      ([fileName, base64]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], fileName));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, Buffer.from(bytes).toString("base64")],
    );
    await settled(page);
  }

  const settled = (page) => page.locator("#working").waitFor({ state: "hidden", timeout: 100_000 });

  const pixelsOf = (page, selector, colour) =>
    page.locator(selector).evaluate((canvas, [red, green, blue]) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter(
        (value, at) => at % 4 === 0 && value === red && data[at + 1] === green && data[at + 2] === blue,
      ).length;
    }, colour);

  test("a dropped CSV shows its verdict and its text on the first screen", async () => {
    const page = await open();
    await drop(page, "aip31068.csv");
    expect(await page.innerText("#verdict")).toContain("The traffic is right");
    expect(await page.getAttribute(".glass", "aria-label")).toContain("lcdscope on I2C");
    const { y, height } = await page.locator(".glass").boundingBox();
    expect([y + height < 720, (await pixelsOf(page, ".glass", INK)) > 1000]).toEqual([true, true]);
  });

  test("a dark display's glass is blank, its RAM is not, and a pixel leads to its instruction", async () => {
    const page = await open();
    await drop(page, "ist7920-dark.sr");
    expect(await page.innerText("#verdict")).toContain("never switched on");
    expect([await pixelsOf(page, ".glass", INK), await pixelsOf(page, ".glass", GLASS)]).toEqual([0, 128 * 128 * 4]);
    await page.getByRole("button", { name: "RAM" }).click();
    expect(await pixelsOf(page, ".glass", INK)).toBeGreaterThan(4000);
    await page.click(".glass", { position: { x: 30, y: 25 } });
    expect(await page.innerText("#display .caption")).toContain("x 13, y 10: Write data: 128 bytes at page 1");
    expect(await page.innerText('.log-row[aria-selected="true"]')).toContain("at page 1, column 0");
  });

  test("a violation leads to its two edges, and every view follows", async () => {
    const page = await open();
    await drop(page, "ist7920-dark.sr");
    const FAIL_COLOUR = [0xb7, 0x2b, 0x20];
    expect(await pixelsOf(page, ".waveform", FAIL_COLOUR)).toBe(0);
    await page.getByRole("button", { name: "clock-high", exact: true }).press("Enter");
    expect(await page.innerText("#waveform .caption")).toMatch(/100 ns at 0\.190001300 s.*tWHS must be ≥ 130 ns/);
    await expect.poll(() => pixelsOf(page, ".waveform", FAIL_COLOUR)).toBeGreaterThan(300);
    expect(await page.innerText('.log-row[aria-selected="true"]')).toContain("Display on/off");
    expect(await page.innerText("#settings")).toMatch(/duty DUTY\s+unknown/);
  });

  test("frames play to the end, and the log can be searched", async () => {
    const page = await open();
    await page.getByRole("button", { name: /^ssd1306/ }).click();
    await page.getByRole("button", { name: "Play" }).click();
    expect(await page.innerText("#frame-position")).toMatch(/^frame [12] of 3/);
    await expect.poll(() => page.innerText("#frame-position"), { timeout: 10_000 }).toMatch(/^frame 3 of 3/);
    await page.getByRole("searchbox").fill("charge pump");
    expect([await page.innerText("#log-count"), await page.innerText(".log-rows")]).toEqual([
      "1 match",
      expect.stringContaining("8D 14"),
    ]);
  });

  test("a log of a million rows holds only those in view, and reaches its last", async () => {
    const host = new ParallelHost({ style: "8080", without: ["RD", "CS", "RST"] });
    FIRMWARE.ist7920.init(host);
    for (let i = 0; i < 1_000_000; i++) host.strobe(false, i < 999_999 ? 0xe3 : 0x3d);
    const page = await open();
    await drop(page, "long.sr", toSigrok(host.wave.sampled(2e6)));
    await page.locator(".log").evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect.poll(() => page.innerText(".log-row:last-child")).toContain("display on");
    expect([await page.innerText("#log-count"), await page.locator(".log-row").count()]).toEqual(["1000013 rows", 18]);
  });

  test("cancelling a decode brings the empty page back", async () => {
    const page = await open();
    // Both clicks happen in one task, so the worker cannot finish in between.
    const wasWorking = await page.evaluate(() => {
      document.querySelector(".example").click();
      const { hidden } = document.getElementById("working");
      document.getElementById("cancel").click();
      return !hidden;
    });
    await expect.poll(() => page.workers().length).toBe(0);
    expect([wasWorking, await page.isVisible("#welcome"), await page.innerText("#verdict")]).toEqual([true, true, ""]);
  });

  test("the reading can be changed, and its command line copied", async () => {
    const page = await open();
    await drop(page, "aip31068.csv");
    await page.click("#reading summary");
    await page.getByLabel("Panel", { exact: true }).selectOption("20x4");
    await settled(page);
    expect(await page.innerText("#display h2")).toContain("20x4");
    expect(await page.innerText("#command")).toBe(
      "lcdscope aip31068.csv --chip aip31068 --bus i2c --pins scl=SCL,sda=SDA --address 0x3e --panel 20x4",
    );
  });

  test("a bad file gets the command line's message", async () => {
    const page = await open();
    const table = "Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAE,0xFF\n";
    await drop(page, "table.csv", table);
    expect(`lcdscope: ${await page.innerText("#problem")}\n`).toBe(lcdscope(["-"], { input: table }).stderr);
  });

  test("a hostile channel name stays text: dropped, saved from the page, and saved by the command", async () => {
    const name = "</script><img src=x onerror=document.title='hacked'>";
    const [capture, saved, written] = ["a.csv", "saved.html", "written.html"].map((file) =>
      join(scratchFolder(), file),
    );
    writeFileSync(capture, readFileSync("captures/aip31068.csv", "utf8").replace("SCL", name));
    lcdscope([capture, "--html", written]);
    const dropped = await open();
    await drop(dropped, "a.csv", readFileSync(capture));
    expect(await dropped.textContent("#reading")).toContain(name);
    const [download] = await Promise.all([dropped.waitForEvent("download"), dropped.click("#save-report")]);
    await download.saveAs(saved);
    for (const page of [dropped, await open(saved), await open(written)]) {
      expect([await page.title(), await page.locator("img").count(), await page.innerText(".sentence")]).toEqual([
        "a.csv – lcdscope",
        0,
        expect.stringContaining("traffic is right"),
      ]);
    }
  });
});
