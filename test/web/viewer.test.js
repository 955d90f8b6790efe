import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GifReader } from "omggif";
import { PNG } from "pngjs";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { titleCard } from "../../captures/generator/artwork.js";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toSigrok } from "../../captures/generator/formats.js";
import { lcdscope, MS, scratchFolder } from "../support.js";
import {
  BROWSER,
  checkTroubles,
  drop,
  exported,
  isSkipped,
  launch,
  open,
  opened,
  pixelsOf,
  pointIn,
  press,
  setOption,
  settled,
  textOf,
} from "./browser.js";
import { LAPTOP } from "./launch.js";

const INK = 0x1c2a22;
const SELECTED = '.log-row[aria-selected="true"]';
const fileOf = (name, host, rate = 50e6) => [name, toSigrok(host.wave.sampled(rate))];

/** An ST7735 whose window of 32x16 pixels is written in one burst; pixel n has the value F800h + n. */
function colourBurst(access = 0) {
  const host = new SpiHost({ half: 100 })
    .reset()
    .command(0x11)
    .wait(120 * MS);
  host.command(0x3a).data([5]).command(0x36).data([access]).command(0x29);
  host.command(0x2a).data([0, 0, 0, 31]).command(0x2b).data([0, 0, 0, 15]).command(0x2c);
  return host.data(Array.from({ length: 512 }, (_, n) => [0xf8 + (n >> 8), n & 255]).flat());
}

