import { describe, expect, test } from "vitest";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toVcd } from "../../captures/generator/formats.js";
import { memoryFile, streamGunzip } from "../../src/capture/bytes.js";
import { run } from "../../src/pipeline/run.js";
import { bytesOf, decode, hostFor, MS, repeat } from "../support.js";

// Firmware is a list of commands, each as its bytes, and of { data } and { wait }. A test makes the advised change in
// that list, sends it again, and looks at the picture on the module that the user has.

const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const WITH_PARAMETERS_AS_DATA = ["st7735", "st7789", "ili9341", "ili9342"];

function send(chip, steps, { hasReset = true, bus = "8080" } = {}) {
  // A whole picture takes the fewest edges on 16 lines.
  const host = chip === "st7789" ? hostFor(chip, "8080", 16) : hostFor(chip, bus);
  if (hasReset) host.reset();
  for (const step of steps) {
    if (step.wait) host.wait(step.wait);
    else if (step.data) host.data(step.data);
    else if (step.length > 1 && WITH_PARAMETERS_AS_DATA.includes(chip)) host.command(step[0]).data(step.slice(1));
    else host.command(...step);
  }
  return host.wait(20 * MS);
}

/** New commands go ahead of the first data. */
function changed(steps, changes) {
  const added = changes.filter(({ from }) => !from).map(({ to }) => to);
  const replaced = steps.map((step) => changes.find(({ from }) => from?.join() === `${step}`)?.to ?? step);
  const first = steps.findIndex((step) => step.data);
  return replaced.toSpliced(first - 1, 0, ...added);
}

/** The first finding for the symptom, and the module's picture before and after the advised change. */
async function follow(chip, steps, symptom, module, options = {}) {
  const { report } = await decode(send(chip, steps), { chip, symptom, ...options });
  const on = (list) => decode(send(chip, list), { chip, ...module });
  const { changes } = report.symptom;
  expect(report.status).toBe("warning");
  return { first: report.findings[0], changes, unchanged: () => on(steps), after: await on(changed(steps, changes)) };
}

/** Pages of a 128x64 picture with a corner mark: the pixels 0,0 and 1,0 and 0,1. */
const pages = (column = 0) =>
  upTo(8).flatMap((page) => [
    [0xb0 | page],
    [0x10],
    [column],
    { data: page ? repeat(0, 128) : [3, 1, ...repeat(0, 126)] },
  ]);
const MARK = ["0,0", "1,0", "0,1"];
const oled = ({ remap = 0xa1, scan = 0xc8, start = 0x40, invert = 0xa6, pins = 0x12, pump = [[0x8d, 0x14]] } = {}) => [
  ...[
    [0xae],
    [0xd5, 0x80],
    [0xa8, 63],
    [0xd3, 0],
    [start],
    ...pump,
    [remap],
    [scan],
    [0xda, pins],
    [0x81, 0x20],
    [invert],
    [0xaf],
  ],
  ...pages(),
];
const lcd = ({ adc = 0xa0, scan = 0xc8, volume = 8 } = {}) => [
  ...[[0xa2], [adc], [scan], [0x2f], [0x25], [0x81, volume], [0x40], [0xaf]],
  ...pages(),
];
const span = (first, count) => [first, first + count - 1].flatMap((at) => [at >> 8, at & 255]);
const tft = (madctl, invert, [left, top, width, height], data) => [
  ...[[0x11], { wait: 120 * MS }, [0x3a, 5], [0x36, madctl], ...invert, [0x29]],
  ...[[0x2a, ...span(left, width)], [0x2b, ...span(top, height)], [0x2c], { data }],
];
/** The first row of an 80x160 panel, with a red first pixel. */
const firstRow = (madctl, invert) => tft(madctl, invert, [26, 1, 80, 1], [0xf8, ...repeat(0, 159)]);
/** Turned by 180 degrees, a 135x240 panel begins at column 53. This firmware begins at 0, with a red pixel. */
const withoutOffset = () => tft(0xc0, [[0x21]], [0, 40, 135, 240], [0xf800, ...repeat(0, 135 * 240 - 1)]);
const [OLED, IPS] = [{ panel: "128x64" }, { panel: "80x160" }];
const RED = [255, 0, 0];

