import { expect, test } from "vitest";
import { decode, hostFor, MS } from "../support.js";

const fresh = (bus = "spi4") => hostFor("ist7920", bus).reset().command(0x3d);
const run = (host, bus = "spi4", options = {}) => decode(host, { chip: "ist7920", bus, panel: "direct", ...options });

test("fields are given in plain units", async () => {
  const { lines } = await run(fresh().command(0x30, 0x10, 0xb1, 100, 0x90, 64, 0xb2, 24, 0, 0xfe, 0x32, 3, 0xe6, 0x1f));
  expect(lines.slice(2)).toEqual([
    "Select bias: bias 1/10",
    "Set contrast: contrast 100 (PVC 7.72 V)",
    "Set duty: duty 1/64",
    "Frame control: frame rate 80 Hz",
    "Select booster: booster stage x4",
    "Temperature coefficient: temperature coefficient -0.06%/°C",
    "Temperature gradients A and B: region A 2.5 mV/°C, region B -2.5 mV/°C",
  ]);
});

test("addresses wrap inside the windows, with D0 on top", async () => {
  const { lit } = await run(fresh().command(0x74, 2, 3, 0x75, 10, 11, 0xc0, 11, 0x01, 3).data([0x01, 0x80, 0x02]));
  expect(lit()).toEqual(["11,17", "10,23", "11,24"]);
});

test.each([
  ["start line 1", [0x40, 1], "0,127"],
  ["ADC", [0x64], "127,0"],
  ["SHL within a duty of 16", [0x90, 16, 0x68], "0,15"],
])("%s moves the first pixel", async (_, commands, place) => {
  expect(
    (
      await run(
        fresh()
          .data([1])
          .command(...commands),
      )
    ).lit(),
  ).toEqual([place]);
});

test("EON outranks REV, and sleep blanks the glass but keeps RAM", async () => {
  expect((await run(fresh().data([0xfe]).command(0x61))).lit()).toEqual(["0,0"]);
  expect((await run(fresh().data([0xfe]).command(0x63))).lit()).toHaveLength(128 * 128);
  const asleep = await run(fresh().data([1]).command(0x39));
  expect([asleep.lit(), asleep.lit("ram")]).toEqual([[], ["0,0"]]);
});

test("only the hardware reset restores the contrast, to 80h", async () => {
  const set = () => fresh().command(0xb1, 5, 0x40, 9);
  const [soft, hard] = [await run(set().command(0x76)), await run(set().reset())];
  expect([soft, hard].map(({ setting }) => [setting("RR"), setting("ST"), setting("DON")])).toEqual([
    [5, 0, 0],
    [0x80, 0, 0],
  ]);
});

test("reads run one behind the address, and a wrong one is reported", async () => {
  const reading = (...values) =>
    run(
      fresh("8080")
        .data([0x12, 0x34])
        .command(0xc0, 0)
        .read(true, ...values)
        .read(false, 0x10),
      "8080",
    );
  expect((await reading(0xff, 0x12, 0x34)).codes).not.toContain("read-mismatch");
  expect((await reading(0x12, 0x34)).finding("read-mismatch").evidence).toContain("gives 34h, where 12h was expected");
});

test("the temperature is twice the reading, less 40", async () => {
  expect(
    (
      await run(
        fresh()
          .select(true)
          .word(false, 0xe4)
          .bits(0x80 | 33, 8)
          .select(false),
      )
    ).lines.at(-1),
  ).toBe("Temperature: 26 °C");
});

test("efuse mode takes four 80h, trims PVC, and marks what burns", async () => {
  const { log, lines, codes } = await run(
    fresh().command(0x80, 0x80, 0x80, 0x80, 0x24, 0x0f, 0xf4, 0x20).wait(20e6).command(0xe3, 0xb1, 101),
  );
  expect(log.filter(({ burns }) => burns).map(({ bytes }) => bytes)).toEqual([[0xf4], [0x20]]);
  expect(lines.at(-1)).toContain("PVC 7.72 V");
  expect(codes).toContain("burns-memory");
});

test("31h = 11h gives fosc/8, fosc/512 and fosc/128", async () => {
  expect((await run(fresh().command(0x31, 0x11))).lines.at(-1)).toBe(
    "Voltage generator clock: PVC clock fosc/8 (16 kHz), VDL clock fosc/512 (250 Hz), driver clock fosc/128 (1 kHz)",
  );
});

test("a duty of 0 gives no frame rate", async () => {
  expect((await run(fresh().command(0x90, 0, 0xb2, 127, 0))).lines.at(-1)).toBe(
    "Frame control: frame rate 1 kHz / duty",
  );
});

test.each([
  ["AX", [0xc0, 0x84]],
  ["a window's end", [0x75, 0, 0x87, 0xc0, 0x7f, 0xe3]],
])("%s has eight bits, and what lies past 7Fh is lost", async (_, commands) => {
  const { codes, lit } = await run(
    fresh()
      .command(...commands)
      .data([0, 1]),
  );
  expect([codes.includes("address-range"), lit("ram")]).toEqual([true, []]);
});

test("on a parallel bus E4h takes one read, and the next is the status", async () => {
  const { lines } = await run(fresh("8080").command(0xe4).read(false, 0xa0, 0x10), "8080");
  expect(lines.slice(-2)).toEqual(["Temperature: 24 °C", "Read status: ready, columns normal, display on"]);
});

test.each([
  [[100, 300, 20], undefined],
  [[50, 300, 20], "switching VDDL on"],
  [[100, 200, 20], "switching PVC on"],
  [[100, 300, 10], "switching the bias circuit on"],
])("at 2.2 V the flow waits 100, 300 and 20 ms; with %j, what is short is %s", async (waits, short) => {
  const host = fresh().command(0xfc);
  for (const [step, power] of [0x20, 0x2c, 0x2f].entries()) host.command(0x33, power).wait(waits[step] * MS);
  const { finding } = await run(host.command(0xfe), "spi4", { vdd: 2.2 });
  expect(finding("init-wait")?.message.match(/after (.*) is shorter/)[1]).toBe(short);
});

test("the one-step power-up is for 2.4 V or more", async () => {
  const at = async (vdd) => (await run(fresh().command(0x33, 0x2f), "spi4", { vdd })).codes.includes("power-sequence");
  expect([await at(2.2), await at(2.4)]).toEqual([true, false]);
});

test("a reference left off is reported", async () => {
  expect((await run(fresh().command(0x33, 0x27).data([1]))).finding("lcd-power-off").message).toContain("reference");
});

test("no power-off flow is cited, since the datasheet has none", async () => {
  expect((await run(fresh().command(0x33, 0x2f, 0x33, 0x20))).finding("power-sequence")).toBeUndefined();
});

test("data for one column more than the window is an overrun", async () => {
  const host = fresh()
    .command(0x74, 0, 3, 0x75, 0, 6)
    .data(Array.from({ length: 32 }, (_, i) => i));
  expect((await run(host)).finding("window-overrun").evidence).toContain("They would fill 8x4 exactly");
});
