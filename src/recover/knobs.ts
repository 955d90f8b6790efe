import { type Layout, LONGEST_SIDE, layoutText, parseLayout, sizeOfLayout } from "./layout.js";
import { type Packing, packings } from "./packings.js";

/** One thing about a layout that a user can adjust. Without `choices` it is a number. */
export interface LayoutKnob {
  label: string;
  value: string;
  choices?: readonly string[];
  /** Gives the `--layout` value with this changed. */
  set(text: string): string;
}

/** The same bytes at another line length or packing; the height follows. */
function reshaped(layout: Layout, packing: Packing, cells: number): string {
  const pitch = Math.max(1, Math.min(cells, Math.floor(LONGEST_SIDE / packing.width))) * packing.bytes;
  return layoutText({
    ...layout,
    packing,
    pitch,
    lines: Math.min(Math.ceil((layout.pitch * layout.lines) / pitch), Math.floor(LONGEST_SIDE / packing.height)),
  });
}

const TRAITS = [
  { label: "Bytes", of: ({ shape }: Packing) => shape },
  { label: "Depth", of: ({ depth }: Packing) => `${depth}bit` },
  { label: "Bit order", of: ({ order }: Packing) => order },
];

export function layoutKnobs(value: string): LayoutKnob[] {
  const layout = parseLayout(value);
  const { packing, pitch } = layout;
  const shared = (other: Packing) => TRAITS.filter(({ of }) => of(other) === of(packing)).length;
  const width: LayoutKnob = {
    label: "Width",
    value: String(sizeOfLayout(layout)[0]),
    set: (text) => reshaped(layout, packing, Math.ceil(Number(text) / packing.width)),
  };
  const traits = TRAITS.map(
    ({ label, of }): LayoutKnob => ({
      label,
      value: of(packing),
      choices: [...new Set(packings().map(of))].sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
      set(text) {
        const [nearest] = packings()
          .filter((each) => of(each) === text)
          .sort((a, b) => shared(b) - shared(a));
        return reshaped(layout, nearest, Math.round(pitch / nearest.bytes));
      },
    }),
  );
  return [width, ...traits];
}
