import { expect, test } from "vitest";
import { ParallelHost } from "../../captures/generator/buses.js";
import { decode } from "../support.js";

test.each(["8080", "6800"])("the %s bus tells commands, data and reads apart", async (bus) => {
  const host = new ParallelHost({ style: bus, width: 16 })
    .command(0x1234)
    .data([0xbeef])
    .read(false, 0x50)
    .read(true, 0x8001);
  expect((await decode(host, { chip: "none", bus })).words).toEqual(["C 1234", "D BEEF", "CR 50", "DR 8001"]);
});

test("chip select can do the pulsing while WR stays low", async () => {
  const host = new ParallelHost({ style: "8080" });
  host.wave.set("WR", 0).set("D1", 1).wait(900).set("CS", 0).wait(200).set("CS", 1).wait(900).set("WR", 1);
  const { words, rule } = await decode(host, { chip: "ist3931", bus: "8080" });
  expect([words, rule("write-pulse").worstNs]).toEqual([["C 02"], 200]);
});

test("data that changes in the strobe's last sample is the next word's", async () => {
  const { words, report } = await decode(new ParallelHost({ style: "8080", hold: 0 }).data([1, 2, 3]), {
    chip: "none",
    bus: "8080",
  });
  expect([words, report.counts.sameSampleEdges]).toEqual([["D 01", "D 02", "D 03"], 2]);
});

test("data pins d8 to d15 alone are a byte", async () => {
  const pins = {
    wr: "WR",
    dc: "DC",
    ...Object.fromEntries(Array.from({ length: 8 }, (_, i) => [`d${i + 8}`, `D${i}`])),
  };
  expect((await decode(new ParallelHost({ style: "8080" }).command(0xa5), { chip: "none", pins })).words).toEqual([
    "C A5",
  ]);
});

test.each([
  [10, []],
  [30, ["data-hold"]],
])("a data line that dips for %d ns as E falls, sampled every 10 ns, fails %j", async (dip, failed) => {
  const host = new ParallelHost({ style: "6800", hold: 0 }).strobe(true, 1);
  host.wave.set("D0", 0).wait(dip).set("D0", 1).wait(500);
  const options = { chip: "a31w33128", bus: "6800", rate: 1e8, sampleRate: 1e8 };
  expect((await decode(host, options)).failed).toEqual(failed);
});
