import type { Chip } from "../../engine/types.js";
import { ist3088 } from "./ist3088/index.js";
import { ist3931 } from "./ist3931/index.js";
import { ist7920 } from "./ist7920/index.js";

export const IST_CHIPS: Chip[] = [ist3931, ist7920, ist3088];
