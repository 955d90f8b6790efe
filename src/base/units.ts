// Times are nanoseconds in doubles: exact to half a picosecond over an hour.
export const US = 1e3;
export const MS = 1e6;
export const SECOND = 1e9;

function rounded(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}

export function duration(ns: number): string {
  const size = Math.abs(ns);
  if (size >= SECOND) return `${rounded(ns / SECOND, 4)} s`;
  if (size >= MS) return `${rounded(ns / MS, 4)} ms`;
  if (size >= 2 * US) return `${rounded(ns / US, 4)} µs`;
  return `${rounded(Math.round(ns * 1000) / 1000, size >= US ? 4 : 3)} ns`;
}

/** A place on the capture's time axis, as the analyzer's own software shows it. */
export function moment(ns: number): string {
  return `${(ns / SECOND).toFixed(6)} s`;
}

export function seconds(ns: number): string {
  return (ns / SECOND).toFixed(9);
}

export function frequency(hertz: number): string {
  if (hertz >= 1e9) return `${rounded(hertz / 1e9, 4)} GHz`;
  if (hertz >= 1e6) return `${rounded(hertz / 1e6, 4)} MHz`;
  if (hertz >= 1e3) return `${rounded(hertz / 1e3, 4)} kHz`;
  return `${rounded(hertz, 3)} Hz`;
}

export function volts(value: number): string {
  return `${value.toFixed(2)} V`;
}

export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** "24 MHz", "2e+06Hz" or "500k" in hertz. As in sigrok, a lower-case m also means mega. */
export function parseRate(text: string): number | undefined {
  const match = /^\s*(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s*([kmg]?)(?:hz|sa?\/s|sps)?\s*$/i.exec(text);
  if (!match) return undefined;
  const hertz = Number(match[1].replace(",", ".")) * ({ k: 1e3, m: 1e6, g: 1e9 }[match[2].toLowerCase()] ?? 1);
  return hertz > 0 && hertz <= 1e12 ? hertz : undefined;
}

const TIME_UNITS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, SECOND],
  [/^(ms|msecs?|millis|millisec(ond)?s?)$/, MS],
  [/^([uµμ](s|secs?)|micros|microsec(ond)?s?)$/, US],
  [/^(ns|nsecs?|nanos|nanosec(ond)?s?)$/, 1],
  [/^(ps|psecs?|picosec(ond)?s?)$/, 1e-3],
  [/^(fs|femtosec(ond)?s?)$/, 1e-6],
];

/** The nanoseconds in "us", "usec", "micros" and the like. */
export function timeUnit(spelling: string): number | undefined {
  const lower = spelling.toLowerCase();
  return TIME_UNITS.find(([pattern]) => pattern.test(lower))?.[1];
}

/** "3.3", "3,3 V", "3V3" or "3300mV" in volts. */
export function parseVolts(text: string): number | undefined {
  const plain = text.replace(/(?<=\d)[v,](?=\d)/i, ".");
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?:(m?)v(?:olts?)?)?\s*$/i.exec(plain);
  return match ? Number(match[1]) / (match[2] ? 1000 : 1) : undefined;
}

/** "1.5ms" or "20 us" in nanoseconds; a bare number is in `bareUnit`. */
export function parseDuration(text: string, bareUnit: number): number | undefined {
  const match = /^\s*([+-]?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-zµμ]*)\s*$/i.exec(text);
  const unit = match && (match[2] ? timeUnit(match[2]) : bareUnit);
  return match && unit ? Number(match[1].replace(",", ".")) * unit : undefined;
}
