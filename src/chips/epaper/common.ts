import type { Chip, Command, DotPanelSpec, Limit, Size } from "../../engine/types.js";

/** A row of a command table. `parameters` are written as `Command.bits` are. */
export function command(opcode: number, name: string, parameters = "", rest: Partial<Command> = {}): Command {
  return { bits: `${opcode.toString(2).padStart(8, "0")} ${parameters}`.trim(), name, ...rest };
}

/** One whose parameters, from `least` to `most` of them, do not change the picture. */
export function tuning(opcode: number, name: string, most: number, least = most): Command {
  return command(opcode, name, "", { extra: most, least });
}

/** Of a preset's name or an entry of a table, such as "128x296" or "800x480-6colour": sources by gates. */
export function parseSize(name: string): Size {
  // A suffix is no number, and a NaN beside them would make V8 keep every size, and all that follows from one, as floats.
  const [width, height] = name.split(/[x-]/, 2).map(Number);
  return { width, height };
}

/** For a chip file: a source is addressed in whole bytes. */
export const RAM_SIZES = { largest: { width: 1024, height: 1024 }, step: { width: 8, height: 1 } };

/** Presets by their names. Each begins at the first source and the first gate. */
export function modules(...names: string[]): Record<string, DotPanelSpec> {
  return Object.fromEntries(
    names.map((name) => {
      const { width, height } = parseSize(name);
      return [name, { description: `${name} e-paper`, seg: `0-${width - 1}`, com: `0-${height - 1}` }];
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
    "BUSY: it is active for seconds during a full refresh. If it never changes, check the supply, the reset pin and the flat cable.",
    "The booster during a refresh: about +20 V on VGH and -20 V on VGL. If not, check its MOSFET, inductor, diodes and sense resistor.",
    "The bus-select pin: low for 4-wire SPI, high for 3-wire.",
  ],
  symptoms: {
    "faint or too dark": [
      "Ghosting builds up with each partial refresh. Do a full refresh from time to time.",
      "The waveform or VCOM is for another panel, the booster's sense resistor is the wrong one, or the supply drops during a refresh.",
    ],
    shifted: ["The driver is for a panel of another size. See yours with --panel, such as --panel 128x296."],
    noise: [
      "A plane of RAM was never written: the red one, or the old picture that a partial refresh starts from. --view ram shows what was written.",
    ],
    "wrong colours": [
      "The driver may be for a black-and-white panel while the panel has three colours, or the reverse. The second RAM plane is red on one, and the old picture on the other.",
    ],
  },
} satisfies Partial<Chip>;

export const PAPER_ASSUMPTIONS = [
  "A refresh shows RAM as it is. Ghosting is not drawn, and a third colour is always drawn red.",
  "A waveform that the firmware loads says what the second plane means: red, the old picture, or the other bit of four greys. Only the order of the greys is worked out, by a rough model of the ink.",
  "The screen is unknown until the capture refreshes it, and keeps its picture through resets and deep sleep. RAM is assumed to keep its contents too.",
  "Words written while BUSY are reported, and then applied as if the chip was ready.",
  "With no --panel, the panel is the part of RAM that was written. Data whose address was set before the capture is left out.",
];
