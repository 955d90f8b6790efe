import { lastAtOrBefore, NOT_FOUND, SLIVER } from "../../base/search.js";
import { SECOND } from "../../base/units.js";
import type { Timeline } from "../../core/record.js";
import type { ViewState } from "../view-state.js";
import { type Contents, instructionContents, transferContents } from "./contents.js";
import type { Search } from "./search.js";

/** Hex digits that fit in a row's own column. */
export const DIGITS_IN_ROW = 12;

export interface Row {
  start: number;
  end: number;
  kind: string;
  isTransfer: boolean;
  /** Its first values, or what stands in their place. */
  label: string;
  meaning: string;
  count: number;
  digits: number;
}

/** The log's rows in time order: instructions, with the I2C transfers between them. */
export class LogRows {
  /** An instruction's row in the timeline, or the complement of a place in `transfers`. */
  private entries = new Int32Array();
  private starts = new Float64Array();
  private readonly transferStarts: number[];
  private readonly transfers: ReturnType<Timeline["transfers"]>;

  constructor(private readonly timeline: Timeline) {
    this.transfers = timeline.transfers();
    this.transferStarts = this.transfers.map(({ transfer }) => transfer.start * SECOND);
  }

  get length(): number {
    return this.entries.length;
  }

  get hasFraming(): boolean {
    return this.transfers.length > 0;
  }

  select(logs: ViewState["logs"], search?: Search): void {
    const { times } = this.timeline.rows;
    const transfers = logs.framing ? this.transferStarts : [];
    const isWanted = (entry: number) => {
      const row = this.rowOf(entry);
      return (logs.data || row.kind !== "data") && (search?.matches(row, () => this.searchedIn(entry)) ?? true);
    };
    const most = times.length + transfers.length;
    const [entries, starts] = [new Int32Array(most), new Float64Array(most)];
    let count = 0;
    for (let row = 0, next = 0; row + next < most; ) {
      const isInstruction = next === transfers.length || times.at(row) < transfers[next] - SLIVER;
      starts[count] = isInstruction ? times.at(row) : transfers[next];
      entries[count] = isInstruction ? row++ : ~next++;
      if ((!search && logs.data) || isWanted(entries[count])) count++;
    }
    [this.entries, this.starts] = [entries.subarray(0, count), starts.subarray(0, count)];
  }

  row(place: number): Row {
    return this.rowOf(this.entries[place]);
  }

  start(place: number): number {
    return this.starts[place];
  }

  contents(place: number): Contents {
    return this.contentsOf(this.entries[place]);
  }

  /** The row of a moment: the instruction whose word is there, else the transfer that is, else the last to begin. */
  placeAt(time: number): number {
    const { words, rows } = this.timeline;
    const place = lastAtOrBefore(this.starts, time + SLIVER);
    const isInWord = words.holding(time) !== NOT_FOUND;
    const transfer = isInWord ? NOT_FOUND : lastAtOrBefore(this.transferStarts, time + SLIVER);
    const isInTransfer = time <= this.transfers[transfer]?.transfer.end * SECOND + SLIVER;
    const own =
      place === NOT_FOUND
        ? NOT_FOUND
        : this.entries.lastIndexOf(isInTransfer ? ~transfer : rows.lastBegun(time), place);
    return own !== NOT_FOUND && (isInWord || isInTransfer) ? own : place;
  }

  private rowOf(entry: number): Row {
    if (entry < 0) {
      const { transfer, label, meaning, isRefused, count } = this.transfers[~entry];
      const [start, end, kind] = [transfer.start * SECOND, transfer.end * SECOND, isRefused ? "refused" : "framing"];
      return { start, end, kind, isTransfer: true, label, meaning, count, digits: 2 };
    }
    const { kind, burns, count, digits, label, meaning } = this.timeline.instruction(entry, DIGITS_IN_ROW);
    const [start, end] = this.timeline.rows.spanOf(entry);
    return { start, end, kind: burns ? "burn" : kind, isTransfer: false, label, meaning, count, digits };
  }

  /** The display's own bytes are found in its instructions, so not again in the transfers that carried them. */
  private searchedIn(entry: number): ArrayLike<number> {
    if (entry >= 0) return this.contentsOf(entry).values;
    const { address = NOT_FOUND, isOurs, controls } = this.transfers[~entry].transfer;
    return [address >> 1, ...(isOurs ? [address, ...controls] : Array.from(this.contentsOf(entry).values))];
  }

  private contentsOf(entry: number): Contents {
    return entry < 0
      ? transferContents(this.timeline, this.transfers[~entry].transfer)
      : instructionContents(this.timeline, entry);
  }
}
