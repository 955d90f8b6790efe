import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { dataWiring } from "../../decoders/parallel.js";
import { Notes } from "../base/findings.js";
import { resolvePanel } from "../engine/panel.js";
import type { Chip, Host, Panel, ScreenWatcher } from "../engine/types.js";
import type { Board, Wiring } from "./types.js";

const UNWATCHED: ScreenWatcher = { write() {}, adjust() {}, wipe() {} };

export function widthOf({ bus, masks }: Wiring): number {
  return bus.id === "pcf8574" ? 4 : bus.parallel ? (dataWiring(masks)?.width ?? 8) : 8;
}

export function supports(chip: Chip, wiring: Wiring): boolean {
  const port = chip.buses[wiring.bus.id];
  return port !== undefined && (!wiring.bus.parallel || (port.widths ?? [8]).includes(widthOf(wiring)));
}

export function newHost(chip: Chip, wiring: Wiring, board: Board, uncertainty: number): Host {
  const panels = new Map<string | undefined, Panel>();
  const given = board.panel === undefined || chip.id === "none" ? undefined : resolvePanel(chip, board.panel);
  return {
    bus: wiring.bus.id,
    width: widthOf(wiring),
    vdd: board.vdd,
    charset: board.charset,
    externalSupply: board.externalSupply ?? false,
    panel(preset) {
      const panel = given ?? panels.get(preset) ?? resolvePanel(chip, preset);
      panels.set(preset, panel);
      return panel;
    },
    notes: new Notes(),
    gauges: newGauges(uncertainty),
    events: new BusEvents(),
    screen: UNWATCHED,
  };
}
