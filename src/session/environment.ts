import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { dataWiring } from "../../decoders/parallel.js";
import { Notes } from "../base/findings.js";
import { placedAsSold } from "../engine/catalogue.js";
import { givenPanel, guessedPanel } from "../engine/panel.js";
import type { Chip, DotPanel, Environment, Panel } from "../engine/types.js";
import { FrameCutter } from "../render/frame-cutter.js";
import type { Board, Connection, Wiring } from "./types.js";

export function widthOf({ bus, masks }: Wiring): number {
  return bus.width ?? (bus.parallel ? (dataWiring(masks)?.width ?? 8) : 8);
}

export function hasDc({ bus, masks, options }: Wiring): boolean {
  return !options.rawBytes && (masks.dc !== undefined || !bus.optional.includes("dc"));
}

export function supports(chip: Chip, wiring: Wiring): boolean {
  const port = chip.buses[wiring.bus.id];
  return port !== undefined && (!wiring.bus.parallel || (port.widths ?? [8]).includes(widthOf(wiring)));
}

/** The wiring as the decoder must read it for this chip. For most chips it is the same object. */
export function wiringFor(chip: Chip, wiring: Wiring): Wiring {
  const { limits: _, widths: __, addresses: ___, ...own } = chip.buses[wiring.bus.id] ?? {};
  return Object.keys(own).length ? { ...wiring, options: { ...own, ...wiring.options } } : wiring;
}

function panelsFor(chip: Chip, { panel }: Board): Environment["panel"] {
  const given = panel === undefined || !(chip.panels || chip.ownPanels) ? undefined : givenPanel(chip, panel);
  if (given && "name" in given) return () => given;
  const known = new Map<string | undefined, Panel>();
  return (guessOf) => {
    const guess = guessOf(given);
    const key = JSON.stringify(guess);
    const panel = known.get(key) ?? guessedPanel(chip, guess);
    // A size that the user gives is a module's, and stays where such modules are bonded.
    if (!known.has(key)) known.set(key, given ? placedAsSold(chip, panel as DotPanel) : panel);
    return known.get(key) ?? panel;
  };
}

export function newEnvironment(
  chip: Chip,
  wiring: Wiring & Pick<Connection, "settings">,
  board: Board,
  uncertainty: number,
  screen = new FrameCutter(() => {}),
  onInstruction?: Environment["onInstruction"],
): Environment {
  return {
    bus: wiring.bus.id,
    width: widthOf(wiring),
    hasDc: hasDc(wiring),
    masks: wiring.masks,
    vdd: board.vdd,
    charset: board.charset,
    externalSupply: board.externalSupply ?? false,
    keptSettings: wiring.settings,
    isPanelGiven: board.panel !== undefined,
    panel: panelsFor(chip, board),
    notes: new Notes(),
    gauges: newGauges(uncertainty),
    events: new BusEvents(),
    screen,
    onInstruction,
  };
}
