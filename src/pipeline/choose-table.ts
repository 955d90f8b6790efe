import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { type Bus, isI2c, type Masks } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { hex } from "../base/units.js";
import { warn } from "../capture/facts.js";
import type { Capture, DecodedTable, TableRow } from "../capture/types.js";
import { HYPOTHESES } from "../diagnose/departures/index.js";
import { HOW_TO_EXPORT_DC } from "../diagnose/table.js";
import type { Chip } from "../engine/types.js";
import { carrierOf, wiresOf } from "../identify/bus.js";
import { DcSearch } from "../identify/dc-search.js";
import { identify } from "../identify/identify.js";
import { checkPanel } from "../identify/panel.js";
import { addressShift, isListOfTransfers, showsDcOnMiso, withAddresses } from "../identify/table.js";
import { Trials } from "../identify/trial.js";
import type { CheckedOptions } from "../options/options.js";
import { none } from "../recover/none.js";
import { type ChosenTable, TablePrefix, TableSource } from "../session/table-source.js";
import { WordStore } from "../session/word-store.js";
import type { Chosen } from "./choose.js";
import { connect } from "./connect.js";

/** A table has no levels, so a mask only says that the pin is there. D/C's is that of the one channel, MISO. */
const PINS = { dc: 1, scl: 2, sda: 4, cs: 8 };
/** The rows on which chips are tried with D/C worked out: an initialisation, or else a long way into the pixels. */
const ROWS_TRIED = [1 << 11, 1 << 15];
/** A million to one, as for a chip that is sure. */
const BELIEVED = 20;
/** With more guesses than one in this many commands and runs of data, the picture could be anything. */
const PARTS_FOR_A_GUESS = 8;

type Edit = (rows: TableRow[]) => TableRow[];

/** One way to interpret the table. */
interface Interpretation {
  buses: readonly Bus[];
  masks: Masks;
  /** Makes the step that the table's rows go through first. */
  edit(): Edit;
  reasons: string[];
  isDcInferred?: boolean;
}

const asTheyAre = (): Edit => (rows) => rows;

function checkOptionsOf({ options }: CheckedOptions, capture: Capture): void {
  const [pin, ...others] = Object.entries(options.pins ?? {});
  const isMiso = pin && /^(dc|a0|rs)=(miso|0)$/i.test(pin.join("=")) && capture.channels.length > 0;
  if (others.length || (pin && !isMiso))
    throw new InputError("A table of decoded bytes has no pins to choose, except --pins dc=MISO. Leave --pins out.");
  if (options.glitchNs !== undefined) warn(capture.facts, "--glitch has no effect on a table of decoded bytes.");
}

function i2cInterpretation(
  { table, first }: TableSource,
  buses: readonly Bus[],
  checked: CheckedOptions,
): Interpretation {
  const { address } = checked.options;
  const chips = checked.chip && checked.chip !== none ? [checked.chip] : checked.chips;
  const rows = withAddresses(table, 0)(first);
  const shift = table.hasShortAddresses ? 0 : addressShift(rows, address === undefined ? chips : address);
  const example = rows.find(({ kind }) => kind === "address")?.value ?? 0;
  return {
    buses,
    masks: { scl: PINS.scl, sda: PINS.sda },
    edit: () => withAddresses(table, shift),
    reasons: [
      ...(table.bus ? [] : ["Each line of the list is read as one I2C transfer, which begins with its address."]),
      ...(shift ? [`The table's addresses include the R/W bit: ${hex(example)}h is ${hex(example >> 1)}h.`] : []),
    ],
  };
}

/** The likeliest first. One with no D/C comes last, since it fits no chip that needs one. */
function spiInterpretations(
  { table, first }: TableSource,
  buses: readonly Bus[],
  isDcGiven: boolean,
): Interpretation[] {
  const { dc, cs, ...masks } = PINS;
  const only = (id: string) => buses.filter((bus) => bus.id === id);
  if (first.some(({ value }) => value > 0xff))
    return [{ buses: only("spi3"), masks, edit: asTheyAre, reasons: ["The words have 9 bits, the first being D/C."] }];
  // The ends of a list's lines are not known to be the ends of transfers.
  const edit = table.bus ? asTheyAre : (): Edit => (rows) => rows.filter(({ kind }) => kind === "byte");
  const hasSelect = edit()(first).some(({ kind }) => kind === "stop");
  const plain = { buses: only("spi4"), masks: hasSelect ? { ...masks, cs } : masks, edit, reasons: [] };
  const withDc = { ...plain, masks: { ...plain.masks, dc } };
  if (isDcGiven) return [withDc];
  if (showsDcOnMiso(first))
    return [{ ...withDc, reasons: ["The MISO column is read as D/C: 00h is low and FFh high."] }];
  return [
    { ...plain, buses: buses.filter(({ carrier }) => carrier === "spi4") },
    { ...withDc, isDcInferred: true },
    plain,
  ];
}

/** The chip whose commands explain the bytes best; undefined if none does well enough. */
function chipForDc(rows: TableRow[], chips: readonly Chip[], isGiven: boolean): Chip | undefined {
  // A few commands for a chip that the user names need only save a bit each.
  const least = isGiven ? Math.min(BELIEVED, rows.length) : BELIEVED;
  for (const size of ROWS_TRIED) {
    const tried = chips.map((chip) => ({ chip, ...new DcSearch(chip).add(rows.slice(0, size)).result }));
    const [best] = tried.sort((a, b) => b.bits - a.bits);
    if (best && best.bits > least && best.guesses <= 1 + best.parts / PARTS_FOR_A_GUESS) return best.chip;
    if (rows.length <= size) break;
  }
  return undefined;
}

