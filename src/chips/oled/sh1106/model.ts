import { PageModel } from "../../../engine/page-model.js";
import type { Chip, Host } from "../../../engine/types.js";
import { OLED_ROWS, oledRow } from "../family.js";
import { COLUMNS, type settings } from "./commands.js";

/** The usual glass is centred on the 132 columns. */
const MARGIN = 2;

export class Sh1106 extends PageModel<keyof typeof settings> {
  private linesFromMargin = 0;
  private linesFromEdge = 0;
  private fullLines = 0;

  constructor(chip: Chip, host: Host) {
    super(chip, host, COLUMNS, OLED_ROWS);
  }

  row(com: number): number {
    return oledRow(com, this.settings);
  }

  /** With an SSD1306's commands, lines that start at column 2 or fill all 132 are all that gives this chip away. */
  override weigh(): void {
    const isCentred = !this.usage.overflow && this.linesFromMargin + this.fullLines > this.linesFromEdge / 2;
    this.likeness.credit("where lines start", isCentred ? 12 : 0);
  }

  protected override writeData(value: number): void {
    const { COLUMN } = this.settings;
    if (COLUMN.value === 0) this.linesFromEdge++;
    else if (COLUMN.value === MARGIN && this.log.runLength === 1 && COLUMN.known) this.linesFromMargin++;
    else if (COLUMN.value === COLUMNS - 1) this.fullLines++;
    super.writeData(value);
  }

  protected override status(value: number) {
    const { DON } = this.settings;
    const detail = `${value & 0x80 ? "busy" : "ready"}, display ${value & 0x40 ? "off" : "on"}`;
    return { expected: DON.value ? 0 : 0x40, mask: DON.known ? 0x40 : 0, detail };
  }
}
