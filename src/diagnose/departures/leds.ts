import { dotLines } from "../../../decoders/raster/pins.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { MS, moment } from "../../base/units.js";
import { type Evidence, pinName } from "../evidence.js";
import { changesAtLatch } from "./serial.js";

// Faults on the wires of segment drivers, LED strips and rasters.

/** Two frames of the slowest panel. */
const LONGEST_FRAMES = 40 * MS;

export function noAcknowledge({ session: { connection, env } }: Evidence): Finding | undefined {
  const { refusedBytes, transfers } = env.events;
  if (connection.bus.id !== "two-wire-ack" || refusedBytes.count <= transfers.count / 2) return undefined;
  return finding("i2c-nack", "warning", refusedBytes.first, {
    message: "The chip does not acknowledge, or the host drives the data line high during the acknowledge.",
    evidence: `The data line is high at the ninth clock of ${plural(refusedBytes.count, "byte")}, from ${moment(refusedBytes.first)}.`,
    fix: "Check the module's supply and wires, and release the data line for the ninth clock. A module with large capacitors on both lines needs a slower clock, with about 100 µs between edges.",
  });
}

export function highBeforeFrame({ session }: Evidence): Finding | undefined {
  const { first, count } = session.env.events.highBeforeFrame;
  if (!count) return undefined;
  return finding("idles-high", "warning", first, {
    message: "The data line is high before a frame, and the first LED reads that as a bit.",
    evidence: `It falls only at ${moment(first)}, with no latch time before the data. The first LED turns green, and all bits are shifted by one.`,
    fix: "Keep the line low when idle, or hold it low for 300 µs before each frame.",
    count,
  });
}

export function stnClockEdge({ session: { connection, env } }: Evidence): Finding | undefined {
  if (!env.events.activeHigh.scl || !dotLines(connection.masks).length) return undefined;
  return finding("spi-mode", "warning", env.events.latches.first, {
    message: "Data changes at the falling clock edge, which is when an STN panel reads it.",
    evidence: "The picture is read at the rising edge, as the firmware meant it.",
    fix: "Invert the dot clock, so that data changes at its rising edge.",
  });
}

export function hub75ClockPhase(evidence: Evidence): Finding | undefined {
  const { connection, env } = evidence.session;
  if (connection.bus.id !== "hub75" || !changesAtLatch(evidence)) return undefined;
  return finding("spi-mode", "warning", env.events.dataAtLatch.first, {
    message: "The colours change at the rising clock edge, which is when a HUB75 panel reads them.",
    evidence: "The picture is drawn with the new colours. A panel may take the old ones, and is then one column off.",
    fix: "Change the driver's clock phase, so that the colours change at the falling edge.",
  });
}

/** A raster's sync or M that is probed and never moves. */
export function deadControl(evidence: Evidence): Finding | undefined {
  const { connection, env, model } = evidence.session;
  const { masks } = connection;
  const { rasterMoves } = env.events;
  const hasFrames =
    model.usage.lastData - model.usage.firstData > LONGEST_FRAMES || model.screen?.isHalfDrawn === false;
  const dead = (["hsync", "vsync", "m"] as const).filter((role) => masks[role] && rasterMoves[role] === 0);
  if (connection.bus.id !== "raster" || !dead.length || !hasFrames) return undefined;
  const message = `${listed(dead.map((role) => pinName(evidence, role)))} never ${dead.length > 1 ? "change" : "changes"}.`;
  if (dead.includes("m")) {
    return finding("data-stuck", "warning", undefined, {
      message,
      evidence: "The panel is then driven with DC, which fades the picture and damages the panel.",
      fix: "Toggle M, also called FR or DF, at every frame.",
    });
  }
  return finding("data-stuck", masks.de ? "info" : "warning", undefined, {
    message,
    evidence: masks.de
      ? "Lines and frames are taken from DE alone, as a panel in DE mode does."
      : "Nothing else marks where lines and frames begin.",
    fix: "A panel in sync mode needs both syncs. Check the probe, the wire, and that the firmware configures the pin.",
  });
}
