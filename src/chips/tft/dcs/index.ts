import { sharedSettings } from "../commands.js";
import { ALL_FORMATS, MIPI_DCS, tftChip } from "../family.js";
import { QUAD_SPI, UNSOURCED_BUSES } from "../limits.js";
import { DCS_COMMANDS, MAKERS_PAGE, PAGE_REGISTER } from "./commands.js";
import { DcsModel } from "./model.js";
import { LARGEST_RAM } from "./size.js";

/** Controllers differ in what a reset leaves in these. */
function withoutResetValues({ FORMAT, XE, YE, ...others }: ReturnType<typeof sharedSettings>) {
  return {
    ...others,
    FORMAT: { ...FORMAT, reset: undefined, valid: undefined },
    XE: { ...XE, reset: undefined },
    YE: { ...YE, reset: undefined },
  };
}

export const dcs = tftChip(
  {
    id: "dcs",
    name: "MIPI DCS controller",
    aliases: ["co5300", "rm67162"],
    aliasNames: { co5300: "CO5300", rm67162: "RM67162" },
    compatibles: ["sh8601", "st77916"],
    prevalence: "rare",
    checkedAgainst: "driver",
    summary: "any colour TFT or AMOLED with the standard commands",
    source:
      "the commands that the other chips' datasheets share, and public drivers; for quad SPI timing, the RM67162 datasheet (rev 0.0) and the specifications of three CO5300 modules",
    ram: LARGEST_RAM,
    formats: ALL_FORMATS,
    buses: { ...UNSOURCED_BUSES, qspi: { limits: QUAD_SPI } },
    supplies: [{ label: "any supply", from: 0, to: Infinity }],
    commands: DCS_COMMANDS,
    modes: { [MAKERS_PAGE]: [PAGE_REGISTER] },
    runsUntuned: true,
    mayBePadded: true,
    hasSdo: true,
    panels: { "240x320-rgb": { sold: false, description: "upright with MADCTL 00h", seg: "0-239", com: "0-319" } },
    assumptions: [
      "It is reported when the traffic uses DCS commands but no known chip clearly matches. Vendor commands are listed but not checked. Timing is checked only on quad SPI.",
      "The panel is the area that the windows cover. With no window, a write must have as many pixels as a common controller's RAM, or --panel must give the size.",
      "After FEh or FFh with a last parameter other than zero, a standard opcode with parameters is read as a vendor register, unless it sets a whole window.",
      "A 16-bit command, as on the NT35510, is an opcode and the number of its parameter.",
      "The CO5300's quad SPI limits come from DWO's DO0143FMST10 and Osptek's AM151Q466466LK and AM200Q460460LK. Where their tables differ, the looser figure is used.",
      "The RM67162's datasheet has one serial timing table, for 3-wire SPI. It is applied to quad SPI, which uses the same clock and chip select.",
      "On quad SPI, reads (03h, 0Bh) are answered on IO0.",
    ],
  },
  {
    ...MIPI_DCS,
    commands: [],
    settings: ({ ram, formats }) => withoutResetValues(sharedSettings(ram, formats)),
    Model: DcsModel,
  },
);
