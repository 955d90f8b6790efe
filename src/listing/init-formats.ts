import { hex } from "../base/units.js";
import { comment } from "./c-table.js";
import { DCS, type InitSequence, type InitStep } from "./init-sequence.js";

const [MY, MX, MV, BGR] = [0x80, 0x40, 0x20, 0x08];
const PIXEL_MODES: Record<number, string> = { 5: "16bit", 6: "18bit" };
const LONGEST_ESPHOME_DELAY = 255;

const isUnnamed = ({ id }: InitSequence["chip"]) => id === "none" || id === "dcs";
const hexLiterals = (bytes: number[]) => bytes.map((byte) => `0x${hex(byte)}`).join(", ");
const originOf = ({ chip }: InitSequence) =>
  `The initialisation that the firmware sent to the ${isUnnamed(chip) ? "display" : chip.name}, as lcdscope read it.`;

/** ESPHome sends these itself, after the sequence, so they must be given as options. */
function isEsphomeOption({ opcode, parameters: { length } }: InitStep): boolean {
  return opcode === DCS.COLMOD || (opcode === DCS.MADCTL && length === 1) || ((opcode | 1) === DCS.INVON && !length);
}

function esphomeStep(step: InitStep): string[] {
  const { opcode, parameters, name, waitMs, leftOut } = step;
  const list = `[${hexLiterals([opcode, ...parameters])}]`;
  const delays = Array.from({ length: Math.ceil(waitMs / LONGEST_ESPHOME_DELAY) }, (_, i) =>
    Math.min(LONGEST_ESPHOME_DELAY, waitMs - i * LONGEST_ESPHOME_DELAY),
  );
  const line = leftOut ? `# Command 0x${hex(opcode)} is left out: ${leftOut}` : `- ${list}${name && `  # ${name}`}`;
  return [...(isEsphomeOption(step) ? [] : [line]), ...delays.map((ms) => `- delay ${ms}ms`)];
}

function esphomeDimensions({ extents }: InitSequence): string[] {
  const [columns, rows] = [extents[DCS.CASET], extents[DCS.RASET]];
  if (!columns || !rows) return ["# Add dimensions: the capture shows no drawing to take them from."];
  return [
    "dimensions:  # the area that the firmware drew on; the panel may be larger",
    `  width: ${columns[1] - columns[0] + 1}`,
    `  height: ${rows[1] - rows[0] + 1}`,
    `  offset_width: ${columns[0]}`,
    `  offset_height: ${rows[0]}`,
  ];
}

/** For ESPHome's mipi_spi display. */
function esphome(sequence: InitSequence): string[] {
  const { madctl, colmod, isInverted, steps } = sequence;
  const mode = PIXEL_MODES[(colmod ?? 0) & 7];
  const options = [
    "model: CUSTOM",
    "# Add dc_pin, cs_pin and reset_pin.",
    ...esphomeDimensions(sequence),
    mode ? `pixel_mode: ${mode}` : "# The firmware selects neither of ESPHome's pixel modes, 16bit and 18bit.",
    `color_order: ${madctl & BGR ? "bgr" : "rgb"}`,
    `invert_colors: ${isInverted}`,
    "transform:",
    `  mirror_x: ${(madctl & MX) !== 0}`,
    `  mirror_y: ${(madctl & MY) !== 0}`,
    `  swap_xy: ${(madctl & MV) !== 0}`,
    "init_sequence:",
    ...steps.flatMap(esphomeStep).map((line) => `  ${line}`),
  ];
  return [`# ${originOf(sequence)}`, "display:", "  - platform: mipi_spi", ...options.map((line) => `    ${line}`)];
}

/** For the `init_cmds` of the vendor configuration that Espressif's esp_lcd panel drivers take. */
function espLcd(sequence: InitSequence): string[] {
  const { chip, steps } = sequence;
  const entry = ({ opcode, parameters, name, waitMs, leftOut }: InitStep) =>
    leftOut
      ? comment(`Command 0x${hex(opcode)} is left out: ${leftOut}`)
      : `{0x${hex(opcode)}, (uint8_t []){${hexLiterals(parameters) || "0x00"}}, ${parameters.length}, ${waitMs}},${name && ` ${comment(name)}`}`;
  const driver = isUnnamed(chip) ? "ili9341" : chip.id.replace(/\W/g, "_");
  return [
    comment(originOf(sequence)),
    comment("Use the type from your panel driver's header: {cmd, data, data_bytes, delay_ms}."),
    comment("In its vendor configuration, set init_cmds to this table and init_cmds_size to the number of entries."),
    `static const ${driver}_lcd_init_cmd_t lcd_init_cmds[] = {`,
    ...steps.map((step) => `    ${entry(step)}`),
    "};",
  ];
}

export const INIT_FORMATS = { esphome, "esp-lcd": espLcd };
