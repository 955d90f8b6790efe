import type { BusId } from "../../decoders/types.js";
import type { Finding, FindingCode, FindingText, Severity } from "../base/findings.js";
import { Complaints } from "./complaints.js";
import { InstructionLog } from "./log.js";
import { MatchScore } from "./match-score.js";
import { Reads } from "./reads.js";
import { Registers } from "./registers.js";
import { checkRequirements } from "./requirements.js";
import type { Screen } from "./screen.js";
import { Setting, type Settings } from "./settings.js";
import { type Tables, tablesOf } from "./table.js";
import type { Chip, Environment, Panel, PanelGuess, Size } from "./types.js";
import { Usage } from "./usage.js";
import { Visibility } from "./visibility.js";
import { Waits } from "./waits.js";

/** Findings that rest on figures of the chip's own datasheet. */
const BY_DATASHEET: FindingCode[] = ["vlcd-out-of-range", "vlcd-low", "init-wait", "power-sequence"];

function borrowed(text: FindingText, from: string): FindingText {
  return { ...text, evidence: `${text.evidence} This is from the ${from}'s datasheet; this chip may differ.` };
}

/** What a chip holds, and what can be said of it at any moment. `Model` changes it, word by word. */
export abstract class ChipState<Key extends string, OwnPanel extends Panel> {
  readonly settings: Settings<Key>;
  readonly log: InstructionLog;
  readonly usage = new Usage();
  score = new MatchScore();
  readonly visibility = new Visibility(this);
  readonly reads = new Reads(this);
  protected readonly complaints = new Complaints(this);
  protected readonly waits = new Waits(this);
  protected readonly registers = new Registers(this);
  protected readonly tables: Tables;
  /** The chip has a BUSY pin that is low while it is busy, and so looks like a reset. */
  hasLowBusy = false;
  /** It stands for a standard that many chips follow, and is named only where none of its family clearly fits. */
  isGeneric = false;
  /** The command table in force, and since when. */
  mode = "normal";
  modeSince = Number.NaN;
  /** The span of the latest word. */
  start = Number.NaN;
  end = Number.NaN;
  private isFinished = false;

  constructor(
    readonly chip: Chip,
    readonly env: Environment,
  ) {
    this.tables = tablesOf(chip);
    this.settings = Object.fromEntries(
      Object.entries(chip.settings).map(([key, spec]) => [
        key,
        new Setting(key, spec, this.tables.masks.get(key) ?? 1),
      ]),
    ) as Settings<Key>;
    this.log = new InstructionLog(env.onInstruction, () => this.position());
  }

  abstract readonly screen: Screen | undefined;
  /** Where the next RAM access goes, for the log. */
  protected abstract position(): string;
  /** Called before a visible setting takes a new value. */
  protected willChange(_setting: Setting): void {}
  /** Called after every command and reset, for a chip that makes its own drive voltage. */
  protected applyVoltage(): void {}

  /** The panel that the traffic so far suits; of that size, if the user gave one that no preset has. */
  protected likelyPanel(_size: Size | undefined): PanelGuess {
    return undefined;
  }
  /** Notes the faults of the present state. Live reports call it on the way, so it changes only notes and `score`. */
  protected check(_now: number): void {}
  /** Scores what only a view of all the traffic so far can tell. It changes only `score`. */
  protected weigh(): void {}

  /** Worked out afresh each time, so not for the hot path. */
  get panel(): OwnPanel {
    return this.env.panel((size) => this.likelyPanel(size)) as OwnPanel;
  }

  /** The settings, for those that only some chips of a family have. */
  protected get optional(): Partial<Settings> {
    return this.settings;
  }

  /** The settings that the data suits, where that is not what they are set to. */
  get meantSettings(): Record<string, number> {
    return {};
  }

  /** A trial has stopped inside a run of data, and only its length or what follows it can tell if this is the chip. */
  get needsWholeRuns(): boolean {
    return false;
  }

  /** The picture needs a pin that this wiring lacks, so another wiring may be better. */
  get lacksPin(): boolean {
    return false;
  }

  /** The traffic speaks for this chip, and not only for a standard that it follows. */
  get isClearFit(): boolean {
    return true;
  }

  /** The bus at the chip's own pins. */
  protected get chipBus(): BusId {
    return this.env.bus;
  }

  /** No more words come, so the faults of the present state are final. */
  finish(time: number): void {
    this.review(time);
    this.isFinished = true;
  }

  /** The findings and the score for the traffic so far. The model stays as it is, and more words may follow. */
  assess(now: number): { findings: Finding[]; score: MatchScore } {
    const { env, score } = this;
    const { notes } = env;
    if (this.isFinished) return { findings: notes.all, score };
    [env.notes, this.score] = [notes.copy(), score.copy()];
    this.review(now);
    const assessment = { findings: env.notes.all, score: this.score };
    [env.notes, this.score] = [notes, score];
    return assessment;
  }

  note(code: FindingCode, severity: Severity, describe: () => FindingText): void {
    this.noteAt(this.start, code, severity, describe);
  }

  noteAt(time: number, code: FindingCode, severity: Severity, describe: () => FindingText): void {
    const { modelledOn } = this.chip;
    if (modelledOn && BY_DATASHEET.includes(code))
      this.env.notes.add(code, "info", time, () => borrowed(describe(), modelledOn));
    else this.env.notes.add(code, severity, time, describe);
  }

  protected restart(hard: boolean): void {
    this.usage.resets++;
    this.enterMode("normal");
    for (const setting of Object.values<Setting>(this.settings)) setting.reset(hard, this.start);
    this.visibility.track();
    this.applyVoltage();
  }

  protected softReset(): void {
    this.env.screen.adjust(this.end);
    this.restart(false);
  }

  protected enterMode(mode: string): void {
    this.mode = mode;
    this.modeSince = this.start;
  }

  /** Sets a setting as a command does. */
  protected assign(setting: Setting, bits: number, mask: number, bytes: readonly number[]): void {
    const shows = setting.spec.visible && setting.with(bits, mask) !== setting.value;
    if (shows) {
      this.env.screen.adjust(this.end);
      this.willChange(setting);
    }
    this.registers.assign(setting, bits, mask, bytes);
    if (shows) this.visibility.track();
  }

  protected review(now: number): void {
    this.check(now);
    checkRequirements(this, this.chipBus);
    this.weigh();
  }
}
