import { isI2c } from "../../decoders/types.js";
import { RECOGNISERS } from "../../decoders/wires/index.js";
import type { Wires } from "../../decoders/wires/types.js";
import { InputError } from "../base/errors.js";
import type { Capture } from "../capture/types.js";
import type { Given } from "../identify/attempts.js";
import { isBusy, wiresOf } from "../identify/bus.js";
import { isSure } from "../identify/chips.js";
import { type Identity, identify } from "../identify/identify.js";
import { nameOf } from "../identify/names.js";
import { Trials } from "../identify/trial.js";
import { none } from "../recover/none.js";
import { channelList } from "../session/channels.js";
import { type EdgeSource, LONGEST_PREFIX, PREFIX_EDGES } from "../session/edge-source.js";
import { EdgePrefix, WordStore } from "../session/word-store.js";

// How much of a capture identification looks at.

const PREFIX_SIZES = [PREFIX_EDGES, 8 * PREFIX_EDGES, LONGEST_PREFIX];

/** In ticks of a live stream: how long traffic that fits no chip for sure is waited on. Initialisations take up to 2 s. */
const PATIENCE = 20;

/** No option is at fault, so later traffic may yet do. */
export class NoBusError extends InputError {}

function nothingFound(capture: Capture, { buses, chip, masks }: Given, { lines }: Wires): InputError {
  const active = lines.filter(({ changes }) => changes > 0).length;
  const what =
    buses.length === 1 ? `${buses[0].name} bus` : chip && chip !== none ? `bus of the ${chip.name}` : "display bus";
  const still = `${active ? "only one channel changes" : "no channel ever changes"}. Check the probes and the trigger`;
  const why = active < 2 ? still : "its channels do not behave like one";
  const advice = Object.keys(masks).length
    ? "Check that --pins names the right channels, and all the pins that the bus needs"
    : "If you know the wiring, give it, such as --bus spi4 --pins scl=0,sda=1,dc=2,cs=3";
  return new NoBusError(
    `No ${what} was found in the capture: ${why}. ${advice}. The channels are ${channelList(capture.channels)}.`,
  );
}

const needsMore = (wires: Wires) => RECOGNISERS.some((recogniser) => recogniser.needsMore?.(wires));

/** No chip fitted, and no line has woken since. On I2C a display may yet be addressed on the same two lines. */
function isMoreOfTheSame(identity: Identity | undefined, before: Wires, now: Wires): boolean {
  const hasWoken = now.lines.some(
    (line, bit) => !isBusy(before.lines[bit]) && line.changes > before.lines[bit].changes,
  );
  return !hasWoken && !needsMore(before) && !identity?.fits.length && !(identity && isI2c(identity.wiring.bus));
}

/** No chip came near, and the longer prefix has no more commands to try them on. */
function bringsOnlyData(identity: Identity | undefined, trials: Trials): boolean {
  if (!identity || (identity.nearest?.bits ?? 0) > 0) return false;
  const decoding = trials.store.decode(identity.wiring);
  const tried = decoding.buffer.length;
  decoding.reach(Infinity);
  const lastCommand = decoding.buffer.lastCommandBefore(decoding.buffer.length);
  return lastCommand >= 0 && lastCommand < tried;
}

/** Looking further into the capture would not help. `isStalled`: a live stream has brought less than was asked for. */
function isEnough(identity: Identity, wires: Wires, given: Given, source: EdgeSource, isStalled: boolean): boolean {
  const { wiring, pinsFrom, isSettled } = identity;
  const isAllGiven = given.chip !== undefined && pinsFrom === "given" && wiring.options.addresses?.length !== 0;
  if (isAllGiven) return true;
  const sure = identity.fits.length > 0 && isSure(identity.fits[0]) ? identity.fits[0] : undefined;
  // It may have stalled inside an initialisation, ahead of what tells a chip from similar ones.
  const isDrawnOn = sure !== undefined && sure.model.usage.dataWords > 0;
  if (!(isStalled ? isDrawnOn && (isSettled || source.isQuiet) : isSettled)) return false;
  return (sure !== undefined && !wiring.bus.isDedicated) || !needsMore(wires);
}

/** Looks at longer and longer prefixes, until more would not help. */
export async function study(source: EdgeSource, selection: number[], given: Given) {
  const names = selection.map((index) => nameOf(source.capture.channels[index]));
  let before: { wires: Wires; identity: Identity | undefined } | undefined;
  let deadline = Infinity;
  let held = new EdgePrefix(source.heldPrefix(0), source.grid.period);
  let trials = new Trials(new WordStore(held));
  for (let round = 0; ; ) {
    const prefixSize = PREFIX_SIZES[round];
    const prefix = await source.prefix(prefixSize);
    if (held.edges.count >= PREFIX_EDGES) held.edges = prefix;
    else if (held.edges.count < prefix.count) {
      // Until a live stream has brought that many edges, its sample rate and its first word boundary may be revised.
      held = new EdgePrefix(prefix, source.grid.period);
      trials = new Trials(new WordStore(held));
    }
    const isLongest = round === PREFIX_SIZES.length - 1;
    const known = before?.wires.prefix.count === prefix.count ? before : undefined;
    const wires = known?.wires ?? wiresOf(prefix, names, source.grid.period);
    const isSame = !known && before && isMoreOfTheSame(before.identity, before.wires, wires);
    const isFutile = known || (isSame && (isLongest || bringsOnlyData(before?.identity, trials)));
    const identity = isFutile ? before?.identity : identify(wires, trials, given);
    before = { wires, identity };
    const isShort = prefix.count < prefixSize;
    const isLast = isShort ? source.ended : isLongest;
    if (identity) {
      deadline = Math.min(deadline, source.ticks + PATIENCE);
      if (isLast || source.ticks >= deadline || isEnough(identity, wires, given, source, isShort))
        return { identity, wires, trials, held };
    }
    if (isLast) throw source.fault ?? nothingFound(source.capture, given, wires);
    if (!isShort) round++;
  }
}
