import { bitsOf, heard } from "./script.js";

export const PINS = { scl: 0, sda: 0, dc: 0, cs: 1, rst: 1 };
/** Each takes 50 ns, and the clock rises 13 ns into it. */
export const bits = (value, count = 8, pin = "sda") =>
  bitsOf(value, count, (bit) => `${pin}=${bit} 13 scl=1 20 scl=0 17`);
/** A whole transfer: 510 ns for a byte. */
export const sent = (value, count) => `cs=0 40 ${bits(value, count)} cs=1 70`;
export const spi = (script, pins = PINS, how) => heard("spi4", pins, script, how);
