import { newGauges } from "../../decoders/gauge.js";
import { ROLES, type Role } from "../../decoders/types.js";
import { bitOf } from "../base/numbers.js";
import { duration, SECOND } from "../base/units.js";
import type { AnalogFacts } from "../capture/types.js";
import { diagnose } from "../diagnose/diagnose.js";
import { downgradeLimitForRivals } from "../diagnose/downgrade.js";
import { type Evidence, hasChip } from "../diagnose/evidence.js";
import { intendedConnection } from "../diagnose/intended.js";
import { explainSymptom, withExactFix } from "../diagnose/symptom-cause.js";
import { symptomsOf } from "../diagnose/symptoms.js";
import type { Model } from "../engine/model.js";
import type { Picture } from "../engine/picture.js";
import type { Chip, Limit } from "../engine/types.js";
import { readdressed } from "../identify/addresses.js";
import { connectionOf } from "../identify/identify.js";
import { type ScreenChoice, screenChoices } from "../modules/choices.js";
import type { Options } from "../options/options.js";
import { unknownPixels } from "../render/picture.js";
import type { CaptureSummary, Report, SettingValue } from "../report/report.js";
import type { EdgeSource } from "../session/edge-source.js";
import type { Session } from "../session/session.js";
import type { Connection } from "../session/types.js";
import { judge } from "../timing/verdicts.js";
import type { Chosen } from "./choose.js";
import { confidenceOf, explainChoice, flagsFor } from "./explain.js";

const tidy = (ns: number) => Math.round(ns * 1000) / 1000;

export function summariseCapture(source: EdgeSource): CaptureSummary {
  const { format, channels, facts, table } = source.capture;
  const { period, uncertainty } = source.sampling;
  const rounded = facts.timesCollide || (facts.rounding > source.grid.rounding && facts.rounding > period / 2);
  const rounding =
    `The timestamps are rounded to ${duration(facts.rounding)}, which is coarser than the capture was. A spreadsheet may have done that. ` +
    "The words are read in row order, but timing is no more exact than that. Use the analyzer's own export.";
  return {
    format,
    channels: channels.map(({ name }) => name),
    start: source.start / SECOND,
    end: source.end / SECOND,
    edges: source.edges - 1,
    resolutionNs: tidy(period),
    resolutionStated: source.grid.stated,
    uncertaintyNs: tidy(uncertainty),
    ...(table && { table: { hasTimes: table.hasTimes } }),
    warnings: [
      ...facts.warnings,
      ...(rounded ? [rounding] : []),
      ...(source.fault ? [`${source.fault.message} Only the part before that is decoded.`] : []),
    ],
  };
}

export function summarisePicture(picture: Picture) {
  const { width, height, text } = picture;
  return { width, height, unknownPixels: unknownPixels(picture), ...(text && { text }) };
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
export function pinBits({ connection, selection }: Chosen): [Role, number][] {
  return ROLES.flatMap((role): [Role, number][] =>
    connection.masks[role] ? [[role, bitOf(connection.masks[role])]] : [],
  ).filter(([, bit]) => bit < selection.length);
}

function gather(chosen: Chosen, session: Session, options: Options): Evidence {
  const { source, selection, connection, explanation, table } = chosen;
  const { facts, channels } = source.capture;
  const bits = pinBits(chosen);
  const analog: Partial<Record<Role, AnalogFacts>> = Object.fromEntries(
    bits.map(([role, bit]) => [role, facts.analog?.[selection[bit]]]),
  );
  const context = {
    ...connection,
    ...source.sampling,
    gauges: table && !table.hasTimes ? newGauges(0) : session.env.gauges,
    hasEdges: !table,
    supplies: connection.chip.supplies,
    vdd: options.vdd,
    analog,
  };
  const filter = source.glitches;
  const rivals = chosen.fits.slice(1).map(({ chip }) => chip);
  const confidence = confidenceOf(chosen, options);
  const limitsOf = (chip: Chip) => chip.buses[connection.bus.id]?.limits ?? [];
  const ofRivals = (own: Limit) =>
    rivals.flatMap((chip) =>
      limitsOf(chip)
        .filter(({ rule, interval, max }) => rule === own.rule && interval === own.interval && !max === !own.max)
        .map((limit) => ({ chip, result: judge(limit, { ...context, supplies: chip.supplies }) })),
    );
  return {
    session,
    trials: chosen.trials,
    chips: chosen.chips,
    rivals,
    isGiven: {
      chip: confidence === "given",
      pins: chosen.pinsFrom === "given",
      address: options.address !== undefined,
    },
    guessedPins: chosen.guessed,
    arePinsNamed: chosen.pinsFrom === "names",
    stated: chosen.stated,
    explanation,
    meant: explanation ? connectionOf(connection.chip, readdressed(explanation.undone, chosen.trials)) : connection,
    breaksOff: chosen.fits[0]?.breaksOff ?? false,
    channelName: (mask) => channels[selection[bitOf(mask)]]?.name ?? "",
    isChipSure: confidence !== "likely",
    timing: limitsOf(connection.chip).map((limit) => {
      const row = { ...judge(limit, context), ignored: options.ignore?.includes(limit.rule) ?? false };
      return row.verdict === "fail" ? downgradeLimitForRivals(row, connection.chip, ofRivals(limit)) : row;
    }),
    pins: Object.fromEntries(bits.map(([role, bit]) => [role, channels[selection[bit]].name])),
    glass: session.glass,
    analog,
    table,
    end: source.end,
    isCutShort: facts.cutShort || source.fault !== undefined,
    glitches: filter && {
      width: filter.width,
      firstTime: filter.firstTime,
      removed: (mask) => filter.removed[bitOf(mask)],
    },
  };
}

export function intendedFor(
  chosen: Chosen,
  session: Session,
  options: Options,
  { findings }: Report,
): Connection | undefined {
  const faults = findings.filter(({ severity }) => severity !== "info");
  return faults.length ? intendedConnection(gather(chosen, session, options), faults) : undefined;
}

export function choicesFor(chosen: Chosen, session: Session, options: Options): ScreenChoice[] {
  const evidence = gather(chosen, session, options);
  return hasChip(evidence) ? screenChoices(evidence) : [];
}

export function summarise(chosen: Chosen, session: Session, options: Options): Report {
  const { chip, bus, options: busOptions } = chosen.connection;
  const { model, env } = session;
  const evidence = gather(chosen, session, options);
  const diagnosis = diagnose(evidence, options.ignore ?? []);
  const { ignored, timing, caveat, lastGoodFrame } = diagnosis;
  const { status, verdict, findings, symptom } = options.symptom
    ? explainSymptom(diagnosis, { ...evidence, timing }, options.symptom)
    : withExactFix(diagnosis, evidence);
  const symptoms = status === "fault" ? [] : symptomsOf(evidence);
  const { glass } = evidence;
  const pins = evidence.pins as Record<string, string>;
  return {
    schema: 1,
    status,
    verdict,
    capture: summariseCapture(chosen.source),
    chip: chip.id,
    chipName: chip.name,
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
      sameSampleEdges: env.events.sameSample.count,
      clockDips: env.events.clockDips.count,
    },
    screen: glass
      ? {
          ...summarisePicture(glass),
          ...(caveat && { caveat }),
          ...(model.screen?.layout && { layout: model.screen.layout }),
        }
      : null,
    lastGoodFrame,
    settings: settingValues(model),
    timing,
    findings,
    ignoredFindings: ignored,
    ...(symptom && { symptom }),
    measureNext: symptoms[0]?.causes ?? [],
    symptoms,
  };
}
