import { describe, expect, test } from "vitest";
import { READS_RAM } from "../../src/engine/reads.js";
import {
  at,
  bench,
  COLUMNS,
  CONTRAST,
  MS,
  NOP,
  OFF,
  ON,
  pageChip,
  RESET,
  said,
  switchedOn,
  ToyPages,
  US,
  watchScreen,
} from "./toy-chips.js";

const MARGINS = 0x22;
const spanOf = ({ start, end }) => [start, end].map((seconds) => Math.round(seconds * 1e6));

describe("a command", () => {
  test("takes effect with its last byte, and is logged from its first", () => {
    const chip = switchedOn().command(CONTRAST);
    expect([chip.setting("CT"), chip.model.awaitsParameter, chip.model.currentLabel]).toEqual([32, true, "Contrast"]);
    chip.command(5);
    expect([chip.setting("CT"), chip.model.awaitsParameter]).toEqual([5, false]);
    expect(chip.model.currentLabel).toBe("Contrast (81h 05h)");
    expect(chip.log.at(-1)).toMatchObject({ kind: "command", bytes: [CONTRAST, 5], detail: "contrast 5" });
    expect(spanOf(chip.log.at(-1))).toEqual([1, 3]);
    expect([chip.model.usage.commands, chip.score.rows.size]).toEqual([2, 2]);
  });

  test("that sets half of a value leaves it unknown until the other half comes", () => {
    const chip = bench(pageChip({ ram: { width: 64, height: 8 } })).command(0x12, 0x03);
    expect(chip.lines).toEqual(["Column, high: column 32 so far", "Column, low: column 35"]);
  });

  test("may fix a setting by its opcode alone", () => {
    const chip = bench(pageChip()).command(0xe0);
    expect([chip.setting("RMW"), chip.lines[0]]).toEqual([1, "Modify: read-modify-write on"]);
  });

  test("that asks for an answer turns the bus round once", () => {
    const { model } = switchedOn().command(0xf9);
    expect([model.takeReadPlan(), model.takeReadPlan()]).toEqual([
      { isData: false, dummyClocks: 0, bytes: Infinity },
      undefined,
    ]);
    expect(READS_RAM.isData).toBe(true);
  });

  test("can be replaced by others, to try a change to the firmware", () => {
    const chip = switchedOn();
    chip.env.amend = (sent) => [1, 2].map((value) => ({ ...sent, bytes: [CONTRAST, value] }));
    expect(chip.command(CONTRAST, 9).lines.slice(2)).toEqual(["Contrast: contrast 1", "Contrast: contrast 2"]);
  });

  test("and a reset each let the model work out its voltage again", () => {
    const contrasts = [];
    class Model extends ToyPages {
      applyVoltage() {
        contrasts.push(this.settings.CT.value);
      }
    }
    bench(pageChip({ Model })).command(CONTRAST, 7).reset();
    expect(contrasts).toEqual([7, 32]);
  });
});

describe("a command that lacks bytes", () => {
  test.each([
    ["display data", (chip) => chip.data(0)],
    ["a read", (chip) => chip.readStatus(0)],
  ])("is dropped when %s follows", (by, follow) => {
    const chip = follow(switchedOn().command(COLUMNS, 3));
    expect(chip.log[2]).toMatchObject({ kind: "unknown", name: "Columns", detail: `cut short by ${by}` });
    expect([chip.setting("FIRST"), chip.model.awaitsParameter, chip.model.usage.invalid]).toEqual([0, false, 1]);
    expect(chip.finding("command-cut-short").time).toBe(1e-6);
    expect(said(chip.finding("command-cut-short"))).toContain(`2 of its 3 bytes (21h 03h), and then ${by}`);
    expect(chip.score.objections).toEqual(["21h is cut short"]);
  });

  test("counts as whole once it has the fewest that drivers send", () => {
    const chip = switchedOn().command(MARGINS, 3).data(0);
    expect([chip.setting("FIRST"), chip.setting("LAST"), chip.codes]).toEqual([3, undefined, []]);
    expect(switchedOn().command(MARGINS).data(0).codes).toEqual(["command-cut-short"]);
  });

  test("keeps the parameters that came, where D/C marks them", () => {
    const chip = switchedOn({ parameters: "data" }).send([COLUMNS, 3], [NOP]);
    expect(chip.lines.slice(2)).toEqual(["Columns: first column 3", "Nop: "]);
    expect(chip.codes).toEqual(["command-cut-short"]);
    expect(chip.send([COLUMNS], [NOP]).lines[4]).toBe("Columns: cut short by the next command");
  });

  test("is no fault at the end of the capture", () => {
    const chip = switchedOn().command(COLUMNS, 3).finish();
    expect([chip.lines.at(-1), chip.codes]).toEqual(["Columns: the capture ends before its last byte", []]);
    expect(switchedOn().command(MARGINS, 3).finish().setting("FIRST")).toBe(3);
  });

  test("is forgotten at a reset", () => {
    expect(switchedOn().command(CONTRAST).reset().command(ON).setting("DON")).toBe(1);
  });
});

