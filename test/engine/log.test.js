import { expect, test } from "vitest";
import { instructionLine, MEANING_COLUMN, VALUES_COLUMN } from "../../src/engine/instruction-text.js";
import { InstructionLog } from "../../src/engine/log.js";

function logOf(write) {
  const told = [];
  const log = new InstructionLog(
    (instruction) => told.push(instruction),
    () => `at ${log.runLength}`,
  );
  write(log);
  return told;
}

function run(log, values, digits = 2) {
  log.beginRun("data", "Write", 2e9, digits, ({ count }, position) => `${count} ${position}`);
  for (const value of values) log.extendRun(value, 3e9);
}

test("the log numbers its instructions, folds runs, and warns of one-time memory", () => {
  const told = logOf((log) => {
    log.begin("Trim", [1, 2, 3, 4, 5, 6]);
    expect(log.label).toBe("Trim (01h 02h 03h 04h)");
    log.emit("command", 1e9, 1.5e9, "", true);
    run(log, new Array(70).fill(0xff));
    run(log, [1, 2, 3, 4, 5], 4);
    log.endRun();
  });
  expect(told.map(instructionLine)).toEqual([
    " 1.000000000  01 02 03 04 05 06   Trim !! BURNS ONE-TIME MEMORY !!",
    " 2.000000000  FF FF FF FF +66     Write: 70 at 0",
    " 2.000000000  0001 0002 +3        Write: 5 at 0",
  ]);
  expect(told.map(({ index, end, bytes, burns }) => [index, end, bytes.length, burns])).toEqual([
    [0, 1.5, 6, true],
    [1, 3, 64, false],
    [2, 3, 5, false],
  ]);
});

test("runs that differ only beyond the bytes kept, or only in their order, have different checksums", () => {
  const zeros = new Array(70).fill(0);
  const told = logOf((log) => {
    for (const end of [
      [1, 2],
      [2, 1],
      [1, 2],
      [1, 2, 0],
    ])
      run(log, [...zeros, ...end]);
    log.endRun();
  });
  expect(told.map(({ checksum }) => checksum === told[0].checksum)).toEqual([true, false, true, false]);
});

test("a run that is split on a quiet bus goes on from its next word", () => {
  const told = logOf((log) => {
    run(log, [1, 2]);
    log.splitRun();
    log.splitRun();
    log.extendRun(3, 4e9);
    log.endRun();
  });
  expect(told.map(({ index, start, bytes, detail }) => [index, start, bytes, detail])).toEqual([
    [0, 2, [1, 2], "2 at 0"],
    [0, 4, [3], "1 at 2"],
  ]);
});

test("commands with other bytes have other checksums", () => {
  const told = logOf((log) => {
    for (const bytes of [[1, 2], [2, 1], [0], [0, 0]]) log.add("command", "Set", bytes, 0, 0);
  });
  expect(new Set(told.map(({ checksum }) => checksum)).size).toBe(4);
});

test("a line of the log has its values and its meaning in fixed columns", () => {
  const [line, long] = logOf((log) => {
    log.add("command", "Set", [0xab], 0, 0);
    log.add("command", "Set", [1, 2, 3, 4, 5, 6, 7], 0, 0);
  }).map(instructionLine);
  expect([line.indexOf("AB"), line.indexOf("Set")]).toEqual([VALUES_COLUMN, MEANING_COLUMN]);
  expect(long).toContain("01 02 03 04 +3");
});

test("a run is open only under its own name, and an empty one is not told", () => {
  const told = logOf((log) => {
    expect(log.runLength).toBe(0);
    run(log, []);
    expect([log.isInRun("Write"), log.label]).toEqual([false, "Write"]);
    log.splitRun();
    log.extendRun(1, 3e9);
    expect([log.isInRun("Write"), log.isInRun("Read")]).toEqual([true, false]);
    run(log, []);
    log.endRun();
  });
  expect(told).toMatchObject([{ start: 2, count: 1, burns: false }]);
});

test("single strobes of a 4-bit bus are logged as the nibbles that were sent", () => {
  const told = logOf((log) => {
    log.takesNibbles = true;
    log.add("command", "Wake", [0x30], 0, 0, "8-bit");
    expect(log.label).toBe("Wake (3h)");
    run(log, [0x40]);
    log.endRun();
  });
  expect(told).toMatchObject([
    { bytes: [3], digits: 1, detail: expect.stringMatching(/^8-bit; one nibble/) },
    { bytes: [4], digits: 1 },
  ]);
});

test("with no listener, instructions are still numbered and runs measured", () => {
  const log = new InstructionLog(undefined, () => "");
  log.add("command", "Set", [1], 0, 0);
  run(log, [1, 2]);
  expect(log).toMatchObject({ hasListener: false, index: 1, runLength: 2 });
});
