import { I2C_INTERVALS, I2cWire } from "../i2c-wire.js";
import type { BackpackWiring, Bus } from "../types.js";
import { Port } from "./port.js";

export const USUAL_WIRING: BackpackWiring = { rs: 0, rw: 1, e: 2, bl: 3, d4: 4, d5: 5, d6: 6, d7: 7 };
/** mjkdz and GY-IICLCD boards. */
export const LOW_NIBBLE_WIRING: BackpackWiring = { d4: 0, d5: 1, d6: 2, d7: 3, e: 4, rw: 5, rs: 6 };

/** Each byte written sets the pins, and each byte read is their levels. */
export const pcf8574: Bus = {
  id: "pcf8574",
  name: "PCF8574 I2C backpack",
  required: [["scl"], ["sda"]],
  optional: [],
  width: 4,
  carrier: "i2c",
  wirings: [USUAL_WIRING, LOW_NIBBLE_WIRING, { d4: 0, d5: 1, d6: 2, d7: 3, rs: 4, rw: 5, e: 6 }],
  intervals: I2C_INTERVALS,
  create(setup) {
    const port = new Port(setup, USUAL_WIRING);
    return new I2cWire(setup, {
      byte: (value, isRead, _start, end) => (isRead ? port.read(value, end) : port.write(value, end)),
    });
  },
};
