import { describe, expect, test } from "vitest";
import { I2cHost } from "../../captures/generator/buses.js";
import { Waveform } from "../../captures/generator/waveform.js";
import { noTraffic } from "../../src/diagnose/coverage.js";
import { controlByte, i2cNack, noControlBytes, withoutControlBytes } from "../../src/diagnose/departures/i2c.js";
import { busStuck } from "../../src/diagnose/departures/i2c-stuck.js";
import { initLost } from "../../src/diagnose/departures/mid-run.js";
import { found, MS, severities, suspectOf, upTo } from "./support.js";

const i2c = () => new I2cHost(0x3c, 2500, { SCL: 1, SDA: 1 });
/** An address that nothing acknowledges, or that something does, with a byte or two. */
const refused = (host, address = 0x3c) =>
  host
    .start()
    .byte(address << 1, false)
    .stop();
const answered = (host, address = 0x3c) => host.transfer([0, 0xaf], address);
const on = (host, spec) => ({ bus: "i2c", host, ...spec });

describe("an address that nothing acknowledges", () => {
  test.each([
    [0x3c, /address 3Ch\. It is tried 1 time.*never acknowledged\. Check the display's supply/],
    [0x78, /78h is the 8-bit form of 3Ch.*7-bit address 3Ch/],
    [0x1e, /the 7-bit 3Ch was given where the 8-bit 78h is expected/],
    [0x50, /address 50h.*Check the display's supply/],
  ])("%i is an error, with the likely slip", (address, text) => {
    expect(found(i2cNack, on(refused(i2c(), address)))).toMatchObject({
      severity: "error",
      text: expect.stringMatching(text),
    });
  });

  test("is not called shifted if it is one of the chip's own", () => {
    const traits = { buses: { i2c: { limits: [], addresses: [0x1e, 0x3c] } } };
    expect(found(i2cNack, on(refused(i2c()), { traits })).fix).toMatch(/^Check/);
  });

  test("leads to another of the chip's addresses that is acknowledged, and to no other device's", () => {
    const fixWith = (other) => found(i2cNack, on(answered(refused(i2c()), other))).fix;
    expect([0x3d, 0x50].map(fixWith)).toEqual([
      expect.stringContaining("acknowledge 3Dh"),
      expect.stringMatching(/^Check/),
    ]);
  });

  test("is only a warning on a chip whose modules may work so, if the host sends on", () => {
    const sendsOn = (chip) =>
      on(Object.assign(i2c(), { answers: false }).command(0xaf), {
        chip,
        options: { addresses: [0x3c], unanswered: true },
      });
    expect(found(i2cNack, sendsOn("ssd1306"))).toMatchObject({
      severity: "warning",
      text: expect.stringMatching(/continues anyway.*supply.*still work/),
    });
    expect(found(i2cNack, sendsOn("st7567")).severity).toBe("error");
  });

  test("is no fault of the display if it is the general call, or if the display has words or is acknowledged", () => {
    const cases = [
      on(refused(i2c(), 0)),
      on(refused(answered(i2c()), 0x50)),
      on(refused(i2c().transfer([]), 0x50)),
      on(refused(answered(i2c()), 0x3d), { options: { addresses: [0x3c, 0x3d] } }),
      { events: { refusedBytes: 1 } },
    ];
    expect(severities(i2cNack, cases)).toEqual(["none", "none", "none", "none", "none"]);
  });

  test("with no chip must be a display's, its 8-bit form, or the one that was given", () => {
    const unknown = (address, given) => on(refused(i2c(), address), { chip: "none", given });
    const cases = [unknown(0x3c), unknown(0x78), unknown(0x4e), unknown(0x50), unknown(0x50, ["address"])];
    expect(severities(i2cNack, cases)).toEqual(["error", "error", "none", "none", "error"]);
  });

  test("with no chip is not believed where more than one transfer in ten is incomplete", () => {
    const ragged = ([chip, transfers]) => on(refused(i2c()), { chip, events: { partialWords: { 3: 10 }, transfers } });
    expect(
      severities(
        i2cNack,
        [
          ["none", 100],
          ["none", 99],
          ["ssd1306", 99],
        ],
        ragged,
      ),
    ).toEqual(["error", "none", "error"]);
  });
});

test("a known display that acknowledges only sometimes is a warning, from the first refusal of either kind", () => {
  const host = () => refused(answered(i2c()));
  expect(found(i2cNack, on(host(), { events: { refusedBytes: [2, 1000] } }))).toMatchObject({
    severity: "warning",
    time: 1e-6,
    count: 3,
    evidence: expect.stringContaining("1 address and 2 data bytes"),
  });
  expect(severities(i2cNack, [on(host()), on(host(), { chip: "none" }), on(answered(i2c()))])).toEqual([
    "warning",
    "none",
    "none",
  ]);
});

describe("transfers with no control byte", () => {
  const tried = (host, spec) => withoutControlBytes(suspectOf(on(host, spec)));

  test("are tried as commands, if the very first one has none", () => {
    expect(tried(i2c().transfer([0xae]))).toMatchObject([{ invertsDc: true, options: { rawBytes: true } }]);
    expect([tried(answered(i2c()).transfer([0xae])), tried(answered(i2c()))]).toEqual([[], []]);
  });

  test("are not tried where the next address has the data", () => {
    expect(tried(i2c().transfer([0xae]).transfer([1], 0x3d))).toEqual([]);
  });

  test("are named with the chip that the search found", () => {
    const spec = on(i2c().transfer([0xae, 0xd5]));
    const explanation = { undone: withoutControlBytes(suspectOf(spec))[0], fits: [{ chip: { name: "SH1106" } }] };
    expect(found(noControlBytes, { ...spec, explanation }).evidence).toMatch("are AEh D5h. Those are SH1106 commands");
    expect(found(noControlBytes, spec).severity).toBe("none");
  });
});

describe("control bytes with spare bits set", () => {
  const odd = (oddControlBytes, oddOpeningBytes) => ({
    bus: "i2c",
    events: { oddControlBytes, oddOpeningBytes, controlBytes: 20 },
  });

  test("are a fault in three values, or in two if three of them lie inside transfers", () => {
    const cases = [odd({ 1: 9 }, 0), odd({ 1: 4, 2: 4 }, 6), odd({ 1: 4, 2: 4 }, 5), odd({ 1: 1, 2: 1, 3: 1 }, 3)];
    expect(severities(controlByte, cases)).toEqual(["none", "none", "error", "error"]);
    expect(found(controlByte, { ...cases[3], bus: "spi4" }).severity).toBe("none");
  });

  test.each([
    [[1, 2 * MS], /^I2C transfers start with a command or data.*10 of 20 bytes.*such as 04h, 03h and 02h;.*each piece/],
    [[1, 3 * MS], /continuation bit.*one byte only/],
    [0, /continuation bit/],
  ])("are missing ones only if the first opens a transfer (%j)", (opening, text) => {
    expect(found(controlByte, odd({ 1: 1, 2: 2, 3: 3, 4: 4 }, opening)).text).toMatch(text);
  });
});

describe("where the display's address has no traffic", () => {
  const listening = (addresses, ...busy) => on(busy.reduce(answered, i2c()), { options: { addresses } });

  test.each([
    [0x78, 0x3c, /78h is the 8-bit form of 3Ch\. Give --address 0x3c/],
    [27, 0x27, /27 was read as decimal\. Give --address 0x27/],
    [0x3c, 0x50, /traffic at 50h, but no commands or data for 3Ch.*give --address 0x50/],
  ])("%i leads to %i, which has some", (given, busy, text) => {
    expect(found(noTraffic, listening([given], busy)).text).toMatch(text);
  });

  test("at most eight busy addresses and four of its own are listed", () => {
    const { evidence } = found(noTraffic, listening(upTo(5, 0x20), ...upTo(9, 0x50)));
    expect(evidence).toMatch(/56h and 57h, but .* 22h or 23h\.$/);
  });

  test("and nobody else has any, the advice is about the trigger", () => {
    expect(found(noTraffic, on(refused(i2c()))).text).toMatch(/traffic on the bus.*Trigger/);
  });
});

describe("a line that is held low", () => {
  /** Each step sets a pin and waits some milliseconds. The capture ends with the last. */
  function then(host, ...steps) {
    for (const [pin, level, ms] of steps) host.wave.set(pin, level).wait(ms * MS);
    return on(host, { quiet: 0 });
  }
  const afterTraffic = (...steps) => then(answered(i2c()), ...steps);
  const fromStart = (levels, ...steps) => then({ wave: new Waveform(levels) }, ...steps);

  test("for 35 ms up to the end is an error", () => {
    expect(severities(busStuck, [34.9, 35], (ms) => afterTraffic(["SDA", 0, ms]))).toEqual(["none", "error"]);
    expect(found(busStuck, afterTraffic(["SDA", 0, 40])).text).toMatch(
      /^SDA is held low, so.*40 ms.*to the end.*nine times/,
    );
    expect(found(busStuck, afterTraffic(["SCL", 0, 40])).text).toMatch(/^SCL is held low, so.*host that hangs/);
  });

  test("and then released is a warning only for SDA, on a bus with words for the display", () => {
    const pulse = (pin) => [
      [pin, 0, 40],
      [pin, 1, 1],
    ];
    const cases = [afterTraffic(...pulse("SDA")), afterTraffic(...pulse("SCL")), then(i2c(), ...pulse("SDA"))];
    expect(severities(busStuck, cases)).toEqual(["warning", "info", "info"]);
  });

  test("from the start is an error however short the capture, and no fault if it is released", () => {
    const low = { SCL: 1, SDA: 0 };
    expect(severities(busStuck, [fromStart(low), fromStart(low, ["SDA", 0, 40], ["SDA", 1, 1])])).toEqual([
      "error",
      "none",
    ]);
  });

  test("with the other one, within 35 ms and outside a transfer, is a board that is switched off", () => {
    const bothLow = (ms) => afterTraffic(["SCL", 0, ms], ["SDA", 0, 40]);
    const inTransfer = { ...bothLow(1), events: { isInTransfer: true } };
    expect(severities(busStuck, [bothLow(34), bothLow(35), inTransfer])).toEqual(["none", "error", "error"]);
  });

  test("with the other one and no traffic at all is a fault only if a chip was named", () => {
    expect(severities(busStuck, ["ssd1306", "none"], (chip) => ({ ...fromStart({ SCL: 0, SDA: 0 }), chip }))).toEqual([
      "error",
      "none",
    ]);
  });

  test("is where the clock is parked, if it was low for more than three quarters of the time before", () => {
    const parked = (low) =>
      fromStart({ SCL: 1, SDA: 1 }, ["SCL", 0, low], ["SCL", 1, 0.999], ["SCL", 0, 40], ["SCL", 1, 9]);
    expect(severities(busStuck, [3, 3.01], parked)).toEqual(["info", "none"]);
  });

  test("is where the clock is parked also if the capture begins with it low", () => {
    const parked = fromStart({ SCL: 0, SDA: 1 }, ["SCL", 0, 9], ["SCL", 1, 1], ["SCL", 0, 40]);
    expect(found(busStuck, parked).severity).toBe("none");
  });

  test("with no chip is left out on a bus where only other devices are acknowledged", () => {
    const stuckAfter = (host, given) => ({ ...then(host, ["SDA", 0, 40]), chip: "none", given });
    const cases = [
      stuckAfter(answered(i2c(), 0x50)),
      stuckAfter(answered(i2c(), 0x50), ["pins"]),
      stuckAfter(answered(i2c())),
      stuckAfter(refused(i2c(), 0x50)),
    ];
    expect(severities(busStuck, cases)).toEqual(["none", "error", "error", "error"]);
  });
});

describe("a display that stops acknowledging and comes back", () => {
  const outage = (host) => refused(refused(host.data([1])));

  test("and is drawn on with no new Display On has lost its initialisation", () => {
    expect(found(initLost, on(outage(answered(i2c())).data([2]))).text).toMatch("leaves 2 transfers in a row");
  });

  test("has not, if it is switched on again, gets no more data, was off anyway, or never stopped", () => {
    const hosts = [
      answered(outage(answered(i2c()))).data([2]),
      outage(answered(i2c())).command(0xa6),
      outage(i2c().command(0xae)).data([2]),
      answered(i2c()).data([2]),
    ];
    expect(severities(initLost, hosts, on)).toEqual(["none", "none", "none", "none"]);
  });
});
