import { i2cWires } from "./i2c.js";
import { parallelWires } from "./parallel.js";
import { spiWires } from "./spi.js";
import type { Recogniser } from "./types.js";

/** Where the wires say nothing either way, the earlier is taken. */
export const RECOGNISERS: readonly Recogniser[] = [i2cWires, spiWires, parallelWires];