function identifyOn(
  interpretation: Interpretation,
  source: TableSource,
  { options, chips }: CheckedOptions,
  chip?: Chip,
) {
  const { buses, masks, isDcInferred } = interpretation;
  const edited = interpretation.edit()(source.first);
  const candidates = (chip ? [chip] : chips).filter((each) => each !== none && each.buses.spi4);
  const dcChip = isDcInferred && buses.length ? chipForDc(edited, candidates, chip !== undefined) : undefined;
  if (!buses.length || (isDcInferred && !dcChip)) return undefined;
  const rows = dcChip ? new DcSearch(dcChip).add(edited.slice(0, ROWS_TRIED.at(-1))).take(true) : edited;
  const prefix = new TablePrefix(rows, source.sampling.period);
  const trials = new Trials(new WordStore(prefix));
  const wires = wiresOf(
    prefix.edges,
    Object.keys(PINS).map(() => undefined),
    prefix.period,
  );
  const { address, backpack } = options;
  // With D/C missing or inferred, a fault that would explain the words may be our own doing.
  const hypotheses = isDcInferred || !(masks.dc || buses.some(isI2c)) ? [] : HYPOTHESES;
  const identity = identify(wires, trials, { hypotheses, chips, chip, buses, masks, address, backpack });
  return identity && { ...identity, trials, dcChip };
}

/** D/C is inferred for `dcChip`, as it was for identification, also where a similar chip is named in the end. */
function tableOf(source: TableSource, interpretation: Interpretation, dcChip: Chip | undefined): ChosenTable {
  const search = dcChip && new DcSearch(dcChip);
  const edit = interpretation.edit();
  return {
    hasTimes: source.hasTimes,
    reasons: interpretation.reasons,
    dcGuesses: () => search?.result.guesses,
    async *rows() {
      for await (const rows of source.rows()) yield search ? search.add(edit(rows)).take(false) : edit(rows);
      if (search) yield search.take(true);
    },
  };
}

function interpretationsOf(source: TableSource, checked: CheckedOptions): Interpretation[] {
  const { table, first } = source;
  const { options, chip, chips, buses = BUS_IDS.map((id) => BUSES[id]) } = checked;
  const usable = buses.filter((bus) => !chip || chip === none || chip.buses[bus.id]);
  const [i2c, spi] = [usable.filter(isI2c), usable.filter((bus) => /^spi[34]$/.test(carrierOf(bus)) && !bus.wirings)];
  const isOnI2c = table.bus ? table.bus === "i2c" : i2c.length && (!spi.length || isListOfTransfers(first, chips));
  if (!(isOnI2c ? i2c : spi).length) {
    const what =
      options.bus === undefined ? `The ${chip?.name} has no such bus` : `They cannot be read as --bus ${options.bus}`;
    throw new InputError(
      `This table holds ${table.bus?.toUpperCase() ?? "SPI or I2C"} bytes. ${what}. Check the options, or give the raw capture.`,
    );
  }
  return isOnI2c
    ? [i2cInterpretation(source, i2c, checked)]
    : spiInterpretations(source, spi, Object.keys(options.pins ?? {}).length > 0);
}

/** Settles the bus and the chip of a table of decoded bytes. */
export async function chooseForTable(
  capture: Capture,
  table: DecodedTable,
  checked: CheckedOptions,
  chip: Chip | undefined,
): Promise<Chosen> {
  const { options, chips } = checked;
  checkOptionsOf(checked, capture);
  checkPanel(options.panel, chip ? [chip] : chips);
  const source = await TableSource.of(capture, table);
  try {
    const isModelGiven = chip !== undefined && chip !== none;
    const interpretations = interpretationsOf(source, checked);
    const lacksDc = interpretations.some(({ isDcInferred, buses }) => isDcInferred && buses.length > 0);
    for (const [i, interpretation] of interpretations.entries()) {
      const isLast = i === interpretations.length - 1;
      if (isModelGiven && isLast && lacksDc) break;
      const found = identifyOn(interpretation, source, checked, chip);
      if (!found || !(found.fits.length || isModelGiven || isLast)) continue;
      const { dcChip, trials, ...identity } = found;
      const hasDcChannel = identity.wiring.masks.dc && !interpretation.isDcInferred;
      return {
        ...(await connect(identity, chip, options, async () => trials.store)),
        ...{ inverted: [], neighbours: [], idle: [], mirrors: [] },
        stated: hasDcChannel ? { dc: PINS.dc } : {},
        selection: hasDcChannel ? [0] : [],
        source,
        trials,
        chips,
        table: tableOf(source, interpretation, dcChip),
      };
    }
    throw (
      source.fault ??
      new InputError(
        lacksDc
          ? `The table has no D/C, and it cannot be worked out from the ${chip?.name ?? "chip"}'s commands. ${HOW_TO_EXPORT_DC}`
          : "The table's words do not have the size that --bus or --chip needs. Check the options and the analyzer's bits per word.",
      )
    );
  } catch (fault) {
    await source.close();
    throw fault;
  }
}
