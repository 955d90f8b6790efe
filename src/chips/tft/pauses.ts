import { duration, MS, moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";

/** What begins a pause, or must wait for its end. */
export type Step =
  "reset" | "software reset" | "software reset in sleep" | "software reset while awake" | "Sleep In" | "Sleep Out";

export interface Pause {
  after: Step;
  /** Left out where any command must wait. */
  before?: Step;
  length: number;
}

const [SHORT, LONG] = [5 * MS, 120 * MS];
const RELOAD: Pause = { after: "software reset", length: SHORT };
const SETTLING: Pause[] = [
  { after: "Sleep Out", length: SHORT },
  { after: "Sleep In", length: SHORT },
  { after: "Sleep Out", before: "Sleep In", length: LONG },
];
const wakeAfter = (...steps: Step[]) => steps.map((after): Pause => ({ after, before: "Sleep Out", length: LONG }));

/** Each list is what one datasheet asks. */
export const PAUSES = {
  st7735: [
    ...(["software reset", "Sleep Out", "Sleep In"] as const).map((after) => ({ after, length: LONG })),
    ...wakeAfter("reset"),
  ],
  st7789: [RELOAD, ...SETTLING, ...wakeAfter("reset", "software reset in sleep")],
  st7796: [RELOAD, ...SETTLING, ...wakeAfter("software reset in sleep")],
  ili9341: [RELOAD, ...SETTLING, ...wakeAfter("reset", "software reset while awake", "Sleep In")],
  ili9163: [...SETTLING, ...wakeAfter("reset", "Sleep In")],
  ili9481: SETTLING,
  gc9a01: [...SETTLING, ...wakeAfter("Sleep In")],
  /** For a chip with no datasheet: what most of the others ask. */
  usual: [RELOAD, ...SETTLING],
} satisfies Record<string, Pause[]>;

const NOP = 0x00;

/** Holds the traffic to the chip's pauses. They end at a command: spare parameters and NOPs do no harm. */
export class Pauses {
  private due: (Pause & { since: number })[] = [];

  constructor(
    private readonly model: ModelContext,
    private readonly pauses: readonly Pause[],
  ) {}

  /** These have happened at `time`. A reset ends all that was under way. */
  begin(time: number, ...steps: Step[]): void {
    const kept = steps.includes("reset") ? [] : this.due.filter(({ after }) => !steps.includes(after));
    const begun = this.pauses.filter(({ after }) => steps.includes(after));
    this.due = [...kept, ...begun.map((pause) => ({ ...pause, since: time }))];
  }

  /** A command comes, which may be one of the steps. */
  command(opcode: number, step: Step | undefined): void {
    if (opcode === NOP || this.due.length === 0) return;
    const { end, env } = this.model;
    const waiting = this.due.filter(({ since, length }) => end - since + env.gauges.execCommand.uncertainty <= length);
    const isCutShort = ({ before }: Pause) => before === undefined || before === step;
    for (const pause of waiting.filter(isCutShort)) this.note(pause, end - pause.since);
    this.due = waiting.filter((pause) => !isCutShort(pause));
  }

  private note({ after, before, length }: Pause, waited: number): void {
    const { model } = this;
    // At first the chip reloads its registers, and loses what it is sent.
    const isLost = after === RELOAD.after && waited < RELOAD.length;
    const source = this.pauses === PAUSES.usual ? "similar controllers need" : "the datasheet asks for";
    model.note("init-wait", isLost ? "warning" : "info", () => ({
      message: `${before ?? "The next command"} comes too soon after ${after.startsWith("Sleep") ? after : `the ${after}`}.`,
      evidence: `It is sent ${duration(waited)} later, at ${moment(model.start)}; ${source} ${duration(length)}.`,
      fix: `If the display starts unreliably, wait ${duration(length)} there.`,
    }));
  }
}
