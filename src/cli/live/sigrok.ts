import { spawnSync } from "node:child_process";
import { InputError } from "../../base/errors.js";
import { listed, printable, quoted } from "../../base/text.js";
import { frequency, parseRate } from "../../base/units.js";
import type { Capture } from "../../core/index.js";
import { sleep } from "../output.js";
import type { Ending } from "./intake.js";
import { causeIn, PROGRAM, quoteOf } from "./sigrok-errors.js";

const ANSWER_MS = 30_000;
/** A USB analyzer is absent while it restarts with its firmware; libsigrok allows it three seconds. */
const [RESTART_MS, LOOK_AGAIN_MS] = [3000, 250];
/** What USB 2 carries from the common analyzers. */
const BYTES_A_SECOND = 24e6;
const MOST_CHANNELS = 32;
/** For one capture of a device that does not say how many it holds. A Raspberry Pi Pico holds about as many. */
const USUAL_DEPTH = 200_000;

/** These list ordinary USB serial adapters, and opening one puts it in bit-bang mode. */
const SERIAL_ADAPTERS = "ftdi-la";
/** These capture into their own memory unless they are told to stream. */
const STREAM_ON_REQUEST = /^(dreamsourcelab-dslogic|kingst-la2016)\b/;
/** Its samples are only as wide as the channels that are on need. */
const NARROWS_SAMPLES = /^fx2lafw\b/;

export interface Analyzer {
  model: string;
  /** Those that are on. The number of each is its bit in a sample. */
  channels: { name: string; number: number }[];
  /** Bytes a sample. */
  unit: number;
  rate: number;
  /** The samples in one capture, if it cannot stream. */
  depth: number;
  /** Each writes samples to standard output: until it is stopped, or `depth` of them. */
  streamCommand: string[];
  singleCommand: string[];
}

function ask(...args: string[]): { answer: string; errors: string } {
  const { stdout, stderr, error } = spawnSync(PROGRAM, args, { encoding: "utf8", timeout: ANSWER_MS });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new InputError(
      `live reads the analyzer through ${PROGRAM}, which is not on the path. Install it (on Debian and Ubuntu: apt install sigrok-cli). Or let your analyzer's own program export into a folder, and run "lcdscope watch FOLDER".`,
    );
  }
  if (error) throw new InputError(`${PROGRAM} does not answer. Unplug the analyzer and plug it in again.`);
  return { answer: stdout, errors: stderr };
}

/** Asks something that opens the device. */
function askDevice(...args: string[]): { answer: string; errors: string } {
  let reply = ask(...args);
  for (let waited = 0; /No devices found/.test(reply.errors) && waited < RESTART_MS; waited += LOOK_AGAIN_MS) {
    sleep(LOOK_AGAIN_MS);
    reply = ask(...args);
  }
  if (/Failed to open device|No devices found/.test(reply.errors)) throw new InputError(causeIn(reply.errors));
  return reply;
}

/** Analog channels would put lines of text among the samples, and Kingst's PWM channels are outputs. */
function logicChannels(names: string[]): string[] {
  const digital = names.filter((name) => /^D\d+$/.test(name));
  // Zeroplus names its groups of eight A to D.
  const isMixed = digital.length > 0 && !names.includes("B0");
  return (isMixed ? digital : names.filter((name) => !/^PWM\d/.test(name))).slice(0, MOST_CHANNELS);
}

function scan(driver: string | undefined): { driver: string; model: string; channels: string[] } {
  const { answer, errors } = ask(...(driver ? ["--driver", driver] : []), "--scan");
  const all = [...answer.matchAll(/^(\S+) - (.*) with \d+ channels?: (.*)$/gm)].map(([, id, model, names]) => ({
    id,
    kind: id.split(":")[0],
    model: printable(model.replace(/ \[S\/N: .*\]/, "")),
    channels: logicChannels(names.trim().split(" ")),
  }));
  const found = all.filter(({ kind, channels }) =>
    driver ? kind === driver.split(":")[0] : kind !== "demo" && kind !== SERIAL_ADAPTERS && channels.length > 1,
  );
  if (!found.length) {
    const adapter = !driver && all.find(({ kind }) => kind === SERIAL_ADAPTERS);
    const advice = adapter
      ? `The ${adapter.model} may be in use as a serial port, so lcdscope does not open it. To capture with it, give --driver ${SERIAL_ADAPTERS}.`
      : (causeIn(errors) ?? `Plug it in. "${PROGRAM} --list-supported" names the drivers.${quoteOf(errors)}`);
    throw new InputError(
      `${PROGRAM} finds no logic analyzer${driver ? ` for the driver ${quoted(driver)}` : ""}. ${advice}`,
    );
  }
  if (found.length > 1) {
    const choices = found.map(({ id, model }) => `--driver ${printable(id)} (${model})`);
    throw new InputError(`${PROGRAM} finds several analyzers. Choose ${listed(choices, "or")}.`);
  }
  // A USB analyzer gets a new address when its firmware is loaded.
  return { ...found[0], driver: driver ?? found[0].id.replace(/:conn=\d+\.\d+$/, "") };
}

