import { DATA, READ, type ReadPlan, UNSEEN, type WordSink } from "../../decoders/types.js";
import type { FindingCode, FindingText, Severity } from "../base/findings.js";
import { duration, hex, MS, moment } from "../base/units.js";
import { InstructionLog } from "./log.js";
import type { Screen } from "./screen.js";
import { bytesText, Setting, type Settings } from "./settings.js";
import { type Row, readField, type Tables, tablesOf } from "./table.js";
import type { Blocker, Chip, Host, Instruction, Panel } from "./types.js";
import { Usage } from "./usage.js";

/** A setting that is changed again this soon was never meant to be seen. */
const UNSEEN_CHANGE = 3 * MS;

interface Wait {
  after: string;
  since: number;
  length: number;
  severity: Severity;
}

/** What every controller does alike: assemble commands, apply them to settings, and keep the log. */
export abstract class Model<Key extends string = string> implements WordSink {
  readonly settings: Settings<Key>;
  readonly usage = new Usage();
  readonly log: InstructionLog;
  /** The command table in force, and since when. */
  mode = "normal";
  modeSince = Number.NaN;
  /** The span of the latest word. */
  start = Number.NaN;
  end = Number.NaN;
  protected readPlan: ReadPlan | undefined;
  /** A command that still lacks bytes. */
  protected pending: Row | undefined;
  protected readonly tables: Tables;
  private bytes: number[] = [];
  private commandStart = 0;
  private readonly list: Setting[];
  private fresh: Setting[] = [];
  private addressed = false;
  private lastStatus = "";
  private resetStart = Number.NaN;
  private wait: Wait | undefined;
  private chosenPanel: Panel | undefined;
  private shownSince = Number.NaN;
  private longestShown = 0;

  constructor(
    readonly chip: Chip,
    protected readonly host: Host,
  ) {
    this.tables = tablesOf(chip);
    this.list = Object.entries(chip.settings).map(
      ([key, spec]) => new Setting(key, spec, this.tables.masks.get(key) ?? 1),
    );
    this.settings = Object.fromEntries(this.list.map((setting) => [setting.key, setting])) as Settings<Key>;
    this.log = new InstructionLog(host.onInstruction);
  }

  abstract get screen(): Screen | undefined;
  protected abstract writeData(value: number): void;
  /** Where the next RAM access goes, for the log. */
  protected abstract position(): string;
  /** Called after a command's settings are applied. */
  protected perform(_action: string | undefined): void {}
  protected readData(_value: number | undefined): void {}
  /** The status bits that the model can predict, and what the value means. */
  protected status(_value: number): { expected: number; mask: number; detail: string } | undefined {
    return undefined;
  }
  /** Called before a visible setting takes a new value. */
  protected willChange(_setting: Setting): void {}
  /** The preset that the settings point to, when the user named no panel. */
  protected likelyPanel(): string | undefined {
    return undefined;
  }
  /** Adds the findings that concern the final state. */
  protected check(): void {}
  /** Evidence for or against this chip that its command table cannot give, in the bits that detection counts. */
  affinity(): number {
    return 0;
  }

  /** Settled by the first data, so that all frames have one size. */
  get panel(): Panel {
    return this.chosenPanel ?? this.host.panel(this.likelyPanel());
  }

  /** The instruction under way, in a few words. */
  get currentLabel(): string {
    return this.pending?.command.name ?? this.log.label;
  }

  /** The setting that switches the display on. */
  get displaySwitch(): Setting | undefined {
    const blocker = this.chip.blockers.find(({ code }) => code === "display-off");
    return blocker && this.settings[Object.keys(blocker.when)[0] as Key];
  }

  get blocker(): Blocker | undefined {
    const holding = this.chip.blockers.filter(
      ({ code, when }) =>
        !(code === "lcd-power-off" && this.host.externalSupply) &&
        Object.entries(when).every(([key, value]) => this.settings[key as Key].value === value),
    );
    return holding.find((blocker) => !blocker.unless) ?? holding[0];
  }

