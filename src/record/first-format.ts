import { inflateSync, strFromU8 } from "fflate";
import { NONE } from "../engine/screen.js";
import { pack } from "./packing.js";
import { type Columns, type Heading, headingText, type InstructionColumns } from "./recording.js";
import type { SecondBlock, SecondPicture, SecondRecording } from "./second-format.js";
import { fromBase64 } from "./serial.js";

// Pages saved by version 0.1 hold deflated JSON: the pins' channels alone, each instruction as two texts, and for each
// pixel the instruction that wrote it but not the word.

type OldPicture = Omit<SecondPicture, "pixels" | "writers" | "words"> & { deflated: Uint8Array };

interface OldInstructions extends SecondBlock<Columns>, Record<"kinds" | "values" | "meanings" | "states", Int32Array> {
  ends: Float64Array;
  strings: string[];
}

interface OldRecording extends Omit<SecondRecording, "channels" | "framing" | "instructions" | "frames"> {
  pins: string[];
  instructions: OldInstructions[];
  frames: { time: number; glass: OldPicture; ram: OldPicture }[];
}

function revive(_: string, value: { base64?: string; integers?: number[]; first: number; steps?: number[] } | null) {
  if (value?.base64 !== undefined) return fromBase64(value.base64);
  if (value?.integers) return Int32Array.from(value.integers);
  if (!value?.steps) return value;
  let since = 0;
  return Float64Array.from(value.steps, (step) => {
    since += step;
    return value.first + since / 1000;
  });
}

function pictureOf({ deflated, ...shape }: OldPicture): SecondPicture {
  const size = shape.width * shape.height;
  const both = new Int32Array(size * 2);
  inflateSync(deflated, { out: new Uint8Array(both.buffer) });
  const [pixels, writers] = [both.subarray(0, size), both.subarray(size)].map(pack);
  return { ...shape, pixels, writers, words: pack(new Int32Array(size).fill(NONE)) };
}

function instructionsOf({
  kinds,
  values,
  meanings,
  strings,
  ...same
}: OldInstructions): SecondBlock<InstructionColumns> {
  const [counts, headings, details, bytes] = [0, 0, 0, 0].map(() => new Int32Array(kinds.length));
  const place = (text: string) => strings.push(text) - 1;
  for (let at = 0; at < kinds.length; at++) {
    const [shown, more = "0"] = strings[values[at]].split(" +");
    const cells = shown.split(" ").filter(Boolean);
    const burns = strings[kinds[at]] === "burn";
    const [name, ...detail] = strings[meanings[at]].replace(burns ? / !! .* !!$/ : "", "").split(": ");
    const kind = (burns ? "command" : strings[kinds[at]]) as Heading["kind"];
    counts[at] = cells.length + Number(more);
    headings[at] = place(headingText({ kind, digits: cells[0]?.length ?? 2, burns, name }));
    details[at] = place(detail.join(": "));
    bytes[at] = place(String.fromCharCode(...cells.map((cell) => Number.parseInt(cell, 16))));
  }
  return { ...same, counts, headings, details, bytes, strings };
}

export function fromFirstFormat(bytes: Uint8Array): SecondRecording {
  const { pins, instructions, frames, ...same }: OldRecording = JSON.parse(strFromU8(bytes), revive);
  const { measureNext: causes } = same.report;
  return {
    ...same,
    report: { ...same.report, lastGoodFrame: null, symptoms: causes.length ? [{ symptom: "dark", causes }] : [] },
    channels: pins.map((role) => ({ name: same.report.pins[role], roles: [role] })),
    framing: [],
    instructions: instructions.map(instructionsOf),
    frames: frames.map(({ time, glass, ram }) => ({ time, glass: pictureOf(glass), ram: pictureOf(ram) })),
  };
}