/** `wanted` has names, numbers and ranges of them: "D0-D3,D8" or "0-3,8". */
function chooseChannels(names: string[], wanted: string | undefined): Analyzer["channels"] {
  const placeOf = (text: string) => {
    const isNamed = (name: string) => [name, name.replace(/^\D+/, "")].some((each) => each.toLowerCase() === text);
    const place = names.findIndex(isNamed);
    if (place >= 0) return place;
    throw new InputError(
      `The analyzer has no channel ${quoted(text)}. Its channels are ${printable(names.join(" "))}.`,
    );
  };
  const ranges = wanted?.split(",").map((part) => part.split("-").map((end) => placeOf(end.trim().toLowerCase())));
  const isOn = (place: number) => ranges?.some((ends) => place >= Math.min(...ends) && place <= Math.max(...ends));
  return names.map((name, number) => ({ name, number })).filter(({ number }) => isOn(number) ?? true);
}

/** `details` lists the rates, or gives their range. */
function fastestRate(details: string, unit: number): number {
  const most = BYTES_A_SECOND / unit;
  const top = parseRate(/samplerate \(.* - ([\d.]+ [kMG]?Hz)/.exec(details)?.[1] ?? "");
  const rates = [...details.matchAll(/^\s+([\d.]+ [kMG]?Hz)( \(current\))?\s*$/gm)]
    .map(([, text]) => parseRate(text) ?? Infinity)
    .filter((rate) => rate <= most);
  return rates.length ? Math.max(...rates) : Math.min(most, top ?? most);
}

export function findAnalyzer(wanted: { driver?: string; channels?: string; rate?: number }): Analyzer {
  const { driver, model, channels: names } = scan(wanted.driver);
  const channels = chooseChannels(names, wanted.channels);
  const bits = NARROWS_SAMPLES.test(driver) ? channels[channels.length - 1].number + 1 : names.length;
  const unit = Math.ceil(bits / 8);
  const device = ["--driver", driver];
  const chosen = ["--channels", channels.map(({ name }) => name).join()];
  const details = askDevice(...device, ...chosen, "--show").answer;
  const asked = Math.round(wanted.rate ?? fastestRate(details, unit));
  const config = ["--config", `${STREAM_ON_REQUEST.test(driver) ? "continuous=on:" : ""}samplerate=${asked}`];
  // A device may round the rate, and every timing rests on the one that it really uses.
  const { answer, errors } = askDevice(...device, ...config, "--get", "samplerate");
  const rate = Number(/\d+/.exec(answer)?.[0]);
  if (!rate || /Failed to (set|get)|invalid/i.test(errors)) {
    throw new InputError(
      `The ${model} cannot sample at ${frequency(asked)}.${quoteOf(errors)} "${PROGRAM} --driver ${printable(driver)} --show" lists its rates. Give one of them with --sample-rate.`,
    );
  }
  const depth = Math.min(rate, Number(/Maximum number of samples: (\d+)/.exec(details)?.[1] ?? USUAL_DEPTH));
  const command = (...length: string[]) => [
    PROGRAM,
    ...device,
    ...config,
    ...chosen,
    ...length,
    "--output-format",
    "binary",
  ];
  const commands = { streamCommand: command("--continuous"), singleCommand: command("--samples", String(depth)) };
  return { model, channels, unit, rate, depth, ...commands };
}

/** Bare samples, as the channels of the analyzer that are on. */
export function withChannelsOf({ channels, model }: Analyzer, samples: Capture): Capture {
  return {
    ...samples,
    format: `samples from the ${model}`,
    channels,
    edges: (selection) => samples.edges(selection.map((index) => channels[index].number)),
  };
}

/** Why sigrok-cli ended before it was told to. */
export function whyItEnded({ rate, channels }: Analyzer, { fellBehind, errors }: Ending): string {
  const slower = `a --sample-rate below ${frequency(rate)}`;
  const said = quoteOf(errors);
  if (fellBehind) return `Samples were lost, because they came faster than they could be decoded. Try ${slower}.`;
  const fewer =
    channels.length > 8 ? `, or fewer channels, such as --channels ${channels[0].name}-${channels[7].name}` : "";
  const isRefused = /Failed to (start|set|configure)|does not support|can store only/.test(errors);
  return (
    causeIn(errors) ??
    (isRefused
      ? `The analyzer refuses to start.${said} Try ${slower}${fewer}.`
      : `${PROGRAM} stopped by itself: the analyzer was unplugged, or samples were lost on USB.${said} Check the cable, use a port with no hub, or try ${slower}.`)
  );
}
