import type { Bus } from "../types.js";
import { hc595 } from "./74hc595.js";
import { mcp23008 } from "./mcp23008.js";
import { pcf8574 } from "./pcf8574.js";

/** Parts whose output pins are a display's parallel bus. */
export const EXPANDERS: Bus[] = [pcf8574, mcp23008, hc595];
