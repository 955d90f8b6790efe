import { spawnSync } from "node:child_process";
import { InputError } from "../../base/errors.js";
import { listed, printable, quoted } from "../../base/text.js";
import { frequency, parseRate } from "../../base/units.js";
import type { Ending } from "./intake.js";

const PROGRAM = "sigrok-cli";
const ANSWER_MS = 30_000;
/** What USB 2 carries from the common analyzers. */
const BYTES_A_SECOND = 24e6;
const MOST_CHANNELS = 32;

export interface Analyzer {
  model: string;
  channels: string[];
  /** Bytes a sample. */
  unit: number;
  rate: number;
  /** Writes its samples to standard output until it is stopped. */
  command: string[];
}

const lastLine = (text: string) => printable(text.trim().split(/\r?\n/).at(-1) ?? "").replace(/\.$/, "");

function ask(...args: string[]): { answer: string; complaint: string } {
  const { stdout, stderr, error } = spawnSync(PROGRAM, args, { encoding: "utf8", timeout: ANSWER_MS });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new InputError(
      `live reads the analyzer through ${PROGRAM}, which is not on the path. Install it (on Debian and Ubuntu: apt install sigrok-cli), or have your analyzer's own program export into a folder and run "lcdscope watch FOLDER".`,
    );
  }
  if (error)
    throw new InputError(`${PROGRAM} ${args.at(-1)} does not answer. Unplug the analyzer and plug it in again.`);
  return { answer: stdout, complaint: stderr.trim() && ` ${PROGRAM} says: ${lastLine(stderr)}.` };
}

/** Analog channels would put lines of text among the samples. Where logic channels are called D0 and on, they are A0 and on. */
function logicChannels(names: string[]): string[] {
  const digital = names.filter((name) => /^D\d+$/.test(name));
  return (digital.length ? digital : names).slice(0, MOST_CHANNELS);
}

function scan(driver: string | undefined): { driver: string; model: string; channels: string[] } {
  const { answer, complaint } = ask(...(driver ? ["--driver", driver] : []), "--scan");
  const found = [...answer.matchAll(/^(\S+) - (.*) with \d+ channels?: (.*)$/gm)]
    .map(([, id, model, names]) => ({
      id,
      model: printable(model.replace(/ \[S\/N: .*\]/, "")),
      channels: logicChannels(names.trim().split(" ")),
    }))
    .filter(({ id, channels }) => driver || (id !== "demo" && channels.length > 1));
  if (!found.length) {
    throw new InputError(
      `${PROGRAM} finds no logic analyzer${driver ? ` for the driver ${quoted(driver)}` : ""}.${complaint} Plug it in, close PulseView or whatever else is using it, and check that its firmware is installed and that you may open USB devices. "${PROGRAM} --list-supported" names the drivers.`,
    );
  }
  if (found.length > 1) {
    const choices = found.map(({ id, model }) => `--driver ${printable(id)} (${model})`);
    throw new InputError(`${PROGRAM} finds several devices. Choose ${listed(choices, "or")}.`);
  }
  // A USB analyzer gets a new address when its firmware is loaded.
  return { ...found[0], driver: driver ?? found[0].id.replace(/:conn=\d+\.\d+$/, "") };
}

function fastestRate(driver: string, unit: number): number {
  const most = BYTES_A_SECOND / unit;
  const rates = [...ask("--driver", driver, "--show").answer.matchAll(/^\s+([\d.]+ [kMG]?Hz)( \(current\))?\s*$/gm)]
    .map(([, text]) => parseRate(text) ?? Infinity)
    .filter((rate) => rate <= most);
  return rates.length ? Math.max(...rates) : most;
}

export function findAnalyzer(wantedDriver: string | undefined, wantedRate: number | undefined): Analyzer {
  const { driver, model, channels } = scan(wantedDriver);
  const unit = [1, 2, 4].find((bytes) => channels.length <= bytes * 8) ?? 4;
  const asked = Math.round(wantedRate ?? fastestRate(driver, unit));
  const setUp = ["--driver", driver, "--config", `samplerate=${asked}`];
  // A device may round the rate, and every timing rests on the one that it really uses.
  const { answer, complaint } = ask(...setUp, "--get", "samplerate");
  const rate = Number(/\d+/.exec(answer)?.[0]);
  if (!rate || /fail|invalid/i.test(complaint)) {
    throw new InputError(
      `The ${model} cannot be set to ${frequency(asked)}.${complaint} "${PROGRAM} --driver ${printable(driver)} --show" lists its rates; give one with --sample-rate.`,
    );
  }
  const output = ["--channels", channels.join(), "--continuous", "--output-format", "binary"];
  return { model, channels, unit, rate, command: [PROGRAM, ...setUp, ...output] };
}

/** sigrok-cli is told to go on for ever, so any end of its own is a fault. */
export function whyItEnded({ rate }: Analyzer, { fellBehind, errors }: Ending): string {
  const slower = `a --sample-rate below ${frequency(rate)}`;
  if (fellBehind) return `Samples were lost, because they came faster than they could be decoded. Try ${slower}.`;
  const said = errors.trim() && ` It says: ${lastLine(errors)}.`;
  if (/busy|claim/i.test(errors)) return `The analyzer is in use.${said} Close the program that has it open.`;
  if (/no.?device|disconnect|unplug/i.test(errors)) return `The analyzer was unplugged.${said} Plug it in again.`;
  return `${PROGRAM} stopped by itself: the analyzer was unplugged, or samples were lost on USB.${said} Check the cable, use a port with no hub, or try ${slower}.`;
}