describe.skipIf(isSkipped)(`the viewer, in ${BROWSER}`, () => {
  beforeAll(launch);
  afterEach(checkTroubles);

  test("the picture, waveform and log fill one screen of any size, and a splitter shares it out", async () => {
    const page = await open();
    await press("aip31068");
    await settled();
    expect(await page.innerText("#verdict")).toContain("The traffic is valid for");
    expect(await page.getAttribute(".glass", "aria-label")).toContain("lcdscope on I2C");
    for (const size of [{ width: 2560, height: 1440 }, LAPTOP]) {
      await page.setViewportSize(size);
      const { x, y, width, height } = await page.locator("#log").boundingBox();
      const scrolls = await page.evaluate(() => document.documentElement.scrollHeight > innerHeight);
      expect([size.width - x - width, size.height - y - height, scrolls].map(Math.round)).toEqual([8, 8, 0]);
    }
    const from = await pointIn("#lower > hr", 0.5, 0.5);
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(400, from[1]);
    await page.mouse.up();
    expect((await page.locator("#log").boundingBox()).x).toBeCloseTo(406, -1);
    await page.dblclick("#lower > hr");
  });

  test("a dark display's glass is blank and its RAM is not, with the caveat beside it", async () => {
    const page = await opened("ist7920-dark.sr");
    expect([await page.innerText("#verdict"), await pixelsOf(".glass", INK)]).toEqual([
      expect.stringContaining("never switched on"),
      0,
    ]);
    await press("RAM");
    expect(await pixelsOf(".glass", INK)).toBeGreaterThan(1500);
    expect(await page.innerText(".caveat")).toContain("may not have latched");
  });

  test("a violation leads to its two edges, where the pointer and two cursors measure the clock", async () => {
    const page = await opened("ist7920-dark.sr");
    await press("Timing", "tab");
    await press("clock-high");
    await textOf("#waveform .caption").toMatch(/100 ns at 0\.190001300 s.*tWHS must be ≥ 130 ns/);
    expect([await page.innerText(".origin"), await page.innerText(SELECTED)]).toEqual([
      "0.190001 s",
      expect.stringContaining("Display on/off"),
    ]);
    await press("Settings", "tab");
    expect(await page.innerText("#tab-panel")).toMatch(/duty DUTY\s+unknown/);
    // The view is 780 ns wide, and the high pulse that was measured lies from 325 ns to 425 ns.
    const [, y] = await pointIn(".lane", 0, 0.5);
    const xOf = async (ns) => (await pointIn(".traces", ns / 780, 0))[0];
    await page.mouse.move(await xOf(375), y);
    await textOf(".tip").toMatch(/High\s+100 ns\s+Period\s+200 ns\s+Frequency\s+5 MHz\s+Duty\s+50.0 %/);
    await page.mouse.move(await xOf(330), y);
    await page.keyboard.down("Shift");
    await page.mouse.down();
    await page.mouse.move(await xOf(520), y);
    await page.mouse.up();
    await page.keyboard.up("Shift");
    await textOf("#waveform .caption").toContain("A 0.190001300 s · B 0.190001500 s · Δ 200 ns · 5 MHz");
  });

  test("keys work before any click, and the overview and the first tab lead to a broken limit", async () => {
    const page = await opened("ist7920-dark.sr");
    await page.evaluate(() => document.activeElement.blur());
    await page.keyboard.press("c");
    await textOf("#waveform .caption").toMatch(/^A 0\.2/);
    await page.keyboard.press("Escape");
    await page.mouse.click(...(await pointIn(".overview", 0.5, 0.5)));
    await textOf("#waveform .caption").toMatch(/^At 0\.4[12]/);
    await page.mouse.click(...(await pointIn(".overview", 0.19 / 0.8412, 0.8)));
    await textOf("#waveform .caption").toMatch(/^clock-cycle: 200 ns at 0\.190/);
    expect(await page.innerText("#tab-panel")).toMatch(/clock-high \(tWHS\) must be ≥ 130 ns. The worst is\s+100 ns/);
  });

  test("a parallel bus is one lane of values that opens on a click, and a tall picture gets the window's height", async () => {
    const page = await opened("ist3088.sr");
    await page.locator(".log-lines .log-row", { hasText: "Display mode" }).click();
    await textOf(".origin").toContain("0.19002");
    await page.mouse.move((await pointIn(".traces", 0.3, 0))[0], (await pointIn(".lane.bus", 0, 0.5))[1]);
    await textOf(".tip").toContain("0023h");
    const lanes = () => page.locator(".channels .lane").count();
    expect([await lanes(), await page.isVisible(".head .link")]).toEqual([6, false]);
    await page.click(".lane.bus");
    await textOf(".head").toMatch(/1\d more lanes/);
    expect(await lanes()).toBe(22);
    await press("Rotate");
    expect((await page.locator(".glass").boundingBox()).height).toBeGreaterThan(320);
  });

  test("a pixel leads to its own bytes in the middle of a burst, when the picture is zoomed too", async () => {
    const page = await opened(fileOf("burst.sr", colourBurst()));
    await setOption("Panel", "32x16");
    const before = (await page.locator(".glass").boundingBox()).width;
    await press("Zoom the picture in");
    expect((await page.locator(".glass").boundingBox()).width).toBeGreaterThan(before);
    // The glass has a margin of two pixels.
    await page.mouse.click(...(await pointIn(".glass", (2 + 17.5) / 36, (2 + 9.5) / 20)));
    expect(await page.innerText("#display .caption")).toMatch(/^x 17, y 9 · #[0-9A-F]{6} · F9 31 at/);
    expect(await page.innerText('.log-values:has([aria-current="true"])')).toMatch(/^\+608\s+F930F931/);
    const [, y] = await pointIn(".gutter > .lane", 0, 0.5);
    await page.mouse.move((await pointIn(".traces", 0.65, 0))[0], y);
    await textOf(".tip").toContain("data 31");
  });

  test("the picture stands as the firmware drew it, and can be turned, mirrored and stood up again", async () => {
    const page = await opened(fileOf("sideways.sr", colourBurst(0x60)));
    await setOption("Panel", "16x32");
    const corner = async () => {
      await page.press(".glass", "ArrowLeft");
      const [label, caption] = [
        await page.getAttribute(".glass", "aria-label"),
        await page.innerText("#display .caption"),
      ];
      return `${/\d+x\d+/.exec(label)} ${/F[89] ../.exec(caption)}`;
    };
    const corners = [await corner()];
    for (const name of ["Mirror", "Rotate", "Upright"]) {
      await press(name);
      corners.push(await corner());
    }
    expect(corners).toEqual(["32x16 F8 00", "32x16 F8 1F", "16x32 F9 FF", "32x16 F8 00"]);
  });

  test("frames play to the end; the log gives the time since the row before, and finds bytes however spelled", async () => {
    const page = await opened("ssd1306.sr");
    await press("Play");
    await textOf("#frame-position").toMatch(/^frame 3 of 3/);
    for (const text of ["charge pump", "8D 14", "0x8d", "8Dh"]) {
      await page.getByRole("searchbox").fill(text);
      expect(await page.innerText(".log-lines .log-row")).toMatch(/8D 14\s+Charge pump/i);
    }
    await page.getByRole("searchbox").fill("");
    const cells = await page
      .locator(".log-lines .log-row")
      .evaluateAll((rows) => rows.slice(2, 4).map((row) => [...row.children].map((cell) => cell.textContent)));
    expect(cells[1][2]).toBe(`${Number(((cells[1][1] - cells[0][1]) * 1e6).toPrecision(4))} µs`);
  });

  test("a meaning that is cut in its row is shown whole under the log while the pointer is on it", async () => {
    const page = await opened(fileOf("burst.sr", colourBurst()));
    await page.locator(".log-lines .log-row", { hasText: "MADCTL" }).hover();
    const caption = page.locator("#log .caption");
    expect(await caption.innerText()).toMatch(/^Memory access control.*horizontal refresh normal$/);
    expect(await caption.evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight)).toBeLessThan(2);
  });

  test("a display that does not answer shows its address and NACK, among another device's transfers", async () => {
    const host = new I2cHost(0x3c, 1250);
    host.transfer([0x6b, 0x01], 0x68).wait(MS).start().byte(0x78, false).stop().wait(MS);
    const page = await opened(fileOf("nack.sr", host, 8e6));
    await setOption("I2C address", "3Ch");
    expect(await page.innerText(".log-lines")).toMatch(
      /I2C other\s+START, 68h write ACK, 2 bytes \(6B 01\)[\s\S]*START, 3Ch write NACK, STOP/,
    );
    await page.locator(".kind-refused").click();
    await page.mouse.move((await pointIn(".traces", 0.5, 0))[0], (await pointIn(".gutter > .lane", 0, 0.5))[1]);
    await textOf(".tip").toContain("address 3Ch write, NACK");
  });

  test("a pin is reassigned from its lane, the cursor stays where it was, and the changes can be undone", async () => {
    const page = await opened("ist7920.sr");
    await page.locator(".log-lines .log-row").nth(4).click();
    await textOf("#waveform .caption").not.toContain("At 0.88");
    const caption = await page.innerText("#waveform .caption");
    await page.getByLabel("Pin of RST").selectOption("");
    await settled();
    expect(await page.innerText(".lane.unused .name")).toBe("RST");
    await textOf("#waveform .caption").toBe(caption);
    await page.getByLabel("Pin of CS").selectOption("invert");
    await settled();
    await press("Options", "tab");
    expect(await page.innerText("#command")).toContain("'scl=SCL,sda=SDA,dc=DC,cs=!CS'");
    await press("Undo");
    await textOf("#command").toMatch(/dc=DC,cs=CS(?!,rst)/);
    await page.keyboard.press("Control+z");
    await textOf("#command").toContain("dc=DC,cs=CS,rst=RST");
    expect(await page.isVisible("#undo")).toBe(false);
  });

  test("options are read as on the command line, and a bad one or a bad drop keeps the open report", async () => {
    const page = await opened("aip31068.csv");
    await setOption("Supply", "3V3");
    await setOption("Panel", "20X4");
    expect(JSON.parse(await exported("JSON"))).toMatchObject({ vdd: 3.3, panel: "20x4" });
    await setOption("Supply", "high");
    expect(await page.innerText("#problem")).toContain('--vdd cannot use "high"');
    const prose = "These are notes, and no capture.\n";
    await drop(["notes.txt", prose]);
    expect(await page.innerText("#problem")).toContain(
      lcdscope(["-"], { input: prose }).stderr.replace("lcdscope: ", "").trim(),
    );
    expect([await page.title(), await page.innerText("#display h2")]).toEqual([
      "aip31068.csv – lcdscope",
      "Display 20x4",
    ]);
  });

  test("a capture that needs an option asks for it", async () => {
    const page = await open();
    await drop(["bare.csv", readFileSync("captures/aip31068.csv", "utf8").replace(/^[^,]*,/gm, "")]);
    expect([await page.innerText("#problem"), await page.isVisible("#report")]).toEqual([
      expect.stringContaining("--sample-rate"),
      false,
    ]);
    await page.getByLabel("Sample rate").fill("400 kHz");
    await page.keyboard.press("Enter");
    await textOf("#verdict").toContain("on I2C");
  });

  test("a capture in which no bus is found shows its channels, and the pins are named from their lanes", async () => {
    const rows = ["0,0,0", "1,1,0", "2,0,0", "3,0,1", "4,0,0"];
    const page = await opened("aip31068.csv");
    await drop(["odd.csv", ["Time [ms],P,Q", ...rows].join("\n")]);
    expect(await page.innerText("#problem")).toContain("No display bus was found");
    await press("Set options for this file");
    for (const [channel, role] of [
      ["P", "scl"],
      ["Q", "sda"],
    ]) {
      await page.locator("#raw-channels").getByLabel(`Pin of ${channel}`).selectOption(role);
      await settled();
    }
    expect([await page.isVisible("#report"), await page.textContent("#tab-list")]).toEqual([
      true,
      expect.stringContaining("Timing"),
    ]);
  });

  test("a dropped panel file applies, and the exports are what the command writes", async () => {
    const folder = scratchFolder();
    const [panel, png] = ["panel.json", "plain.png"].map((name) => join(folder, name));
    writeFileSync(panel, '{"seg": "0-63", "com": "63-0"}');
    await opened("ssd1306.sr");
    await drop(["panel.json", readFileSync(panel)]);
    lcdscope(["captures/ssd1306.sr", "--panel", panel, "--png", png, "--style", "plain"]);
    expect(PNG.sync.read(await exported("PNG, plain")).data.equals(PNG.sync.read(readFileSync(png)).data)).toBe(true);
    expect(String(await exported("Text"))).toBe(lcdscope(["log", "captures/ssd1306.sr"]).stdout);
    expect(new GifReader(await exported("GIF of the frames")).numFrames()).toBe(3);
  });

  test("a dropped chip file is the chip, also for the C table of a saved report, and a mistake in it is named", async () => {
    const page = await opened("ssd1306.sr");
    const chip = { schema: 1, extends: "ssd1306", name: "My-OLED" };
    await drop(["chip.json", JSON.stringify({ ...chip, rom: 1 })]);
    expect(await page.innerText("#problem")).toContain('no key "rom"');
    await drop(["chip.json", JSON.stringify(chip)]);
    await press("Options", "tab");
    expect([await page.innerText("#verdict"), await page.innerText("#command")]).toEqual([
      expect.stringContaining("My-OLED on I2C"),
      expect.stringContaining("--chip chip.json"),
    ]);
    await drop(["saved.html", await exported("This page, as one file")]);
    expect(String(await exported("C table"))).toContain("CMD(0x8D), CMD(0x14)");
  });

  test("two dropped captures are compared, the healthier as the good one, and a difference leads to its place", async () => {
    const page = await opened("ist7920-dark.sr", "ist7920.sr");
    expect(await page.innerText("#file-name")).toMatch(/Good: ist7920.sr\s+Bad: ist7920-dark.sr/);
    await press("Bad: ist7920-dark.sr");
    expect(await pixelsOf(".glass", INK)).toBe(0);
    await page.locator("button.side.ok").click();
    expect(await page.innerText(SELECTED)).toMatch(/3D\s+Display on\/off: display on/);
  });

  test("a fault that begins mid-run offers the last good frame", async () => {
    const host = runFirmware(FIRMWARE.ssd1306, new SpiHost({ half: 100 })).wait(300 * MS);
    host.wave.set("RST", 0).wait(200).set("RST", 1).wait(MS);
    const page = await opened(fileOf("glitch.sr", host.data(new Array(1024).fill(0x55))));
    const { lastGoodFrame } = JSON.parse(await exported("JSON"));
    await press("Last good frame");
    expect(await page.innerText("#frame-position")).toContain(`${lastGoodFrame.toFixed(6)} s`);
  });

  test("Intended shows the picture with the fault undone, in a saved report too; a healthy capture has no such view", async () => {
    const page = await opened("ist7920-dark.sr");
    const saved = await exported("This page, as one file");
    const inks = [];
    for (const file of [undefined, ["saved.html", saved]]) {
      if (file) await drop(file);
      await press("Intended");
      inks.push(await pixelsOf(".glass", INK));
      await press("Screen");
      inks.push(await pixelsOf(".glass", INK));
    }
    expect(inks.map((count) => count > 1500)).toEqual([true, false, true, false]);
    await drop("ist7920.sr");
    expect(await page.innerText("#display .segments")).not.toContain("Intended");
  });

  test("a table of decoded bytes has a log and lanes of words, and says that it has no waveform", async () => {
    const bytes = [0, 0xae, 0xd5, 0x80, 0xa8, 0x3f, 0x8d, 0x14, 0xaf].map(
      (byte) => `Data write: ${byte.toString(16).padStart(2, "0")}`,
    );
    const lines = ["Start", "Address write: 3C", ...bytes, "Stop"].map((text) => `i2c-1: ${text}\n`);
    const page = await opened(["table.txt", lines.join("")]);
    await textOf("#waveform .caption").toContain("no waveform");
    expect(await page.locator("#waveform .lane").allInnerTexts()).toEqual(["I2C", "words", "instructions"]);
    expect(await page.innerText(".log-lines")).toMatch(/8D 14\s+Charge pump/);
  });

  test("Your screen draws the capture on other modules, and a click on one gives the fix", async () => {
    const page = await opened("ssd1306.sr");
    await press("Does your screen look wrong?");
    await settled();
    expect(await page.innerText(".your-screen h3")).toBe("Which of these looks like your screen?");
    await page.locator(".choice", { hasText: "SH1106" }).first().click();
    expect(await page.innerText(".answer")).toMatch(/SH1106[\s\S]*→/);
    await press("faint");
    await textOf(".answer").toMatch(/contrast/i);
    await press("Options", "tab");
    expect(await page.innerText("#command")).toContain("--symptom faint");
  });

  test("the closing list goes by symptom, and a flag in it is tried with a click", async () => {
    const page = await opened("ssd1306.sr");
    expect(await page.innerText(".symptoms")).toMatch(/^dark\s[\s\S]*\sshifted\s/);
    await press("--chip sh1106");
    await textOf("#verdict").toContain("SH1106 on");
  });

  test("a log too long for a browser's tallest element holds only the rows in view, and reaches its last", async () => {
    const host = new ParallelHost({ style: "8080", without: ["RD", "CS", "RST"] });
    FIRMWARE.ist7920.init(host);
    for (let i = 1; i <= 420_000; i++) host.strobe(false, i < 420_000 ? 0xe3 : 0x3d);
    const page = await opened(fileOf("long.sr", host, 2e6));
    await page.locator(".log").evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await textOf(".log-lines .log-row:last-child").toContain("display on");
    expect(await page.locator(".log-lines .log-row").count()).toBeLessThan(20);
  });

  test("cancelling a decode leaves the empty page", async () => {
    const page = await open();
    // Both clicks happen in one task, so the worker cannot finish in between.
    const wasWorking = await page.evaluate(() => {
      document.querySelector(".example").click();
      const { hidden } = document.getElementById("working");
      document.getElementById("cancel").click();
      return !hidden;
    });
    await expect.poll(() => page.workers().length).toBe(0);
    expect([wasWorking, await page.isVisible("#welcome"), await page.isVisible("#report")]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("a page saved by version 0.1 opens when dropped, and its pixels lead to their instructions", async () => {
    const page = await opened(["old.html", readFileSync("test/record/fixtures/a31w33128.html.txt")]);
    expect([await page.title(), await page.innerText("#verdict")]).toEqual([
      "a31w33128.sr – lcdscope",
      expect.stringContaining("traffic is right"),
    ]);
    await page.click(".glass");
    expect(await page.innerText(SELECTED)).toContain("Write data");
  });

  test("a recovered picture follows its width, and Options gives the flag", async () => {
    const [host, card] = [new SpiHost().command(0xf3, 0x9b, 0xe7, 0x95, 0xfb), titleCard(112, 48, "Odd chip")];
    host.data(Array.from({ length: 48 }, (_, y) => card.row(y)).flat());
    const page = await opened(fileOf("odd.sr", host, 2e6));
    const size = () => page.getAttribute(".glass", "aria-label");
    expect(await size()).toContain("112x48");
    await page.getByLabel("Width", { exact: true }).fill("56");
    await expect.poll(size, { timeout: 60_000 }).toContain("56x96");
    await page.getByRole("tab", { name: "Options" }).click();
    await textOf("#tab-panel").toContain("--layout 56x96,rows");
  });

  test("the pages that diff --html and ui make open with their captures and flags", async () => {
    const [good, bad, compared, handed] = ["good.sr", "bad.sr", "diff.html", "ui.html"].map((name) =>
      join(scratchFolder(), name),
    );
    writeFileSync(...fileOf(good, colourBurst()));
    writeFileSync(...fileOf(bad, colourBurst(0x60)));
    lcdscope(["diff", good, bad, "--html", compared]);
    lcdscope(["ui", "captures/aip31068.csv", "--panel", "20x4", "--rotate", "90", "--html", handed]);
    expect(await (await open(compared)).innerText("#tab-panel")).toMatch(/First difference[\s\S]*36 00[\s\S]*36 60/);
    expect(await (await open(handed)).getAttribute(".glass", "aria-label")).toContain("32x100");
  });

  test("a hostile channel name stays text: dropped, saved from the page, and saved by the command", async () => {
    const name = "</script><img src=x onerror=document.title='hacked'>";
    const [capture, saved, written] = ["a.csv", "saved.html", "written.html"].map((file) =>
      join(scratchFolder(), file),
    );
    writeFileSync(capture, readFileSync("captures/aip31068.csv", "utf8").replace("SCL", name));
    lcdscope([capture, "--html", written]);
    const facts = async (page) => [
      await page.title(),
      await page.locator("img").count(),
      await page.textContent(".lane .name"),
    ];
    const all = [await facts(await opened(["a.csv", readFileSync(capture)]))];
    writeFileSync(saved, await exported("This page, as one file"));
    for (const path of [saved, written]) all.push(await facts(await open(path)));
    expect(all).toEqual(new Array(3).fill(["a.csv – lcdscope", 0, name]));
  });
});
