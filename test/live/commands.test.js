import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { samplesOf } from "../../captures/generator/formats.js";
import { Intake } from "../../src/cli/live/intake.js";
import { findAnalyzer, whyItEnded } from "../../src/cli/live/sigrok.js";
import { ZipWriter } from "../../src/cli/live/zip-writer.js";
import { analyze } from "../../src/index.js";
import { oled, vcdOf } from "../cli/captures.js";
import { CLI, edgesOf, lcdscope, MS, scratchFolder } from "../support.js";

const hasSigrok = spawnSync("sigrok-cli", ["--version"]).status === 0;
const WITH_STAND_IN = { PATH: resolve("test/live/stand-in") + delimiter + process.env.PATH };
const WAIT = { timeout: 20_000, interval: 20 };

function start(args, env = {}, program = process.execPath) {
  const child = spawn(program, program === process.execPath ? [CLI, ...args] : args, {
    env: { PATH: process.env.PATH, COLUMNS: "400", ...env },
  });
  const closed = once(child, "close");
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (more) => (text += more));
  onTestFinished(() => void child.kill());
  return {
    stdin: child.stdin,
    says: (pattern) => vi.waitFor(() => expect(text).toMatch(pattern), WAIT),
    async end(signal) {
      if (signal) child.kill(signal);
      const [status, killedBy] = await closed;
      return { status: status ?? killedBy, text };
    },
  };
}

/** A folder, and the environment in which the stand-in plays that host's traffic. */
function bench(host = oled()) {
  const folder = scratchFolder();
  const env = { ...WITH_STAND_IN, SAMPLES: join(folder, "samples"), PID_FILE: join(folder, "pid") };
  writeFileSync(env.SAMPLES, samplesOf(host.wave.sampled(4e6)));
  const isPlaying = () => {
    const stat = `/proc/${readFileSync(env.PID_FILE)}/stat`;
    return existsSync(stat) && !/\) Z /.test(readFileSync(stat, "utf8"));
  };
  return { at: (name) => join(folder, name), folder, env, isPlaying };
}

/** Finds the stand-in's analyzer in this process, which saves starting the command. */
function analyzerIn(env, wanted = {}) {
  for (const [name, value] of Object.entries({ ...WITH_STAND_IN, ...env })) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return findAnalyzer(wanted);
}

