import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../base/errors.js";
import { printable } from "../../base/text.js";
import { compareSides, readSide } from "../../core/compare.js";
import { sourceLine } from "../../core/index.js";
import type { Arguments } from "../arguments.js";
import { comparisonLines } from "../comparison-lines.js";
import { attempt, captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { type Export, exportsIn, isOpenForWriting } from "../live/exports.js";
import { flush, printLines, stopIfUnread } from "../output.js";
import { withProgress } from "../progress.js";
import { reportLines } from "../report-lines.js";
import { onInterrupt } from "../signals.js";
import { heading, red, wrap } from "../terminal.js";

/** Looking again and again works on network drives too, where nothing announces a change. */
const LOOK_MS = 200;
/** How long a file must stay as it is; and how long one that reads as cut off or damaged, before that is believed. */
const [STILL_MS, STILL_IF_BROKEN_MS] = [1000, 5000];

type Side = Awaited<ReturnType<typeof readSide>>;

class Watcher {
  /** By name: each capture's stamp, since when it has had it, and how long it must keep it to be read. */
  private known = new Map<string, { stamp: string; since: number; wait: number }>();
  private previous: { name: string; side: Side } | undefined;

  constructor(
    private readonly args: Arguments,
    private readonly folder: string,
  ) {}

  /** Of the captures that are there already, only the newest is read. */
  begin(): void {
    for (const { name, stamp } of this.exports().slice(0, -1))
      this.known.set(name, { stamp, since: 0, wait: Infinity });
  }

  async look(): Promise<void> {
    const now = performance.now();
    for (const each of this.exports()) {
      const { name, stamp } = each;
      const state = this.known.get(name);
      if (state?.stamp !== stamp) this.known.set(name, { stamp, since: now, wait: STILL_MS });
      else if (now - state.since >= state.wait && !isOpenForWriting(each))
        state.wait = (await this.tell(each, state.wait === STILL_MS)) ? Infinity : STILL_IF_BROKEN_MS;
    }
  }

  private exports(): Export[] {
    return attempt("read", this.folder, () => exportsIn(this.folder));
  }

  /** False if it looks unfinished and `mayWait`, or has changed meanwhile. */
  private async tell({ name, paths, stamp }: Export, mayWait: boolean): Promise<boolean> {
    const { options, drawing } = this.args;
    const title = heading(`${printable(name)}, at ${new Date().toTimeString().slice(0, 8)}`);
    let isCutOff = () => false;
    let side: Side;
    try {
      side = await withProgress(captureFiles(paths), (files) =>
        readSide(files, options, nodeGunzip, { onOpen: ({ facts }) => (isCutOff = () => facts.cutShort) }),
      );
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      if (!mayWait) printLines([...title, ...wrap(fault.message).map(red)]);
      return !mayWait;
    }
    const hasChanged = !this.exports().some((each) => each.stamp === stamp);
    if (hasChanged || (mayWait && (side.fault || isCutOff()))) return false;
    const shown = { ...drawing, picture: side.display.picture(drawing.view), isVerbose: this.args.has("verbose") };
    printLines([...title, ...reportLines(side.report, shown), ...this.changesTo(side)]);
    this.previous = { name, side };
    return true;
  }

  private changesTo(side: Side): string[] {
    if (!this.previous) return [];
    const { name, side: before } = this.previous;
    const changes =
      before.report.chip === side.report.chip
        ? comparisonLines(compareSides(before, side, this.args.drawing.orientation).comparison, ["old", "new"])
        : wrap(
            `The earlier capture was read as another chip, so the two are not compared. Give --chip to read both as the same chip. ${sourceLine(before.report)}`,
          );
    return [...heading(`Since ${printable(name)}`), ...changes];
  }
}

export async function watch(args: Arguments): Promise<number> {
  const [folder] = args.operands;
  if (args.operands.length !== 1 || !attempt("read", folder, () => statSync(folder)).isDirectory())
    throw new InputError("watch takes the folder that your analyzer's program exports into: lcdscope watch FOLDER.");
  const watcher = new Watcher(args, folder);
  let isStopped = false;
  onInterrupt(() => {
    isStopped = true;
  });
  watcher.begin();
  printLines(wrap(`Watching ${printable(folder)} for new exports. Press Ctrl-C to stop.`));
  while (!isStopped) {
    await watcher.look();
    flush();
    stopIfUnread();
    await setTimeout(LOOK_MS);
  }
  return 0;
}
