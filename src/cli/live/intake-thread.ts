import { spawn } from "node:child_process";
import { createReadStream, fstatSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { parentPort, workerData } from "node:worker_threads";
import type { Ending, IntakeMessage, IntakeOrders } from "./intake.js";

/** Four seconds at 24 MHz. */
const MOST_HELD = 96 << 20;
const LOOK_AGAIN_MS = 10;
const ERRORS_KEPT = 2000;

const { command, held } = workerData as IntakeOrders;
const post = (message: IntakeMessage, transfer: ArrayBuffer[] = []) => parentPort?.postMessage(message, transfer);
const ending: Ending = { fellBehind: false, errors: "" };

function relay(source: Readable, onFull: () => void): void {
  source.on("data", (chunk: Buffer) => {
    const bytes = new Uint8Array(chunk);
    const isFull = Atomics.add(held, 0, bytes.length) > MOST_HELD;
    post({ bytes }, [bytes.buffer]);
    ending.fellBehind ||= isFull;
    if (isFull) onFull();
  });
  source.on("error", ({ message }) => {
    ending.errors += message;
  });
}

function readCommand([program, ...args]: string[]): void {
  // Its own process group keeps Ctrl-C from it. It also stops when its input closes, so that is held open.
  const child = spawn(program, args, { detached: true, windowsHide: true });
  if (child.pid) Atomics.store(held, 1, child.pid);
  // An analyzer cannot be made to wait, and samples after a gap would give false timings.
  relay(child.stdout, () => {
    child.stdout.destroy();
    child.kill();
  });
  child.stderr.on("data", (text) => {
    ending.errors = (ending.errors + text).slice(-ERRORS_KEPT);
  });
  child.on("error", ({ message }) => {
    ending.errors += message;
  });
  child.on("close", () => {
    Atomics.store(held, 1, 0);
    post({ ending });
  });
}

function readStandardInput(): void {
  const stats = fstatSync(0);
  const isStream = stats.isFIFO() || stats.isSocket();
  const source: Readable = isStream ? new Socket({ fd: 0, writable: false }) : createReadStream("", { fd: 0 });
  const resume = () => (Atomics.load(held, 0) > MOST_HELD / 2 ? setTimeout(resume, LOOK_AGAIN_MS) : source.resume());
  relay(source, () => {
    source.pause();
    resume();
  });
  source.on("close", () => post({ ending: { ...ending, fellBehind: ending.fellBehind && isStream } }));
}

if (command) readCommand(command);
else readStandardInput();
