// Feeds words straight to a chip's model: no edges, no decoder, no identification, and no diagnosis beyond the model's own.
import { BUSES } from "../../decoders/index.js";
import { DATA, READ, UNSEEN } from "../../decoders/types.js";
import { CHIPS } from "../../src/chips/registry.js";
import { chipNamed } from "../../src/engine/parts.js";
import { UNKNOWN } from "../../src/engine/screen.js";
import { FrameCutter } from "../../src/render/frame-cutter.js";
import { newEnvironment } from "../../src/session/environment.js";

export const [US, MS] = [1e3, 1e6];
export const repeat = (value, count) => new Array(count).fill(value);

/** What a slip in the code leaves in text for users. */
const MALFORMED = /NaN|Infinity|undefined|\[object/;

function wellFormed(text) {
  if (MALFORMED.test(text)) throw new Error(`Malformed text: ${text}`);
  return text;
}

/** Methods that send can be chained, and take bytes or arrays of bytes. The rest only read, so more words may follow. */
class Bench {
  /** Nanoseconds. Each word starts now and is latched `wordTime` later. */
  now = 0;
  /** When each frame was cut. */
  frames = [];
  #log = [];

  constructor(chip, { bus, width, hasDc, masks = {}, wordTime = US, uncertainty = 0, ...board }) {
    const wiring = { bus: BUSES[bus ?? Object.keys(chip.buses)[0]], masks, options: {} };
    this.chip = chip;
    this.wordTime = wordTime;
    this.cutter = new FrameCutter((time) => this.frames.push(time));
    const env = newEnvironment(chip, wiring, board, uncertainty, this.cutter, (each) => this.#log.push(each));
    this.env = { ...env, width: width ?? env.width, hasDc: hasDc ?? true };
    this.model = chip.create(this.env);
  }

  /** Words with any flags. A value of undefined is a read that no captured wire shows. */
  words(flags, ...values) {
    for (const value of values.flat()) {
      const start = this.now;
      this.now += this.wordTime;
      this.model.word(value ?? 0, value === undefined ? flags | UNSEEN : flags, start, this.now);
    }
    return this;
  }

  command = (...bytes) => this.words(0, ...bytes);
  data = (...bytes) => this.words(DATA, ...bytes);
  readStatus = (...values) => this.words(READ, ...values);
  readData = (...values) => this.words(READ | DATA, ...values);

  /** Each step is [opcode, ...parameters], with D/C as this chip wants it. */
  send(...steps) {
    for (const [opcode, ...parameters] of steps) {
      if (this.chip.parameters === "data") this.command(opcode).data(...parameters);
      else if (this.chip.parameters === "ahead") this.command(...parameters).data(opcode);
      else this.command(opcode, ...parameters);
    }
    return this;
  }

  wait(ns) {
    this.now += ns;
    return this;
  }

  /** A pulse on the reset pin, and a wait after it. */
  reset(low = 20 * MS, after = 200 * MS) {
    this.model.reset(this.now);
    this.model.release(this.wait(low).now);
    return this.wait(after);
  }

  powerOn() {
    this.model.powerOn(this.now);
    return this;
  }

  /** The select is released, or an I2C transfer stops. */
  endTransfer() {
    this.model.endTransfer(this.now);
    return this;
  }

  busyPin(isHigh) {
    this.model.busyPin(isHigh, this.now);
    return this;
  }

  /** The capture ends. Needed only for the last frame, and for words that the model holds back. */
  finish() {
    this.model.finish(this.now);
    this.cutter.cut();
    return this;
  }

  /** The instructions so far, an open run of data included. */
  get log() {
    this.model.log.splitRun();
    return this.#log;
  }

  /** "name: detail" for each instruction. */
  get lines() {
    return this.log.map(({ name, detail }) => wellFormed(`${name}: ${detail}`));
  }

  /** The model's own findings. */
  get findings() {
    return checked(this.model.assess(this.now).findings);
  }

  /** Those of the screen, about how the picture lies on the panel. */
  get screenFindings() {
    return checked(this.model.screen.findings(this.picture()).filter(Boolean));
  }

  /** Of the model's errors and warnings. */
  get codes() {
    return this.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code);
  }

  /** The model's or else the screen's. */
  finding(code) {
    const isIt = (each) => each.code === code;
    return this.findings.find(isIt) ?? this.screenFindings.find(isIt);
  }

  /** The MatchScore: `objections`, `against`, `beyondTable`, `overRandom`. */
  get score() {
    return this.model.assess(this.now).score;
  }

  /** The code of the state that hides the picture, if one holds. */
  get blocker() {
    return this.model.visibility.blocker?.code;
  }

  /** Undefined while the setting is not known. */
  setting(key) {
    const { known, value } = this.model.settings[key];
    return known ? value : undefined;
  }

  /** A setting's value in plain units. */
  shown(key) {
    return wellFormed(this.model.settings[key].text(this.model.settings));
  }

  /** `view` is "glass" or "ram". It costs time by the pixel, so on a large chip prefer `ram`. */
  picture(view = "glass") {
    return this.model.screen.picture(view);
  }

  /** 0xRRGGBB, or undefined where nothing was written. */
  pixel(x, y, view = "glass") {
    const { width, pixels } = this.picture(view);
    return known(pixels[y * width + x]);
  }

  /** One pixel of a graphic controller's RAM, with no picture drawn. */
  ram(x, y) {
    return known(this.model.screen.memory.pixel(x, y));
  }

  /** The pixels that are written and not black, as "x,y". */
  lit(view = "glass") {
    const { width, pixels } = this.picture(view);
    const places = [];
    for (let at = 0; at < pixels.length; at++)
      if (known(pixels[at])) places.push(`${at % width},${Math.floor(at / width)}`);
    return places;
  }
}

const known = (pixel) => (pixel === UNKNOWN ? undefined : pixel);

function checked(findings) {
  for (const { message, evidence, fix } of findings) wellFormed([message, evidence, fix].join(" "));
  return findings;
}

/**
 * `chip` is a part number or a Chip. Options: `bus` (the chip's first), `width`, `hasDc`, `masks`, `wordTime` (1 µs),
 * `uncertainty` (0 ns), and the board's `panel`, `vdd`, `charset` and `externalSupply`.
 */
export const bench = (chip, options = {}) =>
  new Bench(typeof chip === "string" ? chipNamed(chip, CHIPS) : chip, options);
