// The modules that are sold with each chip. The first of a list is the usual one.
import type { Module } from "./glass.js";

function preset(description: string, seg: string, com: string, ...traits: Partial<Module>[]): Module {
  return Object.assign({ description, seg, com }, ...traits);
}

const BGR = { bgr: true };
const IPS = { inverted: true };
const COMMON = { sold: "common" } as const;
const RAM_128X160 = { ram: { width: 128, height: 160 } };
const RAM_132X132 = { ram: { width: 132, height: 132 } };
const RAM_132X130 = { ram: { width: 132, height: 130 } };

const CORNER_128X128 = preset("1.44 inch, window from 0,32, MADCTL C8h", "127-0", "127-0", BGR, RAM_128X160);

export const ST7735_PANELS = {
  "128x160": preset("the 1.8-inch module, upright with MADCTL C0h", "127-0", "159-0", RAM_128X160),
  "128x160-offset": preset("1.8 inch, window from 2,1, MADCTL C8h", "129-2", "160-1", BGR, COMMON),
  "128x128": preset("1.44 inch, window from 2,3, MADCTL C8h", "129-2", "128-1", BGR, COMMON, RAM_132X132),
  "128x128-corner": CORNER_128X128,
  "80x160": preset("0.96 inch IPS, window from 26,1, MADCTL C8h, inversion on", "105-26", "160-1", IPS, BGR, COMMON),
  "80x160-centred": preset("0.96 inch, window from 24,0, MADCTL C0h", "103-24", "159-0", RAM_128X160),
  "128x160-bgr": preset("1.8 inch with a red tab, MADCTL C8h", "127-0", "159-0", BGR, RAM_128X160),
  "128x160-offset-rgb": preset("1.8 inch with a green tab, window from 2,1, MADCTL C0h", "129-2", "160-1"),
};

export const ST7789_PANELS = {
  "240x320-ips": preset("2 inch, upright with MADCTL 00h and inversion on", "0-239", "0-319", IPS),
  "240x240-ips": preset("1.3 and 1.54 inch", "0-239", "0-239", IPS, COMMON),
  "240x280-ips": preset("1.69 inch, window from 0,20", "0-239", "20-299", IPS),
  "172x320-ips": preset("1.47 inch, window from 34,0", "34-205", "0-319", IPS),
  "170x320-ips": preset("1.9 inch, window from 35,0", "35-204", "0-319", IPS),
  "135x240-ips": preset("1.14 inch, window from 52,40", "52-186", "40-279", IPS),
  "240x320-tn": preset("2.4 and 2.8 inch, with inversion off", "0-239", "0-319"),
};

export const ILI9341_PANELS = {
  "240x320-bgr": preset("2.2 to 3.2 inch, upright with MADCTL 48h", "239-0", "0-319", BGR),
  "240x320-ips": preset("IPS, with inversion on", "239-0", "0-319", BGR, IPS),
};

export const ILI948X_PANELS = {
  "320x480-bgr": preset("3.5 and 4 inch, upright with MADCTL 48h", "319-0", "0-479", BGR),
};

export const ST7796_PANELS = {
  ...ILI948X_PANELS,
  "320x480-ips": preset("IPS, upright with MADCTL 40h and inversion on", "319-0", "0-479", IPS),
};

export const ILI9481_PANELS = { "320x480-bgr": preset("3.5 inch, upright with MADCTL 0Ah", "319-0", "0-479", BGR) };
export const HX8357_PANELS = { "320x480-rgb": preset("3.5 inch, upright with MADCTL C0h", "319-0", "479-0") };

export const ILI9342_PANELS = {
  "320x240-bgr": preset("2 and 2.3 inch, upright with MADCTL 08h", "0-319", "0-239", BGR),
};

export const ILI9163_PANELS = {
  "128x160-bgr": preset("1.8 inch, upright with MADCTL C8h", "127-0", "159-0", BGR, RAM_128X160),
  "128x128-corner": CORNER_128X128,
  "132x162-bgr": preset("all of RAM, upright with MADCTL 08h", "0-131", "0-161", BGR),
};

export const GC9A01_PANELS = {
  "240x240-round": preset("1.28 inch, upright with MADCTL 48h and inversion on", "239-0", "0-239", IPS, BGR),
};

export const GC9107_PANELS = {
  "128x160-bgr": preset("all of RAM, upright with MADCTL 08h", "0-127", "0-159", BGR, RAM_128X160),
  "128x128-ips": preset("0.85 inch, window from 0,32, MADCTL 08h, INVON", "0-127", "32-159", IPS, BGR, RAM_128X160),
  "128x128-offset": preset("0.85 inch, window from 2,1, MADCTL C8h, INVON", "129-2", "128-1", IPS, BGR, RAM_132X130),
};
