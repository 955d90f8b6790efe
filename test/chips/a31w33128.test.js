import { expect, test } from "vitest";
import { a31w33128 } from "../../src/chips/lcd/a31w33128/index.js";
import { decode, hostFor, repeat } from "../support.js";

const fresh = () => hostFor("a31w33128", "6800").command(0xaf, 0x25, 0xa9);
const run = (host, options) => decode(host, { chip: "a31w33128", bus: "6800", fromPowerOn: true, ...options });

test("page 8 is the icon line: D0 only, on COM 32, and never reversed", async () => {
  expect((await run(fresh().command(0xb8).data([0xff, 0xfe]).command(0xa7))).lit()).toEqual(["0,32"]);
});

test("icon-only display leaves the other lines undriven", async () => {
  expect((await run(fresh().data([1]).command(0xb8).data([1]).command(0xc4))).lit()).toEqual(["1,32"]);
});

test("the start line wraps at 64, and at 1/17 duty COM 1 and COM 17 show the same", async () => {
  expect((await run(fresh().data([1]).command(0x7f, 0xa8), { panel: "128x33" })).lit()).toEqual(["0,1", "0,17"]);
});

test("after a whole page, the next column address starts afresh", async () => {
  expect((await run(fresh().data(repeat(0, 128)).command(0xb1, 0x10, 0x00).data([1]))).lit()).toEqual(["0,8"]);
});

test("in read-modify-write only writes advance, and End restores the column", async () => {
  const host = fresh()
    .data([1, 2])
    .command(0x00, 0xe0)
    .read(true, 0, 1)
    .data([4])
    .read(true, 0, 2)
    .data([8])
    .command(0xee)
    .data([16]);
  const { lit, codes } = await run(host);
  expect([lit(), codes.includes("read-mismatch")]).toEqual([["1,3", "0,4"], false]);
});

test("the status byte has ADC=1 for normal, and shows power save", async () => {
  const { lines, codes } = await run(fresh().command(0xae, 0xa5).read(false, 0x69));
  expect([lines.at(-1), codes]).toEqual(["Read status: columns normal, display off, power save, all lit", ["sleep"]]);
});

test("a duty of 1/17 chooses the panel of 17 rows", async () => {
  expect((await run(fresh().command(0xa8).data([1]))).report.panel).toBe("128x17");
});

test("the highest low level is 0.3 VDD at 5 V, and 0.2 VDD at 3 V", () => {
  expect([5, 3].map((vdd) => a31w33128.inputLevels(vdd).low.toFixed(2))).toEqual(["1.50", "0.60"]);
});

test("a status of FFh is right during a reset, and a floating bus later", async () => {
  expect((await run(fresh().command(0xe2).read(false, 0xff))).codes).not.toContain("read-mismatch");
  expect((await run(fresh().read(false, 0xff))).codes).toContain("read-mismatch");
});

test("bias 2Bh is legal, and the default is 1/6.75", async () => {
  expect((await run(fresh().command(0x2b))).codes).not.toContain("reserved-value");
  expect((await run(fresh())).report.settings.find(({ key }) => key === "BIAS").text).toBe("1/6.75");
});

test("icons-only is named as the cause of a blank glass", async () => {
  const { report, lit } = await run(fresh().data([0xff]).command(0xc4));
  expect([lit(), report.findings[0].code]).toEqual([[], "picture-hidden"]);
});
