import { DATA } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { bitOf, upTo } from "../../base/numbers.js";
import { MS, moment, SECOND } from "../../base/units.js";
import { measure } from "../../engine/direct-model.js";
import type { Chip, Environment } from "../../engine/types.js";
import { digitBoard, digitsAt } from "../segment/board.js";
import { SegmentModel } from "../segment/model.js";
import { OnTime } from "./on-time.js";

export const MOST_DIGITS = 16;
/** A turn that other work stretches is still a turn; only a glitch is this much shorter. */
const SAME_TURN = 8;
/** Of the brightest LED's on-time: the share from which one is lit, and from which a dark one glows. */
const [LIT, GHOST] = [1 / 3, 1 / 100];
/** A row that has had no turn for this long, nor in three refreshes, is dark. */
const PERSISTENCE = 50 * MS;

export const digitsInOrder = (count: number) => [
  digitBoard(`${count}-digit`, "digits in the order of their pins, from the left", digitsAt(upTo(count))),
  digitBoard(
    `${count}-digit-reversed`,
    "digits in the order of their pins, from the right",
    digitsAt(upTo(count).reverse()),
  ),
];

/** Sums the time for which each segment line and digit line are active together, and writes the lit ones to RAM. */
export class Multiplexed extends SegmentModel<"REFRESH" | "SEGMENTS" | "DIGITS" | "SCAN"> {
  private readonly onTime = new OnTime(MOST_DIGITS, SAME_TURN);
  private segments = 0;
  private digits = 0;
  private since = Number.NaN;
  private scanStart = Number.NaN;
  /** The line whose turn it is, and those that have had theirs in this scan. */
  private turn = 0;
  private turns = 0;
  private address = 0;
  private readonly scans = { all: 0, ghostly: 0, firstGhost: Number.NaN };

  constructor(chip: Chip, env: Environment) {
    super(chip, env, { bytes: 1, rowBits: 8, boards: () => digitsInOrder(this.memory.bytes) }, MOST_DIGITS);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const { digits = 0, isBySegment = false } = this.env.events.scan ?? {};
    this.memory.bytes = digits || 1;
    this.arrive(start, end);
    if (!digits) {
      this.write([value]);
      return;
    }
    const lit = isBySegment ? this.digits : this.segments;
    if (this.turn && end > this.since)
      this.onTime.light(bitOf(this.turn), [lit], end - this.since, end, this.log.index);
    if (flags === DATA) this.segments = value;
    else this.digits = value;
    const active = isBySegment ? this.segments : this.digits;
    // While two lines overlap it is neither one's turn, and the first state may be older than the capture.
    const turn = active & (active - 1) || Number.isNaN(this.scanStart) ? 0 : active;
    if (Number.isNaN(this.scanStart) && end > this.since) this.scanStart = end;
    this.since = end;
    if (turn === this.turn) return;
    this.onTime.close();
    if (turn & this.turns) this.endScan();
    this.turns |= turn;
    this.turn = turn;
  }

  private endScan(): void {
    const { onTime, scans, end } = this;
    const { scan, activeHigh } = this.env.events;
    const rows = [...onTime.rows].filter(([, row]) => end - row.end < Math.max(PERSISTENCE, 3 * onTime.refresh));
    const brightest = Math.max(LIT / 4, ...rows.flatMap(([, { shares }]) => [...shares]));
    const patterns = upTo(this.memory.bytes).map(() => 0);
    let hasGhost = false;
    for (const [row, { shares }] of rows) {
      for (const [led, share] of shares.entries()) {
        if (share >= LIT * brightest) patterns[scan?.isBySegment ? led : row] |= 1 << (scan?.isBySegment ? row : led);
        else hasGhost ||= share >= GHOST * brightest;
      }
    }
    if (hasGhost && scans.ghostly++ === 0) scans.firstGhost = this.scanStart;
    scans.all++;
    this.start = this.scanStart;
    this.write(patterns);
    const refresh = onTime.refresh ? SECOND / onTime.refresh : undefined;
    measure(this, { REFRESH: refresh, SCAN: scan?.isBySegment, DIGITS: activeHigh.dig1 });
    [this.scanStart, this.turns] = [end, 0];
  }

  private write(patterns: number[]): void {
    measure(this, { SEGMENTS: this.env.events.activeHigh.a });
    this.log.endRun();
    this.address = 0;
    for (const pattern of patterns) this.data(pattern);
  }

  protected writeData(value: number): void {
    this.store(this.address++, value);
  }

  protected position(): string {
    return "digit 1";
  }

  override finish(time: number): void {
    if (this.turns && !this.scans.all) this.endScan();
    super.finish(time);
  }

  protected override weigh(): void {
    this.score.bonus("dedicated-bus", this.usage.dataWords > 0);
  }

  override findings(): (Finding | undefined)[] {
    const { all, ghostly, firstGhost } = this.scans;
    const isBySegment = this.env.events.scan?.isBySegment;
    const ghosting = finding("ghosting", "warning", firstGhost, {
      message: "Segments that should be dark are lit briefly, so they glow.",
      evidence: `In ${ghostly} of ${all} scans, from ${moment(firstGhost)}, one digit's segments are still active while the next is. The picture is drawn without this ghosting.`,
      fix: "Switch the digit off first, then change the segments, and then switch the next digit on.",
    });
    // Text that changes inside a turn also leaves a part of it lit.
    const isGhostly = ghostly > Math.max(2, all / 2);
    return [
      ...super.findings(),
      ...this.onTime.findings(isBySegment ? "segment" : "digit"),
      isGhostly ? ghosting : undefined,
    ];
  }
}
