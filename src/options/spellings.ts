import type { Role } from "../../decoders/types.js";

/** What modules and libraries print beside a pin. Slashes and underscores are left out. */
const ROLE_SPELLINGS: Partial<Record<Role, string>> = {
  scl: "sck sclk clk clock pclk dclk cl2 cp",
  sda: "mosi sdi si sid din sdin copi pico data dio io0 sio0",
  io1: "sio1",
  io2: "sio2",
  io3: "sio3",
  sdo: "miso so dout cipo poci",
  dc: "a0 rs cd dcx dnc",
  cs: "ss nss ce sce cs1 csb csn csx ncs load lat stb",
  rst: "res reset resx rstb nrst",
  wr: "wrx nwr",
  rd: "rdx nrd",
  e: "en enable",
  busy: "bsy",
  hsync: "hs cl1 lp",
  vsync: "vs flm",
};

/** "SCK" as scl and "DB4" as d4. A name that is no pin comes back for the caller to refuse. */
export function roleSpelled(name: string): string {
  const plain = name.toLowerCase().replace(/[/_]/g, "");
  const role = Object.entries(ROLE_SPELLINGS).find(([, others]) => others?.split(" ").includes(plain))?.[0];
  return role ?? plain.replace(/^db(?=\d)/, "d");
}

const BUS_SPELLINGS: [RegExp, string][] = [
  [/^(4(wire|line)spi|spi4(wire|line))$/, "spi4"],
  [/^(3(wire|line)spi|spi3(wire|line))$/, "spi3"],
  [/^(quad|q)spi$/, "qspi"],
  [/^(iic|i²c|twi)$/, "i2c"],
  [/^(i80|(i|intel)8080)$/, "8080"],
  [/^(m68|(m|motorola)6800)$/, "6800"],
  [/^pcf8574a?t?$/, "pcf8574"],
];

export function busSpelled(name: string): string {
  const lower = name.trim().toLowerCase();
  return BUS_SPELLINGS.find(([pattern]) => pattern.test(lower.replace(/[\s_-]/g, "")))?.[1] ?? lower;
}

/** "128X32", "128 × 32" and "128*32" as 128x32. Presets are in lower case. */
export function panelSpelled(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/(?<=\d)\s*[x×*]\s*(?=\d)/, "x");
}
