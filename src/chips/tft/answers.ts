import type { ModelContext } from "../../engine/context.js";
import type { Reads } from "../../engine/reads.js";
import type { Setting } from "../../engine/settings.js";
import type { Traits } from "./family.js";

const [READ_POWER_MODE, READ_MADCTL, READ_FORMAT] = [0x0a, 0x0b, 0x0c];
const ID_BYTES = 3;
/** Of each colour, the bits that every pixel format keeps. */
const KEPT_BITS = 0xf0;

/** Logs what the chip sends back, and holds it against what it was sent. */
export class Answers {
  /** It has answered with its own part number. */
  hasGivenId = false;
  private id = 0;

  constructor(
    private readonly model: ModelContext & { reads: Reads },
    private readonly traits: Traits,
  ) {}

  /** Logs a byte, and says which of the answer it is; negative for a dummy. */
  take(value: number | undefined): number {
    const { log, env, start, end } = this.model;
    if (!log.isInRun("Answer")) log.beginRun("read", "Answer", start, 2);
    log.extendRun(value ?? 0, end);
    return log.runLength - (env.bus === "8080" ? 2 : 1);
  }

  register(opcode: number, at: number, value: number | undefined): void {
    const { settings, reads, score } = this.model;
    if (value === undefined || !this.isCaptured || at < 0) return;
    this.id = at === 0 ? value : (this.id << 8) | value;
    this.hasGivenId ||= at === ID_BYTES - 1 && this.id === this.traits.ids?.[opcode];
    score.bonus("own-id", this.hasGivenId);
    if (at > 0) return;
    const { SLEEP, DON, MY, MX, MV, ML, BGR, FORMAT } = settings;
    const known = (setting: Setting, bits: number) => (setting.known ? bits : 0);
    if (opcode === READ_POWER_MODE) {
      const expected = ((1 - SLEEP.value) << 4) | (DON.value << 2);
      reads.compare(value, expected, known(SLEEP, 0x10) | known(DON, 4), "power mode");
    } else if (opcode === READ_MADCTL) {
      const expected = [MY, MX, MV, ML, BGR].reduce((bits, flag) => (bits << 1) | flag.value, 0) << 3;
      reads.compare(value, expected, known(MY, 0xf8), "MADCTL");
    } else if (opcode === READ_FORMAT) reads.compare(value, FORMAT.value, known(FORMAT, 7), "pixel format");
  }

  /** `part` is 0 for red, 1 for green and 2 for blue. */
  pixel(colour: number | undefined, part: number, value: number | undefined): void {
    const { env, settings, reads } = this.model;
    if (colour === undefined || !this.isCaptured || env.width !== 8 || !this.traits.readsBackOn?.includes(env.bus))
      return;
    // The sheets do not say whether BGR exchanges red and blue on the way out.
    const isCertain = part === 1 || (settings.BGR.known && settings.BGR.value === 0);
    if (isCertain && settings.FORMAT.known) reads.compare(value, (colour >> (16 - 8 * part)) & 255, KEPT_BITS, "RAM");
  }

  private get isCaptured(): boolean {
    const { bus, masks } = this.model.env;
    return bus === "8080" || !this.traits.hasSdo || Boolean(masks.sdo);
  }
}
