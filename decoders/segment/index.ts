import { holtek } from "./holtek.js";
import { load } from "./load.js";
import { twoWire, twoWireAck } from "./start-stop.js";

export const SEGMENT_BUSES = [load, twoWireAck, twoWire, holtek];
