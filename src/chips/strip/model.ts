import { Histogram } from "../../../decoders/events.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { DirectModel, measure } from "../../engine/direct-model.js";
import { blankPicture, type Picture, type View } from "../../engine/picture.js";
import { Ram, UNKNOWN } from "../../engine/screen.js";
import { detailOf, guessLayout, type Layout, layoutOf, ledAt, MOST_LEDS } from "./layout.js";

const MOST_BYTES = 4 * MOST_LEDS;

/** The bytes of one chain of LEDs. A frame that is shorter than the chain leaves the far LEDs as they were. */
export class Chain {
  readonly incoming = new Ram(MOST_BYTES);
  readonly sizes = new Histogram();
  count = 0;
  private readonly latched = new Ram(MOST_BYTES);
  /** The commonest size of a frame, and of those the largest. */
  private usual = 0;

  add(value: number, writer: number, time: number): void {
    if (this.count < MOST_BYTES) this.incoming.set(this.count++, value, writer, time);
  }

  /** The first `size` bytes of the frame take effect. True if that changes an LED. */
  latch(size: number, time: number): boolean {
    const { incoming, latched, sizes } = this;
    let changes = false;
    for (let at = 0; at < size; at++) {
      const value = incoming.at(at) ?? 0;
      changes ||= latched.differs(at, value);
      latched.set(at, value, incoming.writer(at), incoming.time(at));
    }
    sizes.addValue(time, size);
    const margin = (sizes.values.get(size) ?? 0) - (sizes.values.get(this.usual) ?? 0);
    if (margin > 0 || (margin === 0 && size > this.usual)) this.usual = size;
    this.count = 0;
    return changes;
  }

  /** A frame that has all its bytes is shown at once, since nothing on the wire marks the moment of its latch. */
  shown(whole: number): { ram: Ram; size: number } {
    return whole >= this.usual && whole > 0
      ? { ram: this.incoming, size: this.usual || whole }
      : { ram: this.latched, size: this.usual };
  }
}

/** LEDs that each take their own bytes off a chain and pass the rest on. */
export abstract class StripModel extends DirectModel<"LEDS"> {
  protected readonly chains: Chain[] = [new Chain()];
  /** Of the frames so far, the one with the most detail, which shows the shape best. */
  private richest: number[] = [];
  private lastChain = 0;

  /** The order of an LED's bytes. "l" scales the others by its low five bits. */
  protected abstract coloursOf(ram: Ram, size: number): string;

  /** How many of the bytes of a frame are LEDs. */
  protected sizeOf({ count }: Chain): number {
    return count;
  }

  protected take(chain: number, value: number): void {
    this.lastChain = chain;
    this.data(value);
  }

  protected writeData(value: number): void {
    this.chainAt(this.lastChain).add(value, this.log.index, this.end);
  }

  protected chainAt(index: number): Chain {
    while (this.chains.length <= index) this.chains.push(new Chain());
    return this.chains[index];
  }

  protected override describeRun({ count }: { count: number }): string {
    return `${plural(count, "byte")}${this.chains.length > 1 ? ` for ${this.chains.length} strips` : ""}`;
  }

  protected latch(chain: Chain): void {
    if (!chain.count || !chain.latch(this.sizeOf(chain), this.end)) return;
    const leds = this.ledsOf(chain).colours;
    if (leds.length !== this.richest.length || detailOf(leds) > detailOf(this.richest)) this.richest = leds;
    measure(this, { LEDS: leds.length });
    this.env.screen.present(this.usage.lastData);
  }

  /** A live bus is quiet for far longer than any latch takes. */
  override pause(): void {
    for (const chain of this.chains) this.latch(chain);
    super.pause();
  }

  private get given(): Layout | undefined {
    return this.env.isPanelGiven ? (super.panel as Layout) : undefined;
  }

  protected ledsOf(chain: Chain) {
    const { ram, size } = chain.shown(this.sizeOf(chain));
    const own = this.coloursOf(ram, size);
    const order = (this.given?.colours && own.replace(/[rgbw]+/, this.given.colours)) || own;
    const colours = Array.from({ length: Math.floor(size / order.length) }, (_, led) => {
      const byte = (name: string) =>
        order.includes(name) ? (ram.at(led * order.length + order.indexOf(name)) ?? 0) : 0;
      const scale = order.includes("l") ? (byte("l") & 31) / 31 : 1;
      const level = (name: string) => Math.min(255, Math.round(byte(name) * scale) + byte("w"));
      return (level("r") << 16) | (level("g") << 8) | level("b");
    });
    return { ram, order, colours };
  }

  override get panel(): Layout {
    const { chains, given } = this;
    if (given?.size && chains.length === 1) return given;
    const strips = chains.map((chain) => this.ledsOf(chain).colours);
    const row = layoutOf([Math.max(1, ...strips.map(({ length }) => length)), chains.length]);
    if (chains.length > 1) return row;
    const isRicher = this.richest.length === strips[0].length && detailOf(this.richest) > detailOf(strips[0]);
    return guessLayout(isRicher ? this.richest : strips[0]) ?? row;
  }

  protected get size(): [number, number] {
    return this.panel.size ?? [1, 1];
  }

  picture(view: View, withTimes?: boolean): Picture {
    const strips = this.chains.map((chain) => this.ledsOf(chain));
    const layout = view === "ram" && strips.length === 1 ? layoutOf([strips[0].colours.length || 1, 1]) : this.panel;
    const [width, height] = layout.size ?? [1, 1];
    const picture = blankPicture(width, height, this.chip.look, withTimes);
    for (let at = 0; at < width * height; at++) {
      const [x, y] = [at % width, Math.floor(at / width)];
      const [{ ram, order, colours }, led] = strips.length > 1 ? [strips[y], x] : [strips[0], ledAt(layout, x, y)];
      // Beside a longer strip there is simply no LED.
      picture.pixels[at] = colours[led] ?? (strips.length > 1 ? 0 : UNKNOWN);
      picture.writers[at] = ram.writer((led + 1) * order.length - 1);
      if (picture.times) picture.times[at] = ram.time((led + 1) * order.length - 1);
    }
    return picture;
  }

  findings(): Finding[] {
    const { chains, given } = this;
    const { order, colours } = this.ledsOf(chains[0]);
    const [width, height] = this.size;
    const bytes = `${order.replace("l", "").toUpperCase()} order`;
    if (!given?.size) {
      const strips = chains.length > 1 ? `${chains.length} strips of up to ${width}` : `a strip of ${colours.length}`;
      const shape = height > chains.length ? `the matrix ${this.panel.name}` : strips;
      const text = {
        message: `The LEDs are drawn as ${shape}, with the bytes in ${bytes}.`,
        evidence:
          "The data does not show the shape of the panel or its colour order. lcdscope chose the shape that gives the simplest picture.",
        fix: "If yours differ, give --panel, such as 16x16-snake, 32x8-columns-snake, 60x1-rgb or 60x1-grbw.",
      };
      return [finding("panel-assumed", "info", undefined, text)];
    }
    if (chains.length > 1 || colours.length === width * height) return [];
    return [
      finding("chain-length", "warning", this.usage.firstData, {
        message: `The frames hold ${plural(colours.length, "LED")} in ${bytes}, but the panel has ${width * height}.`,
        evidence:
          "LEDs past the end of a frame keep their colour. With three bytes for RGBW LEDs, or four for RGB, the colours also rotate along the chain.",
        fix: "Set the driver's number of LEDs, and its RGB or RGBW type, to the panel's.",
      }),
    ];
  }
}
