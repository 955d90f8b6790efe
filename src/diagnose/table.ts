import { type Finding, type FindingText, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import type { Evidence } from "./evidence.js";

export const HOW_TO_EXPORT_DC =
  "Put a probe on D/C, choose that channel as MISO in the SPI analyzer, and export the table again. Or give lcdscope the raw capture.";

export function dcInferred({ table, session }: Evidence): Finding | undefined {
  const guesses = table?.dcGuesses();
  if (guesses === undefined) return undefined;
  const source = `the command lengths and address windows of the ${session.connection.chip.name}`;
  return finding("dc-inferred", guesses ? "warning" : "info", undefined, {
    message: guesses
      ? "The table has no D/C. It was inferred, partly by guessing, so some commands and pixels may be misread."
      : "The table has no D/C, so it was inferred. A fault on the real D/C line would not show.",
    evidence: guesses
      ? `In ${plural(guesses, "place")}, ${source} do not say where a command or its data ends.`
      : `Every byte fits ${source}.`,
    fix: HOW_TO_EXPORT_DC,
  });
}

export const DC_NOT_EXPORTED: FindingText = {
  message: "The table has no D/C, and no known chip explains its bytes, so every byte is listed as a command.",
  evidence: "On SPI, a display tells commands from data by its D/C line (also called A0 or RS).",
  fix: HOW_TO_EXPORT_DC,
};
