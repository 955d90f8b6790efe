import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toStoredSigrok } from "../../captures/generator/formats.js";
import { analyze } from "../../src/index.js";
import { MS } from "../support.js";

/** On unnamed channels, in the order of `pins`. BUSY is low during reset and for a moment after it. */
async function resetAndStatus(pins) {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, ...pins } });
  host.reset = () => {
    host.wave.set("RST", 0).set("BUSY", 0).wait(MS).set("RST", 1).wait(MS).set("BUSY", 1).wait(MS);
    return host;
  };
  const capture = runFirmware(FIRMWARE.uc8175, host).wave.sampled(2e6);
  const { report } = await analyze(toStoredSigrok({ ...capture, names: capture.names.map((_, i) => `Channel ${i}`) }));
  return [report.pins.rst, report.status];
}

test.each([
  [{ RST: 1, BUSY: 1 }, "Channel 4"],
  [{ BUSY: 1, RST: 1 }, "Channel 5"],
  [{ BUSY: 1 }, undefined],
])("an e-paper's BUSY is not taken for its reset, with the probes %j", async (pins, reset) => {
  expect(await resetAndStatus(pins)).toEqual([reset, "ok"]);
});
