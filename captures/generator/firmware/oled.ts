import { type Bitmap, titleCard } from "../artwork.js";
import type { Host } from "../buses.js";
import { drawPages, type Firmware, upTo } from "./common.js";

const switchOn = (host: Host) => host.command(0xaf);

/** `init` follows a reset and Display Off; `draw` gets a title card of the glass's size. */
function oled(name: string, [width, height]: number[], init: (host: Host) => unknown, draw: (host: Host, card: Bitmap) => unknown): Firmware {
  return {
    init: (host) => init(host.reset().command(0xae)),
    draw: (host, step) => draw(host, titleCard(width, height, name, step)),
    switchOn,
  };
}

const commands = (...bytes: number[]) => (host: Host) => host.command(...bytes);

/** Each list is an opcode and its parameters, which go with D/C high. */
const withParameters = (...lists: number[][]) => (host: Host) => {
  for (const [opcode, ...parameters] of lists) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
};

function drawFrame(host: Host, card: Bitmap): void {
  host.command(0x21, 0, card.width - 1, 0x22, 0, card.height / 8 - 1);
  for (const page of upTo(card.height / 8)) host.data(card.page(page));
}

/** A row at four bits a pixel, the leftmost first. The card fades towards the right, to show its greys. */
function greyRow(card: Bitmap, y: number): number[] {
  const grey = (x: number) => card.at(x, y) * (15 - Math.floor((10 * x) / card.width));
  return upTo(card.width / 2).map((i) => (grey(2 * i) << 4) | grey(2 * i + 1));
}

const drawGreys = (left: number) => (host: Host, card: Bitmap) => {
  for (let top = 0; top < card.height; top += 8) {
    host.command(0x15, left, left + card.width / 2 - 1, 0x75, top, top + 7);
    for (const y of upTo(8)) host.data(greyRow(card, top + y));
  }
};

const drawWideGreys = (left: number) => (host: Host, card: Bitmap) => {
  withParameters([0x15, left, left + card.width / 4 - 1], [0x75, 0, card.height - 1], [0x5c])(host);
  for (const y of upTo(card.height)) host.data(greyRow(card, y));
};

const scan = (rows: number) => [0xd5, 0x80, 0xa8, rows - 1, 0xd3, 0];
const drive = (scanDirection = 0xc8) => [0xa1, scanDirection, 0xda, 0x12, 0x81, 0xcf, 0xa4, 0xa6];
const PUMP_AND_MODE = [0x8d, 0x14, 0x20, 0];
const greyScan = (remap: number, rows: number, offset = 0) => [0xa0, remap, 0xa1, 0, 0xa2, offset, 0xa8, rows - 1, 0x81, 0x60, 0xb1, 0x51, 0xb3, 0x91, 0xbe, 7, 0xa4];
const wideScan = (remap: number[], rows: number, offset = 0) => [[0xfd, 0x12], [0xb3, 0x91], [0xca, rows - 1], [0xa2, offset], [0xa1, 0], [0xa0, ...remap], [0xc1, 0x9f], [0xb9], [0xb1, 0xe2], [0xbb, 0x1f], [0xb6, 8], [0xbe, 7], [0xa6], [0xa9]];

export const OLED_FIRMWARE = {
  ssd1306: oled("SSD1306", [128, 64], commands(...scan(64), 0x40, ...PUMP_AND_MODE, ...drive()), drawFrame),
  ssd1309: oled("SSD1309", [128, 64], commands(0xfd, 0x12, ...scan(64), 0x40, 0x20, 0, ...drive()), drawFrame),
  ssd1305: oled("SSD1305", [128, 64], commands(...scan(64), 0x40, 0xad, 0x8e, 0xd8, 5, 0x82, 0x80, ...drive()), (host, card) => drawPages(host, card, 4)),
  ssd1315: oled("SSD1315", [128, 64], commands(...scan(64), 0x40, 0xad, 0x10, ...PUMP_AND_MODE, ...drive()), drawFrame),
  ssd1312: oled("SSD1312", [128, 64], commands(...scan(64), 0x40, ...PUMP_AND_MODE, ...drive(0xc0)), drawFrame),
  ssd1316: oled("SSD1316", [128, 32], commands(...scan(32), 0x40, ...PUMP_AND_MODE, ...drive(0xc0)), drawFrame),
  ssd1317: oled("SSD1317", [128, 96], commands(...scan(96), 0xa2, 0, ...PUMP_AND_MODE, ...drive(0xc0)), drawFrame),
  sh1106: oled("SH1106", [128, 64], commands(...scan(64), 0x40, 0xad, 0x8b, 0x32, ...drive()), (host, card) => drawPages(host, card, 2)),
  sh1107: oled("SH1107", [128, 128], commands(...scan(128), 0xdc, 0, 0x20, 0xad, 0x8a, 0xa0, 0xc0, 0x81, 0x4f, 0xa4, 0xa6), drawPages),
  ssd1327: oled("SSD1327", [96, 96], commands(0xfd, 0x12, ...greyScan(0x51, 96, 0x20), 0xab, 1, 0xb9, 0xb6, 1, 0xd5, 0x62), drawGreys(8)),
  ssd1325: oled("SSD1325", [128, 64], commands(...greyScan(0x52, 64, 0x4c), 0xad, 2, 0x86, 0xb8, 1, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76, 0xb2, 0x51, 0xb0, 0x28, 0xbf, 2), drawGreys(0)),
  ssd1362: oled("SSD1362", [256, 32], commands(0xfd, 0x12, ...greyScan(0xc1, 32), 0xab, 1, 0xad, 0x9e, 0xb9, 0xbd, 1), drawGreys(0)),
  ssd1326: oled("SSD1326", [256, 32], commands(0xfd, 0x12, ...greyScan(0x06, 32), 0x86, 0xb7, 0xbb, 0x35, 0xff), drawGreys(0)),
  ssd1329: oled("SSD1329", [96, 96], commands(0xfd, 0x12, ...greyScan(0x52, 96), 0xad, 2, 0xb7, 0xb2, 0x23, 0xbf, 2), drawGreys(0)),
  ssd1322: oled("SSD1322", [256, 64], withParameters(...wideScan([0x14, 0x11], 64), [0xab, 1], [0xc7, 15], [0xd1, 0xa2, 0x20]), drawWideGreys(0x1c)),
  ssd1363: oled("SSD1363", [128, 64], withParameters(...wideScan([0x36, 0], 64), [0xad, 0x90], [0xba, 3]), drawWideGreys(24)),
} satisfies Record<string, Firmware>;
