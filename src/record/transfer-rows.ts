import type { Framing } from "../../decoders/types.js";
import { listed } from "../base/text.js";
import { hex } from "../base/units.js";
import { isRefused, type Transfer, Transfers, transferLabel, transferText } from "../listing/transfers.js";

/** Fewer addresses may be a driver that looks for its own display. */
const FEWEST_SCANNED = 8;

/** A row of the log for one I2C transfer, for several alike, or for a scan of addresses. */
export class TransferRow {
  readonly transfer: Transfer;

  constructor(private readonly all: Transfer[]) {
    this.transfer =
      all.length > 1 ? { ...all[0], end: all[all.length - 1].end, isOurs: false, transfers: all.length } : all[0];
  }

  /** Addresses that do not answer are what a scan expects. */
  get isRefused(): boolean {
    return this.all.length === 1 && isRefused(this.transfer);
  }

  get count(): number {
    return this.transfer.count + this.transfer.controls.length + this.all.length;
  }

  get label(): string {
    return this.all.length > 1 ? "I2C scan" : transferLabel(this.transfer);
  }

  get meaning(): string {
    const { all } = this;
    if (all.length === 1) return transferText(this.transfer);
    const name = ({ address = 0 }: Transfer) => `${hex(address >> 1)}h`;
    const answered = all.filter(({ isAnswered }) => isAnswered).map(name);
    return `${name(all[0])} to ${name(all[all.length - 1])}: ${answered.length ? listed(answered) : "no device"} answered`;
  }
}

/** Gathers framing into rows. Transfers that only try one rising address after another become one row. */
export function transferRows(length: number, partAt: (at: number) => Framing): TransferRow[] {
  const rows: TransferRow[] = [];
  let tried: Transfer[] = [];
  const endScan = () => {
    if (tried.length >= FEWEST_SCANNED) rows.push(new TransferRow(tried));
    else rows.push(...tried.map((each) => new TransferRow([each])));
    tried = [];
  };
  const transfers = new Transfers((transfer) => {
    const { address = -1, count, controls, isAnswered } = transfer;
    // Some scanners write or read a byte where the address answers.
    const isTry = address >= 0 && count + controls.length <= Number(isAnswered);
    if (!isTry || address <= (tried.at(-1)?.address ?? -1)) endScan();
    if (isTry) tried.push(transfer);
    else rows.push(new TransferRow([transfer]));
  });
  for (let at = 0; at < length; at++) transfers.add(partAt(at));
  transfers.finish();
  endScan();
  return rows;
}
