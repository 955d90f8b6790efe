import type { Bus } from "./types.js";

/** A bus that only its own displays use. Unless it says otherwise, it has no optional pins and measures nothing. */
export function dedicatedBus(own: Pick<Bus, "id" | "name" | "required" | "create"> & Partial<Bus>): Bus {
  return { optional: [], isDedicated: true, intervals: {}, ...own };
}
