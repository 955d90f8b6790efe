import { wiresOf } from "../../../src/identify/bus.js";
import { bitsOf, drawn, stretched } from "../script.js";

const [PERIOD, START] = [4, 70_000];
const OWNERS = { lcd: "display", sd: "neighbour" };

/** A label in capitals is a channel with no name. One such as "dc" or "sd_cs" is the channel's name. */
function nameOf(label) {
  const [role, device] = label.split("_").reverse();
  return label === label.toUpperCase() ? undefined : { role, owner: OWNERS[device] };
}

/** The wires of a script whose numbers count samples. Channels go in and come out by their labels. */
export function probed(pins, script) {
  const wave = drawn(pins, script);
  const { names } = wave;
  const wires = wiresOf(stretched(wave, PERIOD, START), names.map(nameOf), PERIOD);
  const mask = (label) => 1 << names.indexOf(label);
  const masks = (labels) => Object.fromEntries(Object.entries(labels).map(([role, label]) => [role, mask(label)]));
  const labels = (masks) =>
    Object.fromEntries(Object.entries(masks).flatMap(([role, bit]) => (bit ? [[role, names[Math.log2(bit)]]] : [])));
  return {
    wires,
    mask,
    masks,
    labels,
    proposals: (recogniser, clock) =>
      [...recogniser.propose(wires.lines[names.indexOf(clock)], wires)].map((each) => ({
        bus: each.bus,
        ...labels(each.masks),
      })),
    claims: (recogniser, bus, pins) => recogniser.claims({ bus, masks: masks(pins) }, wires),
  };
}

/** The channels that the proposals give this role, each once and in their order. */
export const triedAs = (role, proposals) => [...new Set(proposals.flatMap((each) => each[role] ?? []))];

/** Serial bits on CLK and DATA, 40 samples each. The data changes while the clock is low. */
export const bits = (value, count = 8) => bitsOf(value, count, (bit) => `DATA=${bit} 10 CLK=1 20 CLK=0 10`);

/** So many cycles of CLK, in which nothing else changes. */
export const clocks = (count) => "10 CLK=1 20 CLK=0 10 ".repeat(count);
