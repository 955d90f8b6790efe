import { Counter } from "../../decoders/events.js";
import { SECOND } from "../base/units.js";
import type { Report } from "../report/report.js";
import type { Session } from "../session/session.js";

/** The moments that a report points at. */
export function momentsOf({ findings, timing }: Report): number[] {
  const ofFindings = findings.flatMap((each) => [each, ...each.consequences]).flatMap(({ time }) => time ?? []);
  return [...ofFindings, ...timing.flatMap(({ examples }) => examples.flatMap(({ start, end }) => [start, end]))].map(
    (time) => time * SECOND,
  );
}

/** Every moment that the report of a run may yet point at. */
export function momentsSoFar({ env, model }: Session): number[] {
  return [
    ...Object.values(env.gauges).flatMap((gauge) => [
      gauge.worstStart,
      gauge.worstEnd,
      ...gauge.tallies.flatMap(({ examples }) => examples.flatMap(({ start, end }) => [start, end])),
    ]),
    ...Object.values(env.events).flatMap((each) => (each instanceof Counter ? each.first : [])),
    ...env.notes.all.map(({ time }) => (time ?? Number.NaN) * SECOND),
    ...Object.values(model.settings).flatMap(({ spec, time }) => (spec.address ? [] : time)),
    model.modeSince,
    model.usage.firstData,
  ].filter((time) => !Number.isNaN(time));
}
