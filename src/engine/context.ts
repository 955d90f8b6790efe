import type { ChipState } from "./chip-state.js";
import type { Panel } from "./types.js";

type Shared = "chip" | "env" | "settings" | "log" | "usage" | "score" | "start" | "end" | "note" | "noteAt";

/** What the parts of a model know of it. */
export type ModelContext = Readonly<Pick<ChipState<string, Panel>, Shared>>;
