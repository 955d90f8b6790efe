import { expect, test } from "vitest";
import { toLogicdata } from "../../captures/generator/rarer-formats.js";
import { InputError } from "../../src/index.js";
import { edgesOf } from "../support.js";

const u64 = (value) => value.toString(16).padStart(2, "0").padEnd(16, "0");
/** One channel at 1 MHz: high for 3 samples, low for 300, high for 5, then low to the end, at 400. */
const PARTS = {
  header: "7f 010a 010a 44617461207361766532 0115 0154 0340420f",
  name: "00 00 00 01ff 00 0103 53434b",
  block: "0116 0154 0115 0101 00 029001 0101 023401 015c 00 0101  00 0115 0000000000",
  bytes: "0102 00 0102 00 0102 83 85",
  words: "00 0115 0101 00 0101 00 0101 2c01  00 0115 0000000000  00 0115 0000000000",
  index: `00 0115 0103 00 0103 00 0103  ${u64(0)} ${u64(0)} ${u64(0)} 01aabbccddeeff99`,
  second: `${u64(3)} ${u64(0)} ${u64(0)} ${u64(2)}`,
  third: `2f01000000000000 ${u64(1)} ${u64(0)} ${u64(1)}`,
};
const fileOf = (changes) =>
  Buffer.from(
    Object.values({ ...PARTS, ...changes })
      .join("")
      .replaceAll(" ", ""),
    "hex",
  );

test("runs are taken from the array that the index names", async () => {
  expect(await edgesOf(fileOf())).toMatchObject({
    channels: ["SCK"],
    edges: [
      [0, 1],
      [3000, 0],
      [303_000, 1],
      [308_000, 0],
    ],
  });
});

test("runs of four and eight bytes are read", async () => {
  const samples = Float64Array.of(0, 40_000, 3e9, 3e9 + 1);
  const capture = { names: ["A"], rate: 1e9, count: 4, samples, levels: [0, 1, 0, 1], length: 4e9 };
  expect((await edgesOf(toLogicdata(capture))).edges).toEqual([...samples].map((time, i) => [time, i & 1]));
});

test.each([
  ["runs that miss an index entry", { bytes: PARTS.bytes.replace("83", "84") }, "do not add up"],
  ["levels that do not alternate", { bytes: PARTS.bytes.replace("83", "03") }, "do not add up"],
  ["a run that is left over", { bytes: "0103 00 0103 00 0103 83 85 07" }, "do not add up"],
  ["an index entry at another position", { third: PARTS.third.replace(u64(1), u64(0)) }, "do not add up"],
  ["a last run that misses the end", { block: PARTS.block.replace("015c", "015d") }, "unknown layout"],
  ["a block that has no name", { more: "0116 0102" }, "unknown layout"],
  ["a version that was never seen", { header: PARTS.header.replace("0115", "0118") }, "unknown version"],
])("a file with %s is refused, with the way to export it", async (_, changes, cause) => {
  const refusal = await edgesOf(fileOf(changes)).catch((fault) => fault);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(new RegExp(`${cause}.*Options > Export Data`));
});

test("a file that is cut off is refused, since its later channels are missing", async () => {
  await expect(edgesOf(fileOf({ third: "" }))).rejects.toThrow("cut off");
});
