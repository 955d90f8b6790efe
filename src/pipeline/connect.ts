import type { Chip } from "../engine/types.js";
import { connectionOf, type Identity } from "../identify/identify.js";
import { suitingPanel } from "../identify/panel.js";
import type { Options } from "../options/options.js";
import { none } from "../recover/none.js";
import type { WordStore } from "../session/word-store.js";

/** The connection to decode with: the user's chip, else the first that fits, else one that recovers a picture. */
export async function connect(
  { wiring, isSettled: _, ...found }: Identity,
  chip: Chip | undefined,
  { panel, layout }: Options,
  storeOver: (edges: number) => Promise<WordStore>,
) {
  const fits = chip ? [] : suitingPanel(found.fits, wiring, panel);
  const connection = connectionOf(chip ?? fits[0]?.chip ?? none, wiring);
  if (connection.chip !== none || wiring.bus.isDedicated) return { ...found, fits, connection };
  const { recoverConnection } = await import("../recover/index.js");
  return { ...found, fits, connection: await recoverConnection(connection, storeOver, layout) };
}
