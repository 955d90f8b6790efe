import type { Model } from "../engine/model.js";
import { isMirror, type Setting } from "../engine/settings.js";
import type { DotPanel } from "../engine/types.js";
import type { Edit } from "./commands.js";
import type { Difference, Flaw } from "./difference.js";
import type { Replay } from "./replay.js";

// The search for the smallest change to the commands. It knows no chip: it tries the settings of the chip's table.

/** A step may trade one flaw for lesser ones, as a mirror does for a shift on a panel that is not centred. */
const WEIGHTS: Partial<Record<Flaw, number>> = {
  blank: 32,
  scrambled: 16,
  transposed: 4,
  flipX: 4,
  flipY: 4,
  negative: 2,
  swapped: 2,
};
/** The pixels that one step of an address may stand for. */
const PIXELS_A_STEP = [1, 2, 4, 8];

/** The settings that the capture shows, other than addresses and those that alone switch the picture off. */
function knownSettings({ settings, chip }: Model): Setting[] {
  const isSwitch = (key: string) => chip.blockers.some(({ when }) => `${Object.keys(when)}` === key);
  return Object.values(settings).filter(
    ({ key, known, spec }) => known && !spec.address && !spec.operand && !isSwitch(key),
  );
}

export function flips(model: Model): Edit[] {
  return knownSettings(model).flatMap(({ key, mask }) =>
    mask === 1 ? { keys: [key], to: (value: number) => value ^ 1 } : [],
  );
}

/** Each puts a setting that changes the picture back as it is after a reset. */
export function resets(model: Model): Edit[] {
  return knownSettings(model).flatMap(({ key, value, spec: { visible, reset = value } }) =>
    visible && value !== reset ? { keys: [key], to: () => reset } : [],
  );
}

function unblocking({ visibility, settings }: Model): Edit[] {
  return Object.entries(visibility.blocker?.when ?? {}).map(([key, value]) => ({
    keys: [key],
    to: () => settings[key].spec.assume ?? value ^ 1,
    isLastOnly: true,
  }));
}

/** Each moves the addresses that one command sets, or a setting such as the start line, by this shift or against it. */
function offsets({ model, commands }: Replay, shift: Difference["shift"]): Edit[] {
  const addressesOf = (keys: string[]) => [...new Set(keys)].filter((key) => model.settings[key].spec.address).join();
  const addresses = new Set(
    [...new Set(commands.map(({ row }) => row))].map(({ fields }) => addressesOf(fields.map(({ key }) => key))),
  );
  const lines = knownSettings(model).filter(({ mask, spec }) => mask > 1 && spec.visible);
  const groups = [...[...addresses].filter(Boolean).map((keys) => keys.split(",")), ...lines.map(({ key }) => [key])];
  const amounts = PIXELS_A_STEP.flatMap((unit) => [shift.x / unit, shift.y / unit]).filter(
    (each) => each && Number.isInteger(each),
  );
  return [...new Set(amounts.flatMap((each) => [-each, each]))].flatMap((amount) =>
    groups.map((keys) => ({ keys, to: (value: number) => value + amount })),
  );
}

/** How far a mirror moves the picture: a panel that is not centred has more unused lines on one side. */
function offCentre({ panel, screen }: Model): Difference["shift"] {
  const [own, all] = [panel, screen?.allLines ?? {}] as Partial<DotPanel>[];
  const ends = (lines = [0]) => Math.min(...lines) + Math.max(...lines);
  return { x: ends(all.seg) - ends(own.seg), y: ends(all.com) - ends(own.com) };
}

/** Changes the commands one setting at a time, for as long as that lessens what `judge` finds. */
export function mend(start: Replay, judge: (replay: Replay) => Difference): { replay: Replay; left: Difference } {
  const distance = ({ flaws }: Difference) => flaws.reduce((sum, flaw) => sum + (WEIGHTS[flaw] ?? 1), 0);
  const isShift = (flaw: Flaw) => flaw === "shiftX" || flaw === "shiftY";
  const isFlip = (flaw: Flaw) => flaw === "flipX" || flaw === "flipY";
  let [best, left] = [start, judge(start)];
  const take = (edits: Edit[], isFor: (flaw: Flaw) => boolean, from?: Replay) => {
    for (const edit of edits) {
      const next = left.flaws.some(isFor) ? (from ?? best).with(edit) : undefined;
      const found = next && judge(next);
      if (next && found && distance(found) < distance(left)) [best, left] = [next, found];
    }
  };
  // Several blockers may hold at once, and the picture shows only when the last is gone.
  for (const _ of left.flaws.includes("blank") ? start.model.chip.blockers : []) {
    const [edit] = unblocking(best.model);
    best = (edit && best.with(edit)) || best;
  }
  if (best !== start) left = judge(best);
  for (let before = Infinity; left.flaws.length && distance(left) < before; ) {
    before = distance(left);
    take(flips(best.model), (flaw) => !isShift(flaw));
    take(resets(best.model), () => true);
    take(offsets(best, left.shift), isShift);
    // A mirror alone may take the whole picture off the panel, so it is also tried together with its offset.
    for (const mirror of flips(best.model).filter(({ keys }) => isMirror(best.model.settings[keys[0]].spec))) {
      const mirrored = left.flaws.some(isFlip) && best.with(mirror);
      if (mirrored) take(offsets(mirrored, offCentre(best.model)), isFlip, mirrored);
    }
  }
  return { replay: best, left };
}
