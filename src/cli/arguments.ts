import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { InputError } from "../base/errors.js";
import { badValue, type Flags, isFileText } from "../base/flags.js";
import { nearestWords, unknownWord } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { parseDuration, SECOND } from "../base/units.js";
import { type Drawing, drawingFromText, type Options, optionsFromText, parsePanelFile } from "../core/index.js";
import { readSmallFile } from "./files.js";
import { ALL_FLAGS, COMMANDS, type CommandName, type FlagName, isCommand } from "./flags.js";

export class Arguments {
  readonly command: CommandName | "help" | "version";
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();
  /** Each flag as typed, but for a panel or chip file, which stands as its text. */
  readonly texts: Flags;
  readonly options: Options;
  readonly drawing: Drawing;

  constructor(args: string[]) {
    const options = Object.fromEntries(
      Object.entries(ALL_FLAGS).map(([name, { value }]) => [name, { type: value ? "string" : "boolean" } as const]),
    );
    const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
    const asks = (...names: string[]) => tokens.some((token) => token.kind === "option" && names.includes(token.name));
    this.operands = tokens.flatMap((token) => (token.kind === "positional" ? [token.value] : []));
    const [first] = this.operands;
    const named = isCommand(first) ? first : "summary";
    this.command =
      asks("help", "h") || first === "help" || !args.length ? "help" : asks("version", "V") ? "version" : named;
    // In "log --help" the word stays, as the command to explain.
    if (first === this.command && first !== "summary") this.operands.shift();
    if (this.command === "summary") refuseMistypedCommand(first);
    for (const token of this.command === named ? tokens : [])
      if (token.kind === "option") this.accept(token.name, token.rawName, token.value, named);

    this.texts = Object.fromEntries([...this.values].map(([name, values]) => [name, values.join(",")]));
    if (isPath(this.texts.panel)) this.texts.panel = readPanel(this.texts.panel);
    if (isPath(this.texts.chip)) this.texts.chip = readChip(this.texts.chip);
    this.options = optionsFromText(this.texts);
    this.drawing = drawingFromText(this.texts);
    if (this.drawing.view === "intended" && ["live", "watch", "text"].includes(this.command)) {
      throw new InputError(
        `"lcdscope ${this.command}" has no intended view. Use "lcdscope CAPTURE --view intended" on a saved capture.`,
      );
    }
  }

  private accept(name: string, written: string, value: string | undefined, command: CommandName): void {
    if (!Object.hasOwn(ALL_FLAGS, name)) {
      const flags = Object.keys(ALL_FLAGS).map((flag) => `--${flag}`);
      throw unknownWord(
        "option",
        written,
        flags,
        `See "lcdscope ${command === "summary" ? "" : `${command} `}--help".`,
      );
    }
    const flag = ALL_FLAGS[name];
    if (!flag.commands.includes(command)) {
      throw new InputError(
        `--${name} cannot be used with "lcdscope ${COMMANDS[command].usage}". Use it with "lcdscope ${COMMANDS[flag.commands[0]].usage}".`,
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

  seconds(name: FlagName): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const time = parseDuration(text, SECOND);
    if (time === undefined) throw badValue(name, text, "0.5 or 20ms");
    return time / SECOND;
  }
}

/** A word that is near a command's name, and no file's, was not meant as the capture. */
function refuseMistypedCommand(word = ""): void {
  const commands = [...Object.keys(COMMANDS).filter(isCommand), "help"];
  if (!isPath(word) && nearestWords(word, commands).length && !existsSync(word))
    throw unknownWord("command or file", word, commands);
}

export const isPath = (text = "") => /^[^{]*[./\\]/.test(text);

function readText(path: string): string {
  const bytes = readSmallFile(path);
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);
}

const readPanel = (path: string) => JSON.stringify(parsePanelFile(readText(path), path));

export function readChip(path: string): string {
  const text = readText(path);
  if (isFileText(text)) return text;
  throw new InputError(`${quoted(path)} is not a chip file. "lcdscope chips CHIP --json" prints one to start from.`);
}
