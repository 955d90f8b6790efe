import { hex, moment, SECOND } from "../base/units.js";
import { bytesText } from "../engine/settings.js";
import type { Side } from "./compare.js";
import { channelIn } from "./wiring.js";

/** Something that the wires do differently. */
export interface WireChange {
  what: string;
  good: string;
  bad: string;
}

/** The pins that are worth a word if they stop moving. */
const SELECTS = ["cs", "cs2", "cs3"];

const levelText = (isHigh: boolean) => (isHigh ? "high" : "low");

/** A select has stopped if most of the instructions come after its last move. */
function selectText({ record, stream }: Side, channel: number): string | undefined {
  const line = record.lines.get(channel);
  if (!line) return undefined;
  if (!line.changes) return `always ${levelText(line.isHigh)}`;
  const later = stream.kept.filter(({ start }) => start * SECOND > line.lastChange).length;
  return 2 * later > stream.kept.length
    ? `stays ${levelText(line.isHigh)} from ${moment(line.lastChange)}`
    : "keeps changing";
}

function selectChanges(good: Side, bad: Side): WireChange[] {
  return SELECTS.flatMap((role) => {
    const name = good.report.pins[role];
    if (name === undefined) return [];
    const [inGood, inBad] = [good, bad].map((side) => selectText(side, channelIn(side.report, name, good.report)));
    const isAlike = inGood?.split(" from ")[0] === inBad?.split(" from ")[0];
    return inGood && inBad && !isAlike ? { what: `chip select ${role} ("${name}")`, good: inGood, bad: inBad } : [];
  });
}

function backlightChanges(...sides: Side[]): WireChange[] {
  const all = sides.map(({ record }) => record.backlights);
  return [...new Set(all.flatMap((each) => [...each.keys()]))].flatMap((address) => {
    const both = all.map((each) => each.get(address) ?? new Map<number, number[]>());
    return [...new Set(both.flatMap((each) => [...each.keys()]))].map((register) => {
      const [good, bad] = both.map((each) => bytesText(each.get(register) ?? []) || "never written");
      return { what: `register ${hex(register)}h of the backlight driver at ${hex(address)}h`, good, bad };
    });
  });
}

/** `haveInstructionsChanged`: without that, transfers of another length are no news. */
export function wireChanges(good: Side, bad: Side, haveInstructionsChanged: boolean): WireChange[] {
  const row = (what: string, textOf: (side: Side) => string | false): WireChange[] => {
    const [inGood, inBad] = [textOf(good), textOf(bad)];
    return inGood && inBad ? [{ what, good: inGood, bad: inBad }] : [];
  };
  return [
    ...row(
      "the clock's idle level",
      ({ record: { clockRestsHigh } }) => clockRestsHigh !== undefined && levelText(clockRestsHigh),
    ),
    ...selectChanges(good, bad),
    ...(good.report.screen?.text ? backlightChanges(good, bad) : []),
    ...row(
      "the longest I2C transfer",
      ({ record: { longestTransfer } }) => haveInstructionsChanged && longestTransfer > 0 && `${longestTransfer} bytes`,
    ),
    ...row("transfers that end inside a word", ({ model }) =>
      model.env.events.partialWords.count > 1 ? "several" : "none, or one",
    ),
  ].filter((change) => change.good !== change.bad);
}
