import { quoted } from "../base/text.js";
import type { Report } from "../report/report.js";

/** The flags besides --pins that say how the wires were read. */
const WIRING_FLAGS = ["--bus", "--address", "--backpack"];

const flagValue = ({ flags }: Report, flag: string) =>
  flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : undefined;

const isInverted = (report: Report, role: string) => `,${flagValue(report, "--pins")}`.includes(`,${role}=!`);

/** Where one report has a channel of another: by name; or by place, where the two analyzers name them differently. */
export function channelIn({ capture: { channels } }: Report, name: string, other: Report): number {
  return channels.includes(name) ? channels.indexOf(name) : other.capture.channels.indexOf(name);
}

function isSameChannel(role: string, good: Report, bad: Report): boolean {
  const [inGood, inBad] = [good.pins[role], bad.pins[role]];
  if (inGood === undefined || inBad === undefined || isInverted(good, role) !== isInverted(bad, role)) return false;
  return channelIn(bad, inGood, good) === bad.capture.channels.indexOf(inBad);
}

function wiringChanges(good: Report, bad: Report): string[] {
  const pinText = (report: Report, role: string) =>
    role in report.pins ? quoted((isInverted(report, role) ? "!" : "") + report.pins[role]) : "no channel";
  return [
    ...WIRING_FLAGS.flatMap((flag) => {
      const [inGood, inBad] = [good, bad].map((report) => flagValue(report, flag) ?? "the default");
      return inGood === inBad ? [] : [`${flag} is ${inGood} in one and ${inBad} in the other`];
    }),
    // Two buses have other pins, which is no news.
    ...Object.keys(good.bus === bad.bus ? { ...good.pins, ...bad.pins } : {})
      .filter((role) => !isSameChannel(role, good, bad))
      .map((role) => `${role} is on ${pinText(good, role)} in one and on ${pinText(bad, role)} in the other`),
  ];
}

/** Detection makes sense of each capture on its own, and so can hide the very difference that is sought. */
export function doubtsAbout(good: Report, bad: Report): string[] {
  const empty = Object.entries({ good, bad }).flatMap(([side, { counts }]) => (counts.words ? [] : [side]));
  if (empty.length) return [`Nothing was decoded from ${empty.length > 1 ? "either" : `the ${empty[0]}`} capture.`];
  const changes = wiringChanges(good, bad);
  if (!changes.length) return [];
  return [
    `The captures were read with different wirings: ${changes.join("; ")}. If you did not move the probes, this may be the fault. Give the wiring as options to read both in the same way.`,
  ];
}