describe("live", () => {
  test("finds the analyzer, and on Ctrl-C stops it and writes the report, the picture and the recording", async () => {
    const { at, env, isPlaying } = bench();
    const live = start(["live", "--png", at("a.png"), "--html", at("a.html"), "--save", at("a.sr")], env);
    await live.says(/Saleae Logic at 4 MHz[\s\S]*The traffic is valid for the SSD1306/);
    expect(isPlaying()).toBe(true);
    const { status, text } = await live.end("SIGINT");
    expect([status, text]).toEqual([
      0,
      expect.stringMatching(/The screen at the end[\s\S]*Wrote .*a\.sr, .*a\.png and .*a\.html/),
    ]);
    await vi.waitFor(() => expect(isPlaying()).toBe(false), WAIT);
    const played = await edgesOf(readFileSync(env.SAMPLES), { raw: 1, sampleRate: 4e6 });
    expect((await edgesOf(readFileSync(at("a.sr")))).edges).toEqual(played.edges);
    if (hasSigrok) {
      const samples = execFileSync("sigrok-cli", ["-i", at("a.sr"), "-O", "binary"], { maxBuffer: 1 << 30 });
      expect(samples.includes(readFileSync(env.SAMPLES))).toBe(true);
    }
  });

  test("that is killed stops the analyzer and leaves no draft", async () => {
    const { at, folder, env, isPlaying } = bench();
    const live = start(["live", "--gif", at("a.gif"), "--save", at("a.sr")], env);
    await live.says(/The traffic is valid for/);
    expect((await live.end("SIGTERM")).status).toBe("SIGTERM");
    await vi.waitFor(() => expect(isPlaying()).toBe(false), WAIT);
    expect(readdirSync(folder).sort()).toEqual(["pid", "samples"]);
  });

  test("in a terminal takes the whole screen, and gives it back before the report", async () => {
    const command = `stty rows 30 cols 100; exec ${process.execPath} ${CLI} live`;
    const live = start(
      ["--quiet", "--return", "--command", command, "/dev/null"],
      { ...bench().env, TERM: "xterm" },
      "script",
    );
    await live.says(/The screen now/);
    live.stdin.write("\x03");
    const { status, text } = await live.end();
    const [during, after] = text.split("\x1b[?25h\x1b[?1049l");
    expect([status, during.startsWith("\x1b[?1049h"), after.includes("The screen at the end")]).toEqual([
      0,
      true,
      true,
    ]);
  });

  test("stops at the first error by itself, with status 1", async () => {
    const host = oled().wait(100 * MS);
    host.wave.set("RST", 0).wait(250).set("RST", 1);
    const { status, text } = await start(["live", "--stop-on-error", "--pins", "rst=D4"], bench(host).env).end();
    expect([status, text]).toEqual([1, expect.stringMatching(/Stopped at the first error/)]);
  });

  test.each([
    ["sr: fx2lafw: Failed to resubmit transfer: LIBUSB_ERROR_NO_DEVICE\n", /The analyzer was unplugged/],
    ["", /stopped by itself: the analyzer was unplugged, or samples were lost/],
  ])("says why the capture ends after %j, and keeps what was decoded", async (LAST_WORDS, why) => {
    const { at, env } = bench();
    const { status, text } = await start(["live", "--png", at("a.png")], { ...env, LAST_WORDS }).end();
    expect([status, text, existsSync(at("a.png"))]).toEqual([2, expect.stringMatching(why), true]);
    expect(text).toMatch(/The screen at the end/);
  });

  test.each([
    [[], { PATH: "/nowhere" }, /sigrok-cli, which is not on the path/],
    [["--save", "captures/ssd1306.sr"], WITH_STAND_IN, /never replaces a file/],
    [["captures/ssd1306.sr"], {}, /For a file, run/],
    [["--sample-rate", "24MHz"], { ...WITH_STAND_IN, DEVICE: "fx2-16" }, /collecting 16-bit samples.*--channels D0-D7/],
  ])("%j is refused with its cause (%#)", (args, env, cause) => {
    expect(lcdscope(["live", ...args], { env })).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  });

  test.each([
    [{ DEVICES: "" }, {}, /finds no logic analyzer/],
    [{ DEVICES: "a - A with 2 channels: 0 1\nb - B with 2 channels: 0 1" }, {}, /--driver a \(A\) or --driver b/],
    [{ DEVICE: "no-firmware" }, {}, /"fx2lafw-saleae-logic.fw", is not installed.*apt install sigrok-firmware-fx2lafw/],
    [{ DEVICE: "busy" }, {}, /Another program is using the analyzer.*Close PulseView/],
    [{ DEVICE: "no-permission" }, {}, /permission.*udev rules/],
    [{ DEVICE: "fx2-16" }, { channels: "D0-D16" }, /no channel "d16"/i],
  ])("names the cause when the analyzer %j cannot be used with %j", (env, wanted, cause) => {
    expect(() => analyzerIn(env, wanted)).toThrow(cause);
  });

  test("opens a USB serial adapter only if it is named", () => {
    const CALLS = join(scratchFolder(), "calls");
    expect(() => analyzerIn({ DEVICE: "ftdi", CALLS })).toThrow("--driver ftdi-la");
    expect(readFileSync(CALLS, "utf8")).toBe("--scan\n");
  });

  test.each([
    ["restarting", {}, "D0"],
    ["ftdi-beside", {}, "D0"],
    ["ftdi", { driver: "ftdi-la" }, "ADBUS0"],
  ])("finds the channels and the rate of the analyzer %s with %j", (DEVICE, wanted, name) => {
    const { channels, unit, rate } = analyzerIn({ DEVICE, CALLS: join(scratchFolder(), "calls") }, wanted);
    expect([channels[0].name, channels.length, unit, rate]).toEqual([name, 8, 1, 4e6]);
  });

  test.each([
    ["kingst", [], "CH0"],
    ["dslogic", ["--channels", "8-12"], "8"],
    ["fx2-16", ["--channels", "D0-D7"], "D0"],
    ["ols", [], "0"],
  ])("decodes what the analyzer %s captures with %j", (DEVICE, args, scl) => {
    const { at, env } = bench();
    const { stdout } = lcdscope(["live", "--json", ...args], {
      env: { ...env, DEVICE, CALLS: at("calls"), LAST_WORDS: "" },
    });
    expect(JSON.parse(stdout)).toMatchObject({ chip: "ssd1306", pins: { scl }, capture: { resolutionNs: 250 } });
  });

  test.skipIf(!hasSigrok)("reads the real sigrok-cli's demo device, without its analog channels", async () => {
    const folder = scratchFolder();
    const live = start(["live", "--driver", "demo", "--sample-rate", "200kHz", "--save", join(folder, "a.sr")]);
    await live.says(/Demo device at 200 kHz[\s\S]*\[[\d.]+ s\] No display/);
    await live.end("SIGINT");
    const saved = execFileSync("sigrok-cli", ["-i", join(folder, "a.sr"), "-O", "binary"], { maxBuffer: 1 << 30 });
    const direct = execFileSync("sigrok-cli", ["-d", "demo:analog_channels=0", "--samples", "20000", "-O", "binary"]);
    expect(saved.includes(direct.subarray(-10_000))).toBe(true);
  });

  test("stops an analyzer whose samples come faster than they are decoded, and says that samples were lost", async () => {
    const intake = new Intake(["cat", "/dev/zero"]);
    const [bytesWaiting, analyzerPid] = [0, 1].map((at) => () => Atomics.load(intake.held, at));
    await vi.waitFor(() => expect([bytesWaiting() > 96 << 20, analyzerPid()]).toEqual([true, 0]), WAIT);
    let kept = 0;
    for await (const { length } of intake.stream()) kept += length;
    expect(kept).toBeGreaterThan(96 << 20);
    expect(whyItEnded({ rate: 24e6, channels: [] }, intake.ending)).toMatch(/^Samples were lost.*below 24 MHz/);
  });

  test("- reads a pipe that stays open", async () => {
    const live = start(["live", "-"]);
    live.stdin.write(vcdOf(oled()));
    await live.says(/The traffic is valid for/);
    expect((await live.end("SIGINT")).status).toBe(0);
  });
});

