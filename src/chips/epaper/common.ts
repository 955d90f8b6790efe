import type { Chip, Command, DotPanelSpec, Limit } from "../../engine/types.js";

/** A row of a command table. `parameters` are written as `Command.bits` are. */
export function command(opcode: number, name: string, parameters = "", rest: Partial<Command> = {}): Command {
  return { bits: `${opcode.toString(2).padStart(8, "0")} ${parameters}`.trim(), name, ...rest };
}

/** One whose parameters, from `least` to `most` of them, do not change the picture. */
export function tuning(opcode: number, name: string, most: number, least = most): Command {
  return command(opcode, name, "", { extra: most, least });
}

export const rare = (row: Command): Command => ({ ...row, rare: true });

/** Presets from sizes such as "128x296": sources by gates, each from the first. */
export function modules(...sizes: string[]): Record<string, DotPanelSpec> {
  return Object.fromEntries(
    sizes.map((size) => {
      const [width, height] = size.split("x").map(Number);
      return [size, { description: `${size} e-paper`, seg: `0-${width - 1}`, com: `0-${height - 1}` }];
    }),
  );
}

export function serialBuses(limits: readonly Limit[]): Chip["buses"] {
  return { spi4: { limits }, spi3: { limits: limits.filter(({ rule }) => !rule.startsWith("dc-")) } };
}

export const PAPER = {
  look: "epaper",
  parameters: "data",
  blockers: [],
  measureNext: () => [
    "BUSY: a full refresh holds it for seconds. If it never moves, check the supply, the reset pin and the flat cable.",
    "The booster during a refresh: about +20 V on VGH and -20 V on VGL. If not, check its MOSFET, inductor, diodes and sense resistor.",
    "The bus-select pin: low for 4-wire SPI, high for 3-wire.",
  ],
  symptoms: {
    "faint or too dark": [
      "Ghosts build up over partial refreshes: do a full one now and then.",
      "The waveform or VCOM is for other glass, the booster's sense resistor is the wrong one, or the supply sags during a refresh.",
    ],
    shifted: ["The driver is for glass of another size. See yours with --panel, such as --panel 128x296."],
    noise: [
      "A plane of RAM was never written: the red one, or the old picture that a partial refresh starts from. --view ram shows what was.",
    ],
    "wrong colours": [
      "A black-and-white driver on three-colour glass, or the reverse: the second plane is red on one and the old picture on the other.",
    ],
  },
} satisfies Partial<Chip>;

export const PAPER_ASSUMPTIONS = [
  "A refresh shows RAM as it is. Waveforms are not simulated, so ghosts and the greys that a custom waveform makes are not drawn.",
  "The glass is unknown until the capture refreshes it, and keeps its picture through resets and deep sleep. RAM is taken to do so too.",
  "Words written while BUSY are reported, and then taken as if the chip had been ready.",
  "With no --panel, the glass is the part of RAM that was written. Data whose address was set before the capture is left out.",
];