describe("the advised change gives the intended picture", () => {
  test("negative: an IPS module needs the inversion that the firmware never sends", async () => {
    const { first, changes, unchanged, after } = await follow("st7735", firstRow(0xc8, []), "negative", IPS);
    expect([first.code, changes]).toMatchObject(["colour-mismatch", [{ from: null, to: [0x21] }]]);
    expect([(await unchanged()).colour(0, 0), after.colour(0, 0)]).toEqual([[0, 255, 255], RED]);
    expect([await unchanged(), after].map(({ codes }) => codes.includes("colour-mismatch"))).toEqual([true, false]);
  });

  test("negative: an OLED that is set to invert", async () => {
    const { first, after } = await follow("ssd1306", oled({ invert: 0xa7 }), "negative", OLED);
    expect(first.fix).toMatch(/A7h to A6h/);
    expect(after.lit()).toEqual(MARK);
  });

  test("colours: red and blue are exchanged", async () => {
    const { changes, unchanged, after } = await follow("st7735", firstRow(0xc0, [[0x21]]), "colours", IPS);
    expect(changes).toMatchObject([{ from: [0x36, 0xc0], to: [0x36, 0xc8] }]);
    expect([(await unchanged()).colour(0, 0), after.colour(0, 0)]).toEqual([[0, 0, 255], RED]);
  });

  test.each([
    ["mirrored", { remap: 0xa0 }],
    ["mirrored", { scan: 0xc0 }],
    ["upside-down", { remap: 0xa0, scan: 0xc0 }],
    ["shifted", { start: 0x48 }],
    ["garbled", { pins: 0x02 }],
  ])("%s: an SSD1306 with %o", async (symptom, settings) => {
    const { unchanged, after } = await follow("ssd1306", oled(settings), symptom, OLED);
    expect((await unchanged()).lit()).not.toEqual(MARK);
    expect(after.lit()).toEqual(MARK);
  });

  test("upside-down: a panel that is not centred on RAM needs a new column offset too", async () => {
    const { changes, after } = await follow("st7565", lcd(), "upside-down", { panel: "128x64" });
    expect(changes.map(({ to }) => to)).toEqual([[0xa1], [0xc0], [0x04]]);
    expect(after.lit()).toEqual(["127,62", "126,63", "127,63"]);
  });

  test("shifted: the SSD1306's driver on an SH1106", async () => {
    const { first, changes, unchanged, after } = await follow(
      "ssd1306",
      oled(),
      "shifted",
      { chip: "sh1106", ...OLED },
      { chip: undefined },
    );
    expect([first.code, first.message]).toEqual(["wrong-chip", expect.stringMatching(/SH1106.*2 columns left/)]);
    expect(changes).toMatchObject([{ from: [0], to: [2], count: 8 }]);
    expect([(await unchanged()).lit(), after.lit()]).toEqual([[], MARK]);
  });

  test("shifted: a TFT's window lacks the module's offsets", async () => {
    const { changes, after } = await follow("st7789", withoutOffset(), "shifted", { panel: "135x240-ips" });
    expect(changes).toMatchObject([{ to: [0x2a, ...span(53, 135)] }]);
    expect([after.lit(), after.report.screen.unknownPixels]).toEqual([["134,239"], 0]);
  });

  test("blank: the SH1106's driver leaves an SSD1306's charge pump off", async () => {
    const steps = oled({ pump: [] });
    const { first, changes, unchanged, after } = await follow(
      "sh1106",
      [...steps.slice(0, -32), ...pages(2)],
      "blank",
      {
        chip: "ssd1306",
        ...OLED,
      },
    );
    expect([first.code, changes]).toMatchObject(["wrong-chip", [{ from: null, to: [0x8d, 0x14] }, { to: [0] }]]);
    expect([(await unchanged()).setting("PUMP"), after.report.status, after.lit()]).toEqual([0, "ok", MARK]);
  });

  test.each([
    ["faint", "ssd1306", oled(), "CONTRAST", 0x40],
    ["blank", "st7565", lcd(), "EV", 16],
  ])("%s: the %s's contrast goes up an eighth of its range", async (symptom, chip, steps, key, value) => {
    const { first, after } = await follow(chip, steps, symptom, OLED);
    expect([first.code, after.setting(key), after.codes, after.lit()]).toEqual(["contrast-low", value, [], MARK]);
  });

  test("frozen: firmware that sends the same picture again is told from firmware that sends new ones", async () => {
    const updates = (byteOf) => [
      ...oled(),
      ...upTo(4).flatMap((i) => [{ wait: 250 * MS }, [0xb0], [0x10], [0], { data: [byteOf(i)] }]),
    ];
    const firstFor = async (steps) =>
      (await decode(send("ssd1306", steps), { chip: "ssd1306", symptom: "frozen" })).report.findings[0];
    expect((await firstFor(updates(() => 3))).message).toMatch(/keeps sending the same picture/);
    expect((await firstFor([...oled(), { wait: 500 * MS }])).message).toMatch(/stops sending/);
    expect((await firstFor(updates((i) => i))).message).toMatch(/^No command in the traffic/);
  });
});

