import type { FindingText, Severity } from "../../base/findings.js";

// The bus does not show which inks a panel has, nor a waveform that the module keeps. These say where the picture rests on a guess.

export interface Guess extends FindingText {
  /** A warning, where another picture is about as likely. */
  severity: Severity;
}

export const GREYS_FROM_WAVEFORM: Guess = {
  severity: "info",
  message: "The two planes of RAM are drawn as four greys.",
  evidence:
    "The firmware loads a waveform that makes four greys. Their order comes from the waveform; they are drawn evenly spaced.",
  fix: "If the greys are uneven on the panel, tune the waveform or VCOM.",
};

export const GREYS_FROM_TEMPERATURE: Guess = {
  severity: "warning",
  message: "The two planes of RAM are drawn as four greys, which is a guess.",
  evidence:
    "The firmware forces the temperature to 95 °C, where many modules keep a waveform for four greys. The bus does not show that waveform.",
  fix: "If the panel shows only black and white, the module has no such waveform: load one with the LUT commands (20h to 24h).",
};

export const WAVEFORM_UNKNOWN: Guess = {
  severity: "warning",
  message: "The waveform that the firmware loads is not understood, so the picture is a guess.",
  evidence:
    "The two planes of RAM hold different pictures, and the waveform decides how the panel shows the second one.",
  fix: "Compare this picture with the panel before you rely on it.",
};

export const SECOND_PLANE_RED: Guess = {
  severity: "info",
  message: "The second plane of RAM (26h) is drawn in red.",
  evidence:
    "It holds a separate picture. The module uses its built-in waveform, so the bus does not show what that plane means.",
  fix: "No change is needed if the panel has red or yellow. A black-and-white panel does not show that plane.",
};

/** The panels go by the endings of their presets, such as "6colour". */
export const inksUnknown = (drawn: string, others: string[], presets: string[]): Guess => ({
  severity: "warning",
  message: `The picture is drawn for a panel with ${Number.parseInt(drawn, 10)} colours, which is a guess.`,
  evidence: `The bus does not show which inks the panel has. One with ${others.map((name) => Number.parseInt(name, 10)).join(" or ")} shows different colours for the same codes.`,
  fix: `Name the panel, such as --panel ${presets.join(" or ")}.`,
});
