import { CONTROL_ROLES, DATA_ROLES, type Role } from "../../decoders/types.js";
import { duration, SECOND } from "../base/units.js";
import type { AnalogFacts, Slope } from "../capture/types.js";
import { diagnose } from "../diagnose/diagnose.js";
import type { Evidence } from "../diagnose/evidence.js";
import { weigh } from "../diagnose/verdict.js";
import { undersampled } from "../diagnose/wires.js";
import type { Model } from "../engine/model.js";
import type { Options } from "../options/options.js";
import { drawPicture, unknownPixels } from "../render/picture.js";
import type { CaptureSummary, Report, SettingValue } from "../report/report.js";
import type { EdgeSource } from "../session/edge-source.js";
import type { Session } from "../session/session.js";
import { judge, type TimingResult, withdrawn } from "../timing/verdicts.js";
import type { Chosen } from "./choose.js";
import { doubtAbout, explainChoice, flagsFor } from "./explain.js";

const tidy = (ns: number) => Math.round(ns * 1000) / 1000;

export function summariseCapture(source: EdgeSource): CaptureSummary {
  const { format, channels, facts } = source.capture;
  const { period, uncertainty } = source.sampling;
  const rounded = facts.timesCollide || (facts.rounding > source.grid.rounding && facts.rounding > period / 2);
  const rounding =
    `The timestamps are rounded to ${duration(facts.rounding)}, coarser than the capture was, as after a spreadsheet. ` +
    "The words are read in row order, but timing is known only that well; use the analyzer's own export.";
  return {
    format,
    channels: channels.map(({ name }) => name),
    start: source.start / SECOND,
    end: source.end / SECOND,
    edges: source.edges - 1,
    resolutionNs: tidy(period),
    resolutionStated: source.grid.stated,
    uncertaintyNs: tidy(uncertainty),
    warnings: [
      ...facts.warnings,
      ...(rounded ? [rounding] : []),
      ...(source.fault ? [`${source.fault.message} Only what came before is decoded.`] : []),
    ],
  };
}

export function settingValues({ settings }: Model): SettingValue[] {
  return Object.values(settings)
    .filter(({ spec }) => !spec.operand && !spec.address)
    .map((setting) => ({
      key: setting.key,
      label: setting.spec.label,
      value: setting.known ? setting.value : null,
      text: setting.known ? setting.text(settings) : null,
    }));
}

/** Role to bit of the levels, in the order that pins are listed. */
export function pinBits({ reading }: Chosen): [Role, number][] {
  return [...CONTROL_ROLES, ...DATA_ROLES].flatMap((role): [Role, number][] =>
    reading.masks[role] ? [[role, 31 - Math.clz32(reading.masks[role])]] : [],
  );
}

function slowest(analog: Evidence["analog"], kind: "rise" | "fall"): Slope {
  const slopes = Object.entries(analog).flatMap(([role, facts]) => (role === "rst" || !facts ? [] : [facts[kind]]));
  const worst = slopes.reduce((a, b) => (b.slowest > a.slowest ? b : a));
  return { ...worst, count: slopes.reduce((sum, { count }) => sum + count, 0) };
}

function gather(chosen: Chosen, session: Session, options: Options): Evidence {
  const { source, selection, reading } = chosen;
  const { facts, channels } = source.capture;
  const bits = pinBits(chosen);
  const analog: Partial<Record<Role, AnalogFacts>> = Object.fromEntries(
    bits.map(([role, bit]) => [role, facts.analog?.[selection[bit]]]),
  );
  const slopes = facts.analog && { rise: slowest(analog, "rise"), fall: slowest(analog, "fall") };
  const context = {
    ...reading,
    ...source.sampling,
    gauges: session.host.gauges,
    supplies: reading.chip.supplies,
    vdd: options.vdd,
    slopes,
  };
  const filter = source.glitches;
  return {
    session,
    timing: (reading.chip.buses[reading.bus.id]?.limits ?? []).map((limit) => ({
      ...judge(limit, context),
      ignored: options.ignore?.includes(limit.rule) ?? false,
    })),
    pins: Object.fromEntries(bits.map(([role, bit]) => [role, channels[selection[bit]].name])),
    glass: drawPicture(session.model, "glass"),
    analog,
    end: source.end,
    isCutShort: facts.cutShort || source.fault !== undefined,
    glitches: filter && {
      width: filter.width,
      firstTime: filter.firstTime,
      byPin: bits.map(([role, bit]) => [role, filter.removed[bit]]),
    },
  };
}

/** Lost clocks only lengthen what is measured of the clock, but they pair other edges up wrongly. */
function allowForAliasing(row: TimingResult): TimingResult {
  return row.rule.startsWith("clock-")
    ? row
    : withdrawn(row, "The capture is too coarse to be sure which edges belong together.");
}

export function summarise(chosen: Chosen, session: Session, options: Options): Report {
  const { chip, bus, options: busOptions } = chosen.reading;
  const { model, host } = session;
  const evidence = gather(chosen, session, options);
  const doubt = doubtAbout(chosen);
  if (undersampled(evidence)) evidence.timing = evidence.timing.map(allowForAliasing);
  if (doubt) evidence.timing = evidence.timing.map((row) => withdrawn(row, `It fails. ${doubt}`));
  const { findings, ignored } = diagnose(evidence, options.ignore ?? [], doubt);
  const weighed = weigh(findings, evidence.timing, chip.id !== "none");
  const { glass } = evidence;
  const pins = evidence.pins as Record<string, string>;
  return {
    schema: 1,
    ...weighed,
    capture: summariseCapture(chosen.source),
    chip: chip.id,
    bus: bus.id,
    pins,
    address: busOptions.addresses?.length === 1 ? busOptions.addresses[0] : null,
    vdd: options.vdd ?? null,
    panel: glass ? model.panel.name : null,
    flags: flagsFor(chosen, pins),
    detection: explainChoice(chosen, options),
    counts: {
      words: session.words,
      instructions: model.log.index + 1,
      frames: session.cutter.frames,
      sameSampleEdges: host.events.sameSample.count,
      clockDips: host.events.clockDips.count,
    },
    screen: glass
      ? {
          width: glass.width,
          height: glass.height,
          unknownPixels: unknownPixels(glass),
          ...(glass.text && { text: glass.text }),
        }
      : null,
    settings: settingValues(model),
    timing: evidence.timing,
    findings,
    ignoredFindings: ignored,
    measureNext: weighed.status === "ok" || weighed.status === "warning" ? chip.measureNext(model.settings) : [],
  };
}