describe("data", () => {
  test("is logged as one run, with the place where it began", () => {
    const chip = switchedOn().command(at(1, 2)).data(7, 8, 9).command(NOP).data(1);
    expect(chip.log[5]).toMatchObject({
      kind: "data",
      bytes: [7, 8, 9],
      digits: 2,
      detail: "3 bytes at page 1, column 2",
    });
    expect([spanOf(chip.log[5]), chip.lines[7]]).toEqual([[4, 7], "Write data: 1 byte at page 1, column 5"]);
  });

  test("is counted in words, in runs, and in runs that follow an address", () => {
    const { usage } = switchedOn().data(1, 2).command(at(1)).data(3).command(NOP).data(4).model;
    expect(usage).toMatchObject({ dataWords: 4, runs: 3, addressedRuns: 1, firstData: US, lastData: 9 * US });
  });

  test.each([
    ["the bus goes quiet", (chip) => chip.model.pause()],
    ["the capture ends", (chip) => chip.finish()],
  ])("reaches the log's listener when %s", (_, stop) => {
    const chip = bench(pageChip());
    const { log } = chip;
    chip.data(1, 2);
    expect(log).toEqual([]);
    stop(chip);
    expect(log).toMatchObject([{ count: 2 }]);
  });
});

describe("reads", () => {
  class Model extends ToyPages {
    status(value) {
      return { expected: 0x25, mask: 0x60, detail: value & 0x80 ? "busy" : "ready" };
    }
  }

  test("of status fold into one run, which says what the last one meant", () => {
    const chip = switchedOn({ Model }).readStatus(0xa0, 0xa0, 0x20);
    expect(chip.log.slice(2)).toMatchObject([{ kind: "read", bytes: [0xa0, 0xa0, 0x20], digits: 2, detail: "ready" }]);
    expect(chip.model.reads).toMatchObject({ compared: 3, differing: 0 });
  });

  test("that differ in a bit that the model can predict are reported, with only those bits corrected", () => {
    const chip = switchedOn({ Model }).readStatus(0xc2);
    expect(said(chip.finding("read-mismatch"))).toContain("status read at 0.000001 s gives C2h, where A2h was");
    expect(chip.model.reads).toMatchObject({ compared: 1, differing: 1 });
  });

  test("are not compared where no wire shows the value, or no bit can be predicted", () => {
    const chip = switchedOn({ Model }).readStatus(undefined).readData(undefined, 5);
    chip.model.reads.compare(1, 2, 0, "status");
    expect(chip.log.slice(2)).toMatchObject([
      { bytes: [0], detail: "value not captured" },
      { bytes: [0, 5], digits: 2, name: "Read data" },
    ]);
    expect([chip.model.reads.compared, switchedOn().readStatus(1).lines[2]]).toEqual([0, "Read status: "]);
  });

  test("use the address, so the next one is not set in vain", () => {
    expect(switchedOn().command(at(0)).readData(0).command(at(1)).model.usage.churn).toBe(0);
  });

  test("that the chip cannot answer are a warning unless the model says otherwise", () => {
    const chip = switchedOn();
    chip.model.reads.invalid("it reads too early", "Wait.");
    expect(chip.finding("invalid-read")).toMatchObject({ severity: "warning", fix: "Wait." });
  });
});

