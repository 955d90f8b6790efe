import { parseArgs } from "node:util";
import type { BackpackWiring } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { listed, quoted } from "../base/text.js";
import { parseDuration, parseRate } from "../base/units.js";
import type { PanelFile } from "../engine/panel.js";
import type { Options } from "../options/options.js";
import { parseAssignments } from "../options/text.js";
import { readSmallFile } from "./files.js";
import { ALL_FLAGS, COMMANDS, type CommandName, type FlagName } from "./flags.js";

export class Arguments {
  readonly command: CommandName | "help" | "version";
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(args: string[]) {
    const options = Object.fromEntries(
      Object.entries(ALL_FLAGS).map(([name, { value }]) => [name, { type: value ? "string" : "boolean" } as const]),
    );
    const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
    const asks = (...names: string[]) => tokens.some((token) => token.kind === "option" && names.includes(token.name));
    this.operands = tokens.flatMap((token) => (token.kind === "positional" ? [token.value] : []));
    const [first] = this.operands;
    const named =
      first !== "summary" && Object.hasOwn(COMMANDS, first) ? (this.operands.shift() as CommandName) : "summary";
    this.command =
      asks("help", "h") || first === "help" || !args.length ? "help" : asks("version", "V") ? "version" : named;
    if (this.command !== named) return;
    for (const token of tokens) if (token.kind === "option") this.accept(token.name, token.rawName, token.value, named);
  }

  private accept(name: string, written: string, value: string | undefined, command: CommandName): void {
    if (!Object.hasOwn(ALL_FLAGS, name)) {
      const near = Object.keys(ALL_FLAGS).find((flag) => name.length > 2 && flag.startsWith(name.slice(0, 3)));
      throw new InputError(
        `There is no option ${quoted(written)}. ${near ? `Did you mean --${near}? ` : ""}See lcdscope --help.`,
      );
    }
    const flag = ALL_FLAGS[name];
    if (!flag.commands.includes(command)) {
      throw new InputError(
        `--${name} does not go with "lcdscope ${COMMANDS[command].usage}". Use it with "lcdscope ${COMMANDS[flag.commands[0]].usage}".`,
      );
    }
    const isMissing = value === undefined || (name !== "expect-text" && (value === "" || value.startsWith("--")));
    if (flag.value && isMissing) throw new InputError(`--${name} needs a value: --${name} ${flag.value}.`);
    if (!flag.value && value !== undefined) throw new InputError(`--${name} takes no value.`);
    this.values.set(name, [...(flag.repeats ? this.all(name as FlagName) : []), value ?? ""]);
  }

  has(name: FlagName): boolean {
    return this.values.has(name);
  }

  all(name: FlagName): string[] {
    return this.values.get(name) ?? [];
  }

  text(name: FlagName): string | undefined {
    return this.all(name)[0];
  }

  /** The first choice is the default. */
  choice<T extends string>(name: FlagName, choices: readonly T[]): T {
    const text = this.text(name) ?? choices[0];
    const choice = choices.find((each) => each === text.toLowerCase());
    if (!choice) throw new InputError(`--${name} cannot be ${quoted(text)}. Choose ${listed(choices, "or")}.`);
    return choice;
  }

  number(name: FlagName, parse: (text: string) => number | undefined, example: string): number | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && !Number.isFinite(value))
      throw new InputError(`--${name} cannot use ${quoted(text)}. Write it like ${example}.`);
    return value;
  }

  /** The panel file, if `--panel` names one. */
  get panelPath(): string | undefined {
    const panel = this.text("panel");
    return panel !== undefined && /[./\\]/.test(panel) ? panel : undefined;
  }

  get options(): Options {
    const volts = (text: string) => Number(text.replace(/\s*v$/i, "").replace(",", ".") || Number.NaN);
    const address = (text: string) => (/^\d+$/.test(text) ? Number(text) : Number(`0x${text.replace(/^0x|h$/i, "")}`));
    const [pins, backpack] = [this.text("pins"), this.text("backpack")];
    const bits =
      backpack && Object.entries(parseAssignments("--backpack", backpack, "rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7"));
    return {
      chip: this.text("chip"),
      bus: this.text("bus"),
      pins: pins === undefined ? undefined : parseAssignments("--pins", pins, "scl=D0,sda=D1"),
      address: this.number("address", address, "0x3c"),
      vdd: this.number("vdd", volts, "3.3"),
      panel: this.panelPath ? readPanel(this.panelPath) : this.text("panel"),
      charset: this.text("charset"),
      layout: this.text("layout"),
      raw: this.number("raw", Number, "1"),
      fromPowerOn: this.has("from-power-on"),
      externalSupply: this.has("external-supply"),
      backpack: bits
        ? (Object.fromEntries(bits.map(([pin, bit]) => [pin, Number(bit.replace(/^p/i, ""))])) as BackpackWiring)
        : undefined,
      sampleRate: this.number("sample-rate", parseRate, "24MHz"),
      threshold: this.number("threshold", volts, "1.65"),
      glitchNs: this.number("glitch", (text) => parseDuration(text, 1), "50ns"),
      ignore: this.all("ignore").flatMap((ids) => ids.split(",").map((id) => id.trim())),
    };
  }
}

function readPanel(path: string): PanelFile {
  const bytes = readSmallFile(path);
  try {
    return JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes)) ?? {};
  } catch {
    throw new InputError(
      `The panel file ${quoted(path)} is not valid JSON. It should read like {"seg": "127-0", "com": "0-63"}.`,
    );
  }
}
