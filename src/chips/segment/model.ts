import { type Finding, finding } from "../../base/findings.js";
import type { Look } from "../../base/looks.js";
import { listed } from "../../base/text.js";
import { Model } from "../../engine/model.js";
import { panelNames } from "../../engine/panel.js";
import type { Picture, View } from "../../engine/picture.js";
import { Ram, type Screen } from "../../engine/screen.js";
import type { Chip, Environment, Panel } from "../../engine/types.js";
import { type Board, matrixBoard, type Snapshot } from "./board.js";
import { drawBoard } from "./draw.js";
import { bestDigits, guessBoard } from "./guess.js";

/** Enough for a counter to show every digit, and for text to scroll across the edge of a module. */
const SNAPSHOTS_KEPT = 32;
/** Characters speak for a display, but not for which one. */
const MOST_GLYPH_BITS = 12;

export interface Memory {
  bytes: number;
  /** The bits of one common or grid, which is a row when RAM is drawn. */
  rowBits: number;
  /** What the chip is sold with. */
  boards(): Board[];
}

/** A driver whose RAM has a bit for each segment or LED. Which bit lights what depends on the board. */
export abstract class SegmentModel<Key extends string = string> extends Model<Key, Board> implements Screen {
  readonly screen = this;
  readonly hasText = true;
  /** Of a matrix, and of RAM as a grid. */
  protected readonly dotLook: Look = "red-leds";
  protected readonly ram: Ram;
  private readonly snapshots: Snapshot[] = [];
  private snapshotsTaken = 0;
  /** A matrix that has shown many pictures. It is chosen anew only now and then, since that takes long. */
  private matrix: { board: Board; memory: Memory } | undefined;
  private readonly written = new Set<number>();

  constructor(
    chip: Chip,
    env: Environment,
    protected memory: Memory,
    capacity = memory.bytes,
  ) {
    super(chip, env);
    this.ram = new Ram(capacity);
  }

  /** The outputs that a byte of RAM stands for. */
  protected decoded(_address: number, value: number): number {
    return value;
  }

  /** The outputs as they are driven; undefined where they follow RAM that is unknown. */
  protected driven(address: number): number | undefined {
    return this.visibility.isDark ? 0 : this.ram.at(address);
  }

  /** `place` numbers the write in the order of a whole update, where that is not its address. */
  protected store(address: number, value: number, place = address): void {
    // Coming back to a place begins another update.
    if (this.written.has(place)) this.keepSnapshot();
    this.written.add(place);
    this.env.screen.write(place, this.memory.bytes, this.ram.differs(address, value), this.end);
    this.ram.set(address, value, this.log.index, this.end);
  }

  private get snapshot(): Snapshot {
    const bytes = new Uint8Array(this.memory.bytes);
    for (let address = 0; address < bytes.length; address++) bytes[address] = this.ram.at(address) ?? 0;
    return bytes;
  }

  private keepSnapshot(): void {
    const { snapshot, snapshots } = this;
    this.written.clear();
    if (!snapshot.some(Boolean) || snapshots.at(-1)?.every((value, address) => value === snapshot[address])) return;
    if (snapshots.push(snapshot) > SNAPSHOTS_KEPT) snapshots.shift();
    // At each doubling of the count, so that a long capture costs little more than a short one.
    const taken = ++this.snapshotsTaken;
    if (taken < SNAPSHOTS_KEPT || taken & (taken - 1) || this.env.isPanelGiven) return;
    const board = guessBoard(this.memory.boards(), this.history);
    this.matrix = board?.dots.length ? { board, memory: this.memory } : undefined;
  }

  private get history(): Snapshot[] {
    const { bytes } = this.memory;
    return [...this.snapshots, this.snapshot].map((ram) =>
      Uint8Array.from({ length: bytes }, (_, at) =>
        this.ram.at(at) === undefined ? 0 : this.decoded(at, ram[at] ?? 0),
      ),
    );
  }

  private get grid(): Board {
    const { bytes, rowBits } = this.memory;
    const description = `Each row is ${rowBits} bits of RAM, with bit 0 at the left.`;
    return matrixBoard("ram", description, [rowBits, (8 * bytes) / rowBits], (x, y) => y * rowBits + x);
  }

  override get panel(): Board {
    if (this.env.isPanelGiven) return super.panel;
    if (this.matrix?.memory === this.memory) return this.matrix.board;
    return guessBoard(this.memory.boards(), this.history) ?? this.grid;
  }

  /** The evidence that RAM holds characters. */
  protected get glyphBits(): number {
    return Math.max(0, Math.min(MOST_GLYPH_BITS, bestDigits(this.memory.boards(), this.history).bits));
  }

  picture(view: View, withTimes?: boolean, panel?: Panel): Picture {
    const { ram } = this;
    const isLit = (place: number) => {
      const byte = view === "ram" ? ram.at(place >> 3) : this.driven(place >> 3);
      return byte === undefined ? undefined : ((byte >> (place & 7)) & 1) === 1;
    };
    const board = view === "ram" ? this.grid : ((panel as Board | undefined) ?? this.panel);
    return drawBoard(board, isLit, ram, board.digits.length ? this.chip.look : this.dotLook, withTimes);
  }

  findings(): (Finding | undefined)[] {
    if (this.env.isPanelGiven || !this.usage.dataWords) return [];
    const { name, description, dots } = this.panel;
    const others = panelNames(this.chip).filter((each) => each !== name);
    const isGrid = name === "ram";
    const turned = dots.length && !isGrid ? " If it is only upside down or mirrored, give --rotate or --mirror." : "";
    return [
      finding("panel-assumed", "info", undefined, {
        message: isGrid
          ? "The panel's wiring is unknown, so RAM is drawn as a grid."
          : `The panel is assumed to be ${description}.`,
        evidence: `The bus does not show which bit lights which segment or dot. ${isGrid ? description : "This wiring gives the most readable picture."}`,
        fix: `If the picture differs from your display, give --panel with ${listed([...others, "a JSON file that describes its wiring"], "or")}.${turned}`,
      }),
    ];
  }
}