  /** The longest that the glass showed written RAM without a break. */
  shownFor(until: number): number {
    return Math.max(this.longestShown, until - this.shownSince || 0);
  }

  word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    if (flags === DATA) this.data(value);
    else if (flags & READ) this.read(flags & UNSEEN ? undefined : value, (flags & DATA) !== 0);
    else this.commandByte(value);
  }

  takeReadPlan(): ReadPlan | undefined {
    const plan = this.readPlan;
    this.readPlan = undefined;
    return plan;
  }

  reset(time: number): void {
    this.start = this.end = this.resetStart = time;
    this.host.screen.adjust(time);
    this.log.begin("Hardware reset", []);
    this.restart(true);
  }

  release(time: number): void {
    this.end = time;
    this.log.emit("reset", this.resetStart, time, `low for ${duration(time - this.resetStart)}`);
    this.resetStart = Number.NaN;
  }

  powerOn(time: number): void {
    this.start = this.end = time;
    this.log.begin("Power on", []);
    this.restart(true);
    this.log.emit("reset", time, time, "as stated by --from-power-on");
  }

  finish(time: number): void {
    if (!Number.isNaN(this.resetStart)) this.log.emit("reset", this.resetStart, time, "low to the end of the capture");
    if (this.pending) this.logIncomplete("the capture ends before its last byte");
    this.log.endRun();
    this.check();
  }

  protected arrive(start: number, end: number): void {
    this.start = start;
    this.end = end;
    if (this.wait !== undefined) this.checkWait(this.wait);
  }

  protected restart(hard: boolean): void {
    this.usage.resets++;
    this.pending = undefined;
    this.enterMode("normal");
    for (const setting of this.list) setting.reset(hard, this.start);
    this.trackVisibility();
  }

  protected softReset(): void {
    this.host.screen.adjust(this.end);
    this.restart(false);
  }

  protected enterMode(mode: string): void {
    this.mode = mode;
    this.modeSince = this.start;
  }

  protected note(code: FindingCode, severity: Severity, describe: () => FindingText, time = this.start): void {
    this.host.notes.add(code, severity, time, describe);
  }

  /** The datasheet asks for quiet after the present word. */
  protected expectQuiet(length: number, after: string, severity: Severity = "info"): void {
    this.wait = { after, since: this.end, length, severity };
  }

  protected commandByte(value: number): void {
    if (this.pending === undefined) {
      this.usage.commands++;
      this.pending = this.tables.modes[this.mode][value];
      this.bytes = [];
      this.commandStart = this.start;
      if (this.pending === undefined) {
        this.unknownCommand([value]);
        return;
      }
    }
    if (this.bytes.push(value) === this.pending.length) this.executePending();
  }

  protected executePending(): void {
    const row = this.pending;
    this.pending = undefined;
    if (row) this.execute(row, this.bytes, this.commandStart);
  }

  protected unknownCommand(bytes: number[]): void {
    this.markSenseless(bytes[0]);
    this.log.begin("Unknown command", bytes);
    this.log.emit("unknown", this.start, this.end, "");
    this.note("unknown-command", "warning", () => ({
      message: `The firmware sends an opcode that the ${this.chip.name} does not have.`,
      evidence: `The first is ${bytesText(bytes)}, at ${moment(this.start)}. The model ignores it; the chip may not.`,
      fix: `Compare the driver with "lcdscope chips ${this.chip.id}".`,
    }));
  }

  protected execute(row: Row, bytes: number[], start: number): void {
    const { command, fields, sets } = row;
    this.usage.rows.add(row);
    if (fields.length && this.settings[fields[0].key as Key].spec.address) this.usage.addressings++;
    this.log.begin(command.name, bytes);
    for (const field of fields)
      this.assign(this.settings[field.key as Key], readField(field, bytes), field.mask, bytes);
    for (const [key, value] of sets) this.assign(this.settings[key as Key], value, -1, bytes);
    for (let i = 1; i < row.fixed.length; i++) {
      if ((bytes[i] & row.fixed[i]) !== row.pattern[i]) this.reserved(bytes, `the datasheet has ${command.bits}`);
    }
    for (const { key, mask } of fields) {
      const setting = this.settings[key as Key];
      // A value sent in two commands passes through anything in between; it is checked when it is used.
      if (mask === this.tables.masks.get(key)) this.validate(setting);
    }
    if (this.log.isHeard) this.log.emit("command", start, this.end, this.describe(row), command.burns);
    if (command.burns) this.noteBurn();
    this.perform(command.action);
  }

  protected validate(setting: Setting): void {
    const { valid, address, label } = setting.spec;
    if (!valid || !setting.known || valid(setting.value)) return;
    if (!address) this.reserved(setting.sentAs, `${setting.key} (${label}) may not be ${setting.value}`);
    else this.outsideRam(`${label} ${setting.value}`);
  }

  protected outsideRam(where: string): void {
    this.usage.overflow++;
    this.note("address-range", "warning", () => ({
      message: "The firmware addresses a place outside display RAM.",
      evidence: `The first is ${where}, at ${moment(this.start)}. Data sent there is lost or lands elsewhere.`,
      fix: "Check the driver's width, height and offsets against this chip.",
    }));
  }

  protected data(value: number): void {
    this.logData("Write data", value, 2);
    this.writeData(value);
  }

  protected logData(name: string, value: number, digits: number): void {
    if (!this.log.isInRun(name)) this.beginData(name, digits);
    this.log.extendRun(value, this.end);
    this.usage.dataWords++;
    this.usage.lastData = this.end;
  }

  protected describeRun(run: Instruction, position: string): string {
    return `${run.count} ${run.digits === 2 ? "byte" : "word"}${run.count === 1 ? "" : "s"} at ${position}`;
  }

  protected read(value: number | undefined, isData: boolean): void {
    if (this.pending) this.cutShort("a read");
    if (isData) {
      this.logRead("Read data", value, 2);
      this.readData(value);
      return;
    }
    const status = value === undefined ? undefined : this.status(value);
    // Busy polling repeats the same read many times, so status reads fold like data.
    if (!this.log.isInRun("Read status")) {
      this.log.beginRun("read", "Read status", this.start, 2, () => this.lastStatus);
    }
    this.log.extendRun(value ?? 0, this.end);
    this.lastStatus = status?.detail ?? (value === undefined ? "value not captured" : "");
    if (status) this.compareRead(value, status.expected, status.mask, "status");
  }

  protected logRead(name: string, value: number | undefined, digits: number): void {
    if (!this.log.isInRun(name)) {
      const position = this.log.isHeard ? this.position() : "";
      this.log.beginRun("read", name, this.start, digits, (run) => this.describeRun(run, position));
    }
    this.log.extendRun(value ?? 0, this.end);
  }

  protected compareRead(value: number | undefined, expected: number, mask: number, what: string): void {
    if (value === undefined || mask === 0) return;
    this.usage.readsCompared++;
    if (((value ^ expected) & mask) === 0) return;
    this.usage.readsDiffering++;
    this.note("read-mismatch", "warning", () => ({
      message: "The chip answers with something other than what it was sent.",
      evidence: `The ${what} read at ${moment(this.start)} gives ${hex(value)}h, where ${hex((value & ~mask) | (expected & mask))}h was expected.`,
      fix: "The chip may have missed a write or been reset, or may not be driving the bus. Check its supply and the read wiring.",
    }));
  }

  protected cutShort(by: string): void {
    const { name } = this.pending?.command ?? { name: "" };
    const [had, wanted] = [this.bytes, this.pending?.length];
    this.markSenseless(had[0]);
    this.logIncomplete(`cut short by ${by}`);
    this.note(
      "command-cut-short",
      "warning",
      () => ({
        message: `${name} is cut short.`,
        evidence: `At ${moment(this.commandStart)} it gets ${had.length} of its ${wanted} bytes (${bytesText(had)}), and then ${by} follows.`,
        fix: "Send every parameter, with A0 at the level that the command table gives.",
      }),
      this.commandStart,
    );
  }

  protected markSenseless(opcode: number): void {
    this.usage.senseless++;
    this.usage.senselessOpcodes.add(opcode);
  }

  private beginData(name: string, digits: number): void {
    const { usage, log } = this;
    if (this.pending) this.cutShort("display data");
    const position = log.isHeard ? this.position() : "";
    log.beginRun("data", name, this.start, digits, log.isHeard ? (run) => this.describeRun(run, position) : undefined);
    usage.runs++;
    if (this.addressed) usage.addressedRuns++;
    this.addressed = false;
    while (this.fresh.length) (this.fresh.pop() as Setting).freshBits = 0;
    if (usage.dataWords > 0) return;
    usage.firstData = this.start;
    this.chosenPanel = this.panel;
    this.trackVisibility();
  }

  private assign(setting: Setting, bits: number, mask: number, bytes: readonly number[]): void {
    const value = (setting.value & setting.mask & ~mask) | bits;
    const { visible, address } = setting.spec;
    const changes = value !== setting.value;
    if (changes && setting.freshBits & mask && this.start - setting.time < UNSEEN_CHANGE) this.usage.churn++;
    if (setting.freshBits === 0) this.fresh.push(setting);
    if (changes && visible) {
      this.host.screen.adjust(this.end);
      this.willChange(setting);
    }
    setting.value = value;
    setting.unknownBits &= ~mask;
    setting.freshBits |= mask;
    setting.origin = "command";
    setting.time = this.start;
    setting.sentAs = bytes;
    setting.everSent = true;
    if (value !== 0) setting.everOn = true;
    if (address) this.addressed = true;
    if (changes && visible) this.trackVisibility();
    // A reset clears the marks but not this list, which only data empties.
    if (this.fresh.length > 4 * this.list.length) this.fresh = this.list.filter((each) => each.freshBits !== 0);
  }

  private trackVisibility(): void {
    const { blocker } = this;
    const shown = !Number.isNaN(this.usage.firstData) && (!blocker || blocker.unless !== undefined);
    this.longestShown = this.shownFor(this.start);
    if (!shown) this.shownSince = Number.NaN;
    else if (Number.isNaN(this.shownSince)) this.shownSince = this.start;
  }

  private describe({ fields, sets }: Row): string {
    const keys = new Set([...fields.map((field) => field.key), ...sets.map(([key]) => key)]);
    return [...keys]
      .map((key) => this.settings[key as Key])
      .map((setting) => `${setting.spec.label} ${setting.text(this.settings)}${setting.known ? "" : " so far"}`)
      .join(", ");
  }

  private reserved(bytes: readonly number[], why: string): void {
    this.markSenseless(bytes[0]);
    this.note("reserved-value", "warning", () => ({
      message: "A command carries a value that the datasheet reserves.",
      evidence: `The first is ${bytesText(bytes)}, at ${moment(this.start)}: ${why}.`,
      fix: `Compare the driver with "lcdscope chips ${this.chip.id}".`,
    }));
  }

  private noteBurn(): void {
    this.note("burns-memory", "warning", () => ({
      message: "The firmware programs the chip's one-time memory, which cannot be undone.",
      evidence: `${this.log.label} is sent at ${moment(this.start)}.`,
      fix: "Unless this is the factory's trimming step, take it out before the programming voltage is ever applied.",
    }));
  }

  private logIncomplete(why: string): void {
    this.log.begin(this.pending?.command.name ?? "", this.bytes);
    this.log.emit("unknown", this.commandStart, this.end, why);
    this.pending = undefined;
  }

  private checkWait({ after, since, length, severity }: Wait): void {
    this.wait = undefined;
    const waited = this.end - since;
    if (waited + this.host.gauges.execCommand.uncertainty > length) return;
    this.note("init-wait", severity, () => ({
      message: `The wait after ${after} is shorter than the datasheet's flow asks.`,
      evidence: `The next word comes ${duration(waited)} later, at ${moment(this.start)}; the flow waits ${duration(length)}.`,
      fix: `If the display starts unreliably, wait ${duration(length)} there.`,
    }));
  }
}
