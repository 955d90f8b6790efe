import type { BusEvents } from "../events.js";
import { I2C_INTERVALS, type I2cListener, I2cWire } from "../i2c-wire.js";
import type { BackpackWiring, Bus } from "../types.js";
import { Port } from "./port.js";

const ADAFRUIT_WIRING: BackpackWiring = { rs: 1, e: 2, d4: 3, d5: 4, d6: 5, d7: 6, bl: 7 };

const [IODIR, IOCON, GPIO, OLAT] = [0x00, 0x05, 0x09, 0x0a];
/** In IOCON: the register pointer stays where it is. */
const SEQOP = 0x20;

/**
 * The first byte written in a transfer picks a register, and each transfer to one that exists counts as a control byte.
 * Registers never seen are taken as a working driver sets them.
 */
class Registers implements I2cListener {
  expectsControl = true;
  private pointer = GPIO;
  private namesRegister = false;
  private inputs = 0;
  private latch: number | undefined;
  private isSequential: boolean | undefined;

  constructor(
    private readonly port: Port,
    private readonly events: BusEvents,
  ) {}

  open(): void {
    this.expectsControl = true;
  }

  byte(value: number, isRead: boolean, _start: number, end: number): void {
    const { pointer } = this;
    if (this.expectsControl && !isRead) {
      this.expectsControl = false;
      this.pointer = value;
      this.namesRegister = value <= OLAT;
      return;
    }
    // Another part's register, such as an MCP23017's.
    if (pointer > OLAT) return;
    if (!isRead) this.write(value, end);
    else if (pointer === GPIO && this.latch !== undefined) this.port.read(value, end);
    // A driver that streams bytes to the port has set SEQOP, or they would run on into IODIR.
    if (this.isSequential ?? pointer < GPIO) this.pointer = pointer === OLAT ? IODIR : pointer + 1;
  }

  close(time: number): void {
    if (this.namesRegister) this.events.controlBytes.add(time);
  }

  private write(value: number, time: number): void {
    if (this.pointer === IOCON) this.isSequential = !(value & SEQOP);
    else if (this.pointer === IODIR) this.inputs = value;
    else if (this.pointer >= GPIO) this.latch = value;
    if (this.latch !== undefined) this.port.write(this.latch & ~this.inputs, time);
  }
}

export const mcp23008: Bus = {
  id: "mcp23008",
  name: "MCP23008 I2C backpack",
  required: [["scl"], ["sda"]],
  optional: [],
  width: 4,
  carrier: "i2c",
  wirings: [ADAFRUIT_WIRING, { d4: 0, d5: 1, d6: 2, d7: 3, rs: 4, e: 7 }, { d4: 0, d5: 1, d6: 2, d7: 3, rs: 4, e: 6 }],
  intervals: I2C_INTERVALS,
  create: (setup) => new I2cWire(setup, new Registers(new Port(setup, ADAFRUIT_WIRING), setup.events)),
};
