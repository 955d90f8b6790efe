import { ROLES, type Role } from "../../decoders/types.js";
import type { PinName } from "../../decoders/wires/types.js";
import type { Channel } from "../capture/types.js";

const DISPLAYS = "g?lcd|lcm|oled|tft|display|disp|screen|epd|eink|epaper";
const NEIGHBOURS =
  "sd|sdcard|card|tf|mmc|flash|eeprom|fram|p?sram|touch|tp|ts|t|xpt|adc|dac|imu|rtc|nrf|rf|radio|lora|eth|can|sensor";
const PREFIX = new RegExp(`^((${DISPLAYS}|spi|i2c|iic|twi|vga|hub75|io|o|tb)\\d?[ _-]?)+(?=.)`);
const OWNERS = { display: new RegExp(`^(${DISPLAYS})\\d?$`), neighbour: new RegExp(`^(${NEIGHBOURS})\\d?$`) };
const activeLow = (names: string) => new RegExp(`^n?(${names})[bnx]?$`);
const either = (a: string, b: string) => `n?(${a})n?(${b})[nx]?|n?(${b})n?(${a})[nx]?`;

const NAMES: [Role, RegExp][] = [
  ["dc", new RegExp(`^(a0|ao|rs|d[n]?i|cmd|command|regsel|registerselect|${either("d|dat|data", "c|cmd|command")})$`)],
  ["scl", /^(scl|sck|sclk|[pd]?clk|clock|pixclk|dotclk|cl2|cp|xck)\d?$/],
  ["sda", /^(sda|mosi|din|sdi|si|sdin|sid|data|dat|copi|sdata|dio|sdio)$/],
  ["sdo", /^(miso|sdo|dout|so|cipo)$/],
  ["cs2", /^cs2$/],
  ["cs3", /^cs3$/],
  ["cs", activeLow("cs|cs0|cs1|ss|ce|sce|scs|sel|select|chipselect|chipenable|lat|latch|rclk|stb")],
  ["rst", activeLow("rst|res|reset")],
  ["busy", activeLow("busy|bsy")],
  ["wr", activeLow("wr|we")],
  ["rd", activeLow("rd")],
  ["e", /^(e|en|enable)$/],
  ["rw", /^r[n]?wn?$/],
];

const PANEL_NAMES: [Role, RegExp][] = [
  ["hsync", activeLow("hsync|hs|csync|cl1|lp")],
  ["vsync", activeLow("vsync|vs|flm|frame|yd")],
  ["de", /^(de|den|dataenable)$/],
  ["m", /^(m|fr|df)$/],
  ["oe", activeLow("oe")],
  ["dp", /^(seg)?(dp|dot|point)$/],
];

/** A segment's letter, a digit's number, or a colour with its bit. */
function panelRole(word: string): Role | undefined {
  const plain = word
    .replace(/^seg(ment)?(?=[a-g]$)/, "")
    .replace(/^digit/, "dig")
    .replace(/^(r)ed|^(g)reen|^(b)lue/, "$1$2$3");
  return (
    PANEL_NAMES.find(([, pattern]) => pattern.test(word))?.[0] ??
    ROLES.find((role) => role === plain && !/^sda./.test(role))
  );
}

function roleOfWord(word: string): Role | undefined {
  const bit = /^(?:d|db|data|dat)(\d|1[0-5])$/.exec(word) ?? /^(?:q?spi)?(?:s?d?io|d)([0-3])$/.exec(word);
  return bit ? `d${Number(bit[1])}` : NAMES.find(([, pattern]) => pattern.test(word))?.[0];
}

function readName(name: string): PinName | undefined {
  const last = name.toLowerCase().replace(/^.*\.(?=[a-z])/, "");
  const words = last.split(/[^a-z0-9]+/).filter(Boolean);
  const glued = words.length === 1 ? /^(.+?)(n?cs[bn]?)$/.exec(words[0])?.slice(1) : undefined;
  const parts = glued && OWNERS.neighbour.test(glued[0]) && glued[0].length > 1 ? glued : words;
  const owner = (["display", "neighbour"] as const).find((each) => parts.some((word) => OWNERS[each].test(word)));
  const own = parts.filter((word) => !(owner && OWNERS[owner].test(word)));
  const wholes = [parts.join(""), own.join(""), last.replace(PREFIX, "").replace(/[^a-z0-9]/g, "")];
  // "D2 (SCK)" and "SCL/SCK" say it in one of their words, and "D3 (D/C)" in all but the first.
  const pieces = own.length > 1 ? [own.slice(1).join(""), ...own.filter((word) => word.length > 1)] : [];
  const role =
    wholes.map((word) => roleOfWord(word) ?? panelRole(word)).find(Boolean) ??
    NAMES.find(([, pattern]) => pieces.some((piece) => pattern.test(piece)))?.[0];
  // Clock and data are shared, whichever device they are named after.
  const isShared = role === "scl" || role === "sda" || role === "sdo";
  return role && { role, owner: isShared && owner === "neighbour" ? undefined : owner };
}

/** The pin that a channel's name suggests, and whose it is. */
export function nameOf({ name, aliases = [] }: Channel): PinName | undefined {
  return [name, ...aliases.slice(0, 16)].map((each) => readName(each.slice(-80))).find(Boolean);
}
