import type { Bus } from "../types.js";
import { pcf8574 } from "./pcf8574.js";

/** Parts whose output pins are a display's parallel bus. */
export const EXPANDERS: Bus[] = [pcf8574];
