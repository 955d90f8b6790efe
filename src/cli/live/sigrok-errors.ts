import { printable, quoted } from "../../base/text.js";

// What sigrok-cli writes to standard error, turned into a cause and a fix. Its last line seldom has the cause.

export const PROGRAM = "sigrok-cli";
const LINES_QUOTED = 3;

/** " sigrok-cli says: ...", or nothing. */
export function quoteOf(errors: string): string {
  const lines = [...new Set(errors.trim().split(/\s*\n\s*/))].filter(Boolean).slice(-LINES_QUOTED);
  const sentences = lines.map((line) => `${printable(line.replace(/^sr: /, "")).replace(/\.$/, "")}.`);
  return lines.length ? ` ${PROGRAM} says: ${sentences.join(" ")}` : "";
}

function missingFirmware(file: string): string {
  const fix = file.startsWith("fx2lafw")
    ? "Install the package sigrok-firmware-fx2lafw (on Debian and Ubuntu: apt install sigrok-firmware-fx2lafw)"
    : "It must be taken from the vendor's software: see the sigrok-fwextract scripts in sigrok-util";
  return `The analyzer's firmware, ${quoted(file)}, is not installed. ${fix}. Then plug the analyzer in again.`;
}

/** Undefined unless the errors show a known cause. */
export function causeIn(errors: string): string | undefined {
  const firmware = /Failed to open resource '([^']+)'/.exec(errors)?.[1];
  const said = quoteOf(errors);
  if (firmware) return missingFirmware(firmware);
  if (/LIBUSB_ERROR_ACCESS|permission denied/i.test(errors))
    return `You do not have permission to open the analyzer.${said} On Linux, install sigrok's udev rules, and plug the analyzer in again.`;
  if (/busy|claim/i.test(errors))
    return `Another program is using the analyzer.${said} Close PulseView, or whichever program has it open.`;
  if (/LIBUSB_ERROR_NO_DEVICE|No devices found|disconnect|unplug/i.test(errors))
    return `The analyzer was unplugged.${said} Plug it in again.`;
  if (/Failed to open device/.test(errors))
    return `The analyzer cannot be opened.${said} Plug it in again, and check that it works in PulseView.`;
  return undefined;
}

export const cannotStream = (errors: string) => /does not support continuous/.test(errors);