test("a finding that explains the symptom comes first as it is", async () => {
  const { report } = await decode(
    send(
      "ssd1306",
      oled().filter((step) => step[0] !== 0xaf),
    ),
    { chip: "ssd1306", symptom: "blank" },
  );
  expect([report.status, report.findings[0].code]).toEqual(["fault", "display-off"]);
});

test("where the traffic cannot be the cause, the finding says what to measure", async () => {
  const { report } = await decode(send("ssd1306", oled()), { chip: "ssd1306", symptom: "blank" });
  expect([report.status, report.findings[0].code]).toEqual(["inconclusive", "not-in-traffic"]);
  expect(report.findings[0].fix).toMatch(/VDD/);
});

test("no change is advised for a setting that the capture does not show", async () => {
  const { report } = await decode(send("ssd1306", pages(), { hasReset: false }), {
    chip: "ssd1306",
    symptom: "mirrored",
  });
  expect([report.symptom.changes, report.findings[0].fix]).toEqual([[], expect.stringMatching(/from power-up/)]);
});

test("a word that is no symptom is refused", async () => {
  await expect(decode(send("ssd1306", [[0xaf]]), { symptom: "wobbly" })).rejects.toThrow(
    /no symptom "wobbly".*upside-down/,
  );
});

describe("the catalogue", () => {
  test.each([undefined, "135x240"])(
    "a picture where no module of its size lies is a warning, with --panel %s",
    async (panel) => {
      const { report } = await decode(send("st7789", withoutOffset()), { chip: "st7789", panel });
      expect(report.findings[0]).toMatchObject({
        code: "off-panel",
        severity: "warning",
        fix: expect.stringMatching(/column plus 53/),
      });
    },
  );

  test("ok names the chip and the panel, and says where the picture would be wrong", async () => {
    const { report } = await decode(send("ssd1306", [[0x20, 0], [0x2e], ...oled()], { bus: "i2c" }));
    expect(report.verdict).toMatch(
      /^The traffic is valid for the SSD1306 \(panel 128x64\).*SH1106.*shifted.*--symptom/,
    );
  });
});

test("the choices of screens are all different, and each has its change", async () => {
  const vcd = toVcd(runFirmware(FIRMWARE.sh1106, hostFor("sh1106", "spi4")).wave.sampled(1e9));
  const choices = (await run([memoryFile("a.vcd", bytesOf(vcd))], { chip: "sh1106" }, streamGunzip)).screenChoices();
  expect(new Set(choices.map(({ picture }) => picture.pixels.join())).size).toBe(choices.length);
  const to = (symptom) => choices.find(({ symptoms }) => `${symptoms}` === symptom).changes.map((change) => change.to);
  expect(["negative", "mirrored", "upside-down"].map(to)).toEqual([[[0xa7]], [[0xa0]], [[0xa0], [0xc0]]]);
});

test("a landscape picture on a portrait module needs rows and columns exchanged, not one of them reversed", async () => {
  const host = send("ili9342", tft(0x08, [], [0, 0, 320, 4], [0xf8, ...repeat(0, 320 * 4 * 2 - 1)]));
  const outcome = await run(
    [memoryFile("a.vcd", bytesOf(toVcd(host.wave.sampled(1e9))))],
    { chip: "ili9342" },
    streamGunzip,
  );
  const { changes } = outcome.screenChoices().find(({ module }) => module === "ILI9341, 240x320-bgr");
  expect(changes).toMatchObject([{ from: [0x36, 0x08], to: [0x36, 0x28] }]);
});
