import { hiddenPicture, neverSwitchedOn, unhidden } from "../state.js";
import { shortedLines, stuckLines } from "./bus-lines.js";
import * as control from "./control-lines.js";
import * as crossed from "./crossed-lines.js";
import * as dc from "./data-command.js";
import { deadClock, deadSerialData, selectAsStrobe } from "./dead-lines.js";
import { controlByte, i2cNack, noControlBytes, withoutControlBytes } from "./i2c.js";
import { busStuck } from "./i2c-stuck.js";
import * as leds from "./leds.js";
import { foreignBurst, initLost, resetGlitch, sharedSelect, unexplained, withoutLastReset } from "./mid-run.js";
import { otherClock } from "./other-clock.js";
import * as hardware from "./other-hardware.js";
import { guessedOrder, unknownInstruction } from "./quad-spi.js";
import * as serial from "./serial.js";
import { spikes } from "./spikes.js";
import type { Departure } from "./types.js";

const HIDING = ["display-off", "sleep", "lcd-power-off", "all-pixels-on", "picture-hidden"] as const;

/**
 * Every kind of departure. Those with a `search` come commonest first. Their `bits` are estimates from the public reports of
 * dead displays: 6 for a kind that is met often, and up to 10, a thousand to one, for a rare one.
 */
// biome-ignore format: one departure a line
export const DEPARTURES: readonly Departure[] = [
  { code: "reset-held",       search: { bits: 6, variants: control.outOfReset },    find: control.resetHeld, undo: control.withoutReset },
  { code: "cs-inactive",      search: { bits: 6, variants: control.selected },      find: control.neverSelected, undo: control.withoutSelect },
  { code: "cs-inactive",      search: { bits: 6, variants: control.selectHigh, mayBeProbes: true }, find: control.selectInverted },
  { code: "rw-high",          search: { bits: 6, variants: control.alwaysWriting }, find: control.rwHigh },
  { code: "no-clock",         search: { bits: 6, variants: selectAsStrobe },        find: deadClock, onDedicatedBus: true },
  { code: "spi-mode",         search: { bits: 6, variants: serial.onFallingEdge, mayBePartial: true }, find: serial.spiMode, undo: serial.clockInverted },
  { code: "dc-early",         search: { bits: 6, variants: dc.atFirstBit, mayBePartial: true }, find: dc.dcEarly, undo: dc.readAtFirstBit },
  { code: "partial-word",     search: { bits: 6, variants: control.selectIgnored }, find: serial.partialWord, undo: serial.withoutExtraClocks },
  { code: "pins-swapped",     search: { bits: 6, variants: crossed.pinsExchanged, mayBeProbes: true }, find: crossed.crossedPins },
  { code: "pins-swapped",     search: { bits: 6, variants: crossed.dataReordered, mayBePartial: true, mayBeProbes: true }, find: crossed.crossedData },
  { code: "i2c-control-byte", search: { bits: 6, variants: withoutControlBytes, restoresCommandsOnly: true }, find: noControlBytes },
  { code: "dc-stuck",         search: { bits: 6, variants: dc.asCommands, restoresCommandsOnly: true }, find: dc.dcStuck },
  { code: "dc-stuck",         search: { bits: 10, variants: dc.inverted },          find: dc.dcInverted },
  { code: "bit-order",        search: { bits: 10, variants: serial.bitsReversed },  find: serial.bitOrder },
  { code: "line-inverted",    search: { bits: 10, variants: serial.linesInverted }, find: serial.invertedLine },

  { code: "data-stuck",       find: deadSerialData },
  { code: "data-stuck",       find: stuckLines },
  { code: "data-stuck",       find: shortedLines },
  { code: "pins-guessed",     find: guessedOrder },
  { code: "unknown-command",  find: unknownInstruction },
  { code: "glitches",         find: spikes },
  { code: "bus-stuck",        find: busStuck },
  { code: "init-lost",        find: initLost },
  { code: "i2c-nack",         find: i2cNack },
  { code: "foreign-traffic",  find: sharedSelect },
  { code: "foreign-traffic",  find: otherClock },
  { code: "i2c-nack",         find: leds.noAcknowledge },
  { code: "idles-high",       find: leds.highBeforeFrame, onDedicatedBus: true },
  { code: "spi-mode",         find: leds.stnClockEdge, onDedicatedBus: true },
  { code: "spi-mode",         find: leds.hub75ClockPhase, onDedicatedBus: true },
  { code: "data-stuck",       find: leds.deadControl, onDedicatedBus: true },
  { code: "backpack-wiring",  find: hardware.backpackWiring, undo: hardware.otherBackpack },
  { code: "wrong-chip",       find: hardware.wrongPart, undo: hardware.meantPart },

  { code: "i2c-control-byte", dependsOnChip: true, find: controlByte },
  { code: "foreign-traffic",  dependsOnChip: true, find: foreignBurst },
  { code: "reset-glitch",     dependsOnChip: true, find: resetGlitch, undo: withoutLastReset },
  { code: HIDING,             dependsOnChip: true, onDedicatedBus: true, find: hiddenPicture, undo: unhidden },
  { code: HIDING,             dependsOnChip: true, onDedicatedBus: true, find: neverSwitchedOn },
  { code: "unexplained",      dependsOnChip: true, find: unexplained },

  { code: "pixel-format",     undo: ({ session }) => ({ settings: session.model.meantSettings }) },
  { code: "pixel-byte-order", undo: () => ({ swapsPixelBytes: true }) },
];

export const HYPOTHESES = DEPARTURES.flatMap(({ search }) => search ?? []);