describe("a reset", () => {
  test("by the pin restores every setting, and is logged once with its length", () => {
    const chip = switchedOn()
      .command(CONTRAST, 5)
      .reset(2 * MS)
      .finish();
    expect([chip.setting("CT"), chip.setting("DON"), chip.model.usage.resets]).toEqual([32, 0, 2]);
    expect(chip.lines.slice(3)).toEqual(["Hardware reset: low for 2 ms"]);
    expect([spanOf(chip.log[3]), chip.model.end, chip.model.settings.CT.time]).toEqual([[3, 2003], 2003 * US, 3 * US]);
  });

  test("that lasts to the end of the capture is logged then", () => {
    const chip = bench(pageChip());
    chip.model.reset(0);
    expect(chip.wait(MS).finish().lines).toEqual(["Hardware reset: low to the end of the capture"]);
  });

  test("by command leaves some settings alone", () => {
    const chip = switchedOn().command(CONTRAST, 5, COLUMNS, 1, 2, RESET);
    expect(["CT", "DON", "LAST"].map((key) => chip.setting(key))).toEqual([32, 1, 2]);
    expect(chip.reset().setting("LAST")).toBeUndefined();
  });

  test("returns the chip to its normal command table", () => {
    const chip = switchedOn();
    chip.model.enterMode("test");
    expect(chip.model).toMatchObject({ mode: "test", modeSince: 0 });
    expect(chip.reset().model).toMatchObject({ mode: "normal", modeSince: US });
  });

  test("at power-on is stated by the user, and makes the settings known", () => {
    const chip = bench(pageChip()).wait(MS);
    expect(chip.setting("DON")).toBeUndefined();
    expect(chip.powerOn().lines).toEqual(["Power on: as stated by --from-power-on"]);
    expect(chip.model.settings.DON).toMatchObject({ value: 0, origin: "reset", time: MS, known: true });
  });
});

test("the frame cutter hears of resets and of changes to visible settings, and of nothing else", () => {
  const chip = switchedOn();
  const calls = watchScreen(chip);
  chip.command(ON, CONTRAST, 5, OFF, RESET).reset();
  expect(calls).toEqual([5, 6, 6].map((time) => ["adjust", time * US]));
});

test("a model is told before a visible setting changes", () => {
  const told = [];
  class Model extends ToyPages {
    willChange({ key, value }) {
      told.push([key, value]);
    }
  }
  switchedOn({ Model }).command(ON, CONTRAST, 5);
  expect(told).toEqual([["DON", 0]]);
});

describe("an assessment", () => {
  class Model extends ToyPages {
    check() {
      if (!this.settings.DON.value) this.note("sleep", "error", () => ({ message: "Off.", evidence: "", fix: "" }));
    }
    weigh() {
      this.score.penalty("odd-command", `it has ${this.usage.commands} commands`);
    }
  }

  test("of the present state leaves nothing behind", () => {
    const chip = switchedOn({ Model }).data(1).command(OFF);
    expect([chip.codes, chip.score.objections]).toEqual([["sleep"], ["it has 2 commands"]]);
    expect([chip.data(1).command(ON).codes, chip.score.objections]).toEqual([[], ["it has 3 commands"]]);
  });

  test("after the end repeats the final one", () => {
    const chip = switchedOn({ Model }).command(OFF).finish();
    expect([chip.env.notes.all, chip.findings]).toMatchObject([[{ count: 1 }], [{ count: 1 }]]);
  });
});

test("a model claims nothing special for identification unless it says so", () => {
  expect(switchedOn().model).toMatchObject({
    hasLowBusy: false,
    isGeneric: false,
    needsWholeRuns: false,
    isClearFit: true,
  });
});

test("what rests on another chip's datasheet is only information", () => {
  const findingsOn = (changes) => {
    const chip = switchedOn(changes);
    for (const code of ["init-wait", "sleep"])
      chip.model.note(code, "error", () => ({ message: "", evidence: "Seen.", fix: "" }));
    return chip.findings.map(({ severity, evidence }) => [severity, evidence]);
  };
  expect(findingsOn({ modelledOn: "OTHER" })).toEqual([
    ["info", expect.stringMatching(/^Seen.*OTHER's datasheet/)],
    ["error", "Seen."],
  ]);
  expect(findingsOn({})[0]).toEqual(["error", "Seen."]);
});