test.each([
  ["words", / C W AF\n.* D W 12\n/],
  ["log", /display on\n.*Write data: 1 byte/],
])("%s prints what has come while the pipe stays open", async (command, last) => {
  const listing = start([command, "-"]);
  listing.stdin.write(vcdOf(oled().data([0x12])));
  await listing.says(last);
  listing.stdin.end();
  expect((await listing.end()).status).toBe(0);
});

test("watch reads each export once it is whole, and says what changed", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "first.vcd"), vcdOf(oled()));
  writeFileSync(join(folder, "notes.md"), "not a capture");
  const watch = start(["watch", folder]);
  await watch.says(/first\.vcd, at [\s\S]*The traffic is valid for/);
  const dimmed = vcdOf(oled().command(0x81, 1));
  const half = dimmed.indexOf(10, dimmed.length >> 1) + 1;
  mkdirSync(join(folder, "second"));
  const file = openSync(join(folder, "second", "digital.vcd"), "w");
  writeSync(file, dimmed.subarray(0, half));
  await setTimeout(1600);
  writeSync(file, dimmed.subarray(half));
  closeSync(file);
  await watch.says(/Since first\.vcd[\s\S]*new +[\d.]+ +81 01[\s\S]*The last picture/);
  const { status, text } = await watch.end("SIGINT");
  expect([status, text.match(/^\S+, at /gm)]).toEqual([0, ["first.vcd, at ", "second, at "]]);
});

test("a recording with more members than plain ZIP can count is read whole", async () => {
  const parts = [];
  const zip = new ZipWriter({ write: (bytes) => parts.push(bytes), finish() {} });
  const nothing = gzipSync("");
  for (let i = 0; i < 66_000; i++) zip.add(`.${i}`, nothing);
  zip.add("capture.vcd", gzipSync(vcdOf(oled())));
  zip.finish();
  expect((await analyze(Buffer.concat(parts))).report.status).toBe("ok");
});
