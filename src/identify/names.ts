import type { Role } from "../../decoders/types.js";
import type { Channel } from "../capture/types.js";

const PREFIX = /^((lcd|oled|tft|display|disp|spi|i2c|iic|twi|io|o|tb)\d?[ _-]?)+(?=.)/;
const activeLow = (names: string) => new RegExp(`^n?(${names})[bnx]?$`);

const NAMES: [Role, RegExp][] = [
  ["scl", /^(scl|sck|sclk|clk|clock)\d?$/],
  ["sda", /^(sda|mosi|din|sdi|si|sdin|sid|data|dat|copi|sdata|dio|sdio)$/],
  ["sdo", /^(miso|sdo|dout|so|cipo)$/],
  ["dc", /^(dc|a0|ao|rs|cd|di|dcx|dnc|dcn|cmd)$/],
  ["cs2", /^cs2$/],
  ["cs", activeLow("cs|cs0|cs1|ss|ce|sce|scs|sel|chipselect")],
  ["rst", activeLow("rst|res|reset")],
  ["wr", activeLow("wr|we")],
  ["rd", activeLow("rd")],
  ["e", /^(e|en|enable)$/],
  ["rw", /^r[n]?wn?$/],
];

function roleOfName(name: string): Role | undefined {
  const last = name.toLowerCase().replace(/^.*\.(?=[a-z])/, "");
  for (const text of [last, last.replace(PREFIX, "")]) {
    const bare = text.replace(/[^a-z0-9]/g, "");
    const bit = /^(?:d|db|data|dat)(\d|1[0-5])$/.exec(bare);
    const role = bit ? (`d${Number(bit[1])}` as const) : NAMES.find(([, pattern]) => pattern.test(bare))?.[0];
    if (role) return role;
  }
  // "D2 (SCK)" and "SCL/SCK" say it in one of their words.
  const words = last.split(/[^a-z0-9]+/).filter((word) => word.length > 1);
  return words.length > 1 ? NAMES.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0] : undefined;
}

/** The pin that a channel's name suggests. */
export function roleOf({ name, aliases = [] }: Channel): Role | undefined {
  return [name, ...aliases.slice(0, 16)].map((each) => roleOfName(each.slice(-80))).find(Boolean);
}
