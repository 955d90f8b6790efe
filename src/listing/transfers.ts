import type { Framing } from "../../decoders/types.js";
import { plural } from "../base/text.js";
import { hex, MS, SECOND } from "../base/units.js";

/** An I2C transfer, or several alike in a row. */
export interface Transfer {
  /** Seconds. */
  start: number;
  end: number;
  /** How many transfers the row stands for. */
  transfers: number;
  isRepeatedStart: boolean;
  /** With R/W in the low bit; undefined if the transfer ends before it. */
  address: number | undefined;
  isAnswered: boolean;
  isOurs: boolean;
  /** The different control bytes, in the order in which they first came. */
  controls: number[];
  /** Bytes besides address and control, and the first few of them if they are another device's. */
  count: number;
  bytes: number[];
  /** Bytes after the address that were not acknowledged. */
  refused: number;
  hasStop: boolean;
}

const BYTES_KEPT = 8;
const CONTROLS_KEPT = 4;
/** After a pause this long, a transfer gets a row of its own however like the last it is. */
const PAUSE = MS / SECOND;

const sameList = (a: number[], b: number[]) => a.length === b.length && a.every((value, i) => value === b[i]);

function continues(row: Transfer, next: Transfer): boolean {
  return (
    next.start - row.end < PAUSE &&
    row.address === next.address &&
    row.isAnswered === next.isAnswered &&
    row.isRepeatedStart === next.isRepeatedStart &&
    row.hasStop === next.hasStop &&
    row.refused > 0 === next.refused > 0 &&
    sameList(row.controls, next.controls) &&
    sameList(row.bytes, next.bytes)
  );
}

/** Gathers the pieces of I2C framing into rows. Many drivers send one command a transfer, so like ones are folded. */
export class Transfers {
  private row: Transfer | undefined;
  private open: Transfer | undefined;

  constructor(private readonly onRow: (row: Transfer) => void) {}

  /** When the earliest transfer that is not yet in a finished row began. */
  get heldSince(): number {
    return (this.row ?? this.open)?.start ?? Number.POSITIVE_INFINITY;
  }

  add({ kind, start, end, value = 0, acknowledged = true, isOurs = false }: Framing): void {
    if (kind === "start" || kind === "repeated start") this.begin(start / SECOND, kind === "repeated start");
    const { open } = this;
    if (!open) return;
    open.end = end / SECOND;
    if (kind === "address") Object.assign(open, { address: value, isAnswered: acknowledged, isOurs });
    else if (!acknowledged) open.refused++;
    if (kind === "control" && open.controls.length < CONTROLS_KEPT && !open.controls.includes(value))
      open.controls.push(value);
    if (kind === "payload" || kind === "other") open.count++;
    if (kind === "other" && open.bytes.length < BYTES_KEPT) open.bytes.push(value);
    if (kind === "stop") {
      open.hasStop = true;
      this.close();
    }
  }

  /** Folds nothing more into the latest row. */
  endRow(): void {
    const { row } = this;
    this.row = undefined;
    if (row) this.onRow(row);
  }

  finish(): void {
    this.close();
    this.endRow();
  }

  private begin(start: number, isRepeatedStart: boolean): void {
    this.close();
    this.open = {
      start,
      end: start,
      transfers: 1,
      isRepeatedStart,
      address: undefined,
      isAnswered: false,
      isOurs: false,
      controls: [],
      count: 0,
      bytes: [],
      refused: 0,
      hasStop: false,
    };
  }

  private close(): void {
    const { row, open } = this;
    if (!open) return;
    this.open = undefined;
    if (row && continues(row, open)) {
      row.transfers++;
      row.end = open.end;
      row.count += open.count;
      row.refused += open.refused;
    } else {
      this.endRow();
      this.row = open;
    }
  }
}

const isRead = ({ address = 0 }: Transfer) => (address & 1) === 1;

/** A device did not answer. The host's own NACK, which ends a read, is no refusal. */
export const isRefused = (row: Transfer) => !row.isAnswered || (row.refused > 0 && !isRead(row));

function payloadText(row: Transfer): string[] {
  const { transfers, count, bytes, refused, controls } = row;
  if (!count && !controls.length) return [];
  const listed = bytes.map((value) => ` ${hex(value)}`).join("") + (bytes.length * transfers < count ? " …" : "");
  const amount = `${plural(count, "byte")}${bytes.length ? ` (${listed.trim()})` : ""}`;
  if (isRead(row)) return [refused ? `${amount} ended by NACK` : amount];
  const isAllRefused = refused >= count + controls.length;
  return [`${amount} ${!refused ? "ACK" : isAllRefused ? "NACK" : `with ${refused} NACK`}`];
}

export function transferText(row: Transfer): string {
  const { address, controls } = row;
  return [
    row.isRepeatedStart ? "repeated START" : "START",
    address === undefined
      ? "no address"
      : `${hex(address >> 1)}h ${isRead(row) ? "read" : "write"} ${row.isAnswered ? "ACK" : "NACK"}`,
    ...(controls.length ? [`control ${controls.map((value) => `${hex(value)}h`).join(" and ")}`] : []),
    ...payloadText(row),
    row.hasStop ? "STOP" : "no STOP",
  ].join(", ");
}

/** Whose transfers they are, and how many. */
export function transferLabel({ transfers, isOurs, address }: Transfer): string {
  return `I2C${isOurs || address === undefined ? "" : " other"}${transfers > 1 ? ` x${transfers}` : ""}`;
}
