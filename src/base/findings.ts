export type Severity = "error" | "warning" | "info";

/** Every finding, in order of how likely it is to be the root cause when several occur together. */
export const FINDINGS = {
  undersampled: "The capture is too coarse to trust; what follows from it is not blamed on the firmware.",
  "pins-swapped": "Two pins make sense only the other way round.",
  "no-clock": "The clock or strobe never moves.",
  "reset-held": "Reset is low while the firmware talks.",
  "cs-inactive": "Chip select is inactive while the firmware talks.",
  "bus-stuck": "SDA or SCL is held low.",
  "i2c-nack": "The display does not acknowledge its address or its bytes.",
  "spi-mode": "Data changes on the edge that latches it.",
  "partial-word": "A transfer ends inside a word.",
  "i2c-control-byte": "I2C control bytes are missing or misused.",
  "dc-stuck": "The A0 (D/C, RS) line never does its job, or does it inverted.",
  "bit-order": "The bits make sense only reversed.",
  "backpack-wiring": "The traffic makes sense under another backpack wiring than the one given.",
  "dc-early": "D/C moves while a byte is being shifted out.",
  "foreign-traffic": "Another device's traffic arrives while the display is selected.",
  "reset-glitch": "A pulse on reset wipes the chip's settings while the firmware carries on.",
  "wrong-chip": "The traffic is another controller's.",
  "nibble-phase": "The 4-bit interface is one nibble out of step.",
  "byte-pairing": "A stray byte upsets a chip's 16-bit words.",
  "rw-high": "Writes are strobed as reads, because R/W stays high.",
  "test-mode": "A test or programming mode is entered and never left.",
  sleep: "The chip is left in sleep, standby or power save.",
  "display-off": "The display is left switched off.",
  "lcd-power-off": "The circuits that make the drive voltage are left off.",
  "all-pixels-on": "Every pixel is forced on.",
  "picture-hidden": "A mode is left on in which the glass shows something other than the picture.",
  "no-refresh": "E-paper RAM is written, and the glass is never refreshed.",
  "pixel-format": "The data suits another colour depth than the one set.",
  "addressing-mode": "The data suits another addressing mode than the one set.",
  "window-overrun": "The data does not fit its window.",
  "pixel-byte-order": "The pixels make more sense with their bytes swapped.",
  "write-while-scrolling": "RAM is written while the chip scrolls it.",
  "supply-range": "The supply that `--vdd` gives is outside the chip's range.",
  "vlcd-out-of-range": "Contrast, bias and booster settings ask for a voltage outside the datasheet's range.",
  "text-into-cgram": "Text went into glyph memory.",
  "ram-unwritten": "The glass shows RAM that was never written.",
  "busy-write": "An instruction arrives while the one before is still executing.",
  "reset-too-short": "The reset pulse, or the wait after it, is shorter than the datasheet's.",
  "logic-level": "The bus voltages do not suit the supply.",
  "command-cut-short": "A command of several bytes lacks some of them.",
  "resistor-ratio-unset": "The regulator is on, but its resistor ratio was never set.",
  "vlcd-low": "Contrast is at its maximum and the drive voltage is still low.",
  "display-shift": "The entry mode shifts the display while text is written.",
  "off-panel": "Pixels or text are written where the panel does not show them.",
  "panel-mismatch": "A geometry setting suits another panel.",
  "blank-picture": "The last picture is blank, or was wiped.",
  "backlight-off": "The backpack leaves the backlight off.",
  "address-range": "An address lies outside display RAM.",
  "unknown-command": "An opcode is not in the chip's command table.",
  "reserved-value": "A field has a value that the datasheet reserves.",
  "read-mismatch": "A value read from the chip differs from the model's.",
  "invalid-read": "The firmware reads what the chip cannot give.",
  "burns-memory": "A command programs one-time memory, which cannot be undone.",
  "init-wait": "A wait in the datasheet's power-up flow is cut short.",
  "power-sequence": "Steps of the power-up, sleep or power-down flow come in another order than the datasheet's.",
  "clock-too-fast": "The bus clock is faster than the chip is rated for.",
  "exec-margin": "A wait suits a typical oscillator, but not a slow one.",
  "no-traffic": "The capture holds no words for the display.",
  glitches: "`--glitch` removed pulses.",
  "recovered-edges": "Edges shared a sample, or the clock dipped, and the protocol decided how to read them.",
  "not-modelled": "The firmware uses a feature whose effect the picture does not show.",
  "recovered-picture": "No chip is known; the picture is recovered from the layout of the data.",
  "capture-gap": "Samples were lost, so what was sent meanwhile is unknown.",
  "capture-partial": "The capture misses the initialisation, or begins or ends inside a transfer.",
} as const;

export type FindingCode = keyof typeof FINDINGS;

export interface Finding {
  code: FindingCode;
  severity: Severity;
  /** What happened, in one sentence. */
  message: string;
  evidence: string;
  /** What to change. */
  fix: string;
  /** Seconds on the capture's time axis, of the first occurrence; null where there is no one moment. */
  time: number | null;
  count: number;
  /** Findings that follow from this one. */
  consequences: Finding[];
}

export type FindingText = Pick<Finding, "message" | "evidence" | "fix">;

export function finding(
  code: FindingCode,
  severity: Severity,
  ns: number | undefined,
  text: FindingText,
  count = 1,
): Finding {
  const time = ns === undefined || Number.isNaN(ns) ? null : ns / 1e9;
  return { code, severity, ...text, time, count, consequences: [] };
}

/** Collects findings, folding repeats into the first. */
export class Notes {
  private readonly byKey = new Map<string, Finding>();

  /** `describe` runs only for the first of its kind. */
  add(code: FindingCode, severity: Severity, ns: number | undefined, describe: () => FindingText): void {
    const key = severity === "warning" ? code : code + severity;
    const known = this.byKey.get(key);
    if (known) known.count++;
    else this.byKey.set(key, finding(code, severity, ns, describe()));
  }

  get all(): Finding[] {
    return [...this.byKey.values()];
  }
}
