import { on } from "node:events";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packageFile } from "../package-files.js";
import { atExit } from "../signals.js";

export interface IntakeOrders {
  /** The program to read from, with its arguments; else standard input is read. */
  command: string[] | undefined;
  /** The bytes that are sent and not yet taken, and the program's process id while it runs. */
  held: Int32Array;
}

export interface Ending {
  /** More was waiting to be decoded than can be held. */
  fellBehind: boolean;
  /** The end of what the program wrote to standard error. */
  errors: string;
}

export type IntakeMessage = { bytes: Uint8Array } | { ending: Ending };

/** Bytes after which signals and timers get a turn, however much is waiting. */
const TURN = 1 << 20;

/** Reads in a thread of its own: an analyzer's buffer lasts a third of a second, and identification can take longer. */
export class Intake {
  /** Set if the input came to an end by itself. */
  ending: Ending | undefined;
  /** Stops the program, if there is one. */
  readonly stop: () => void;
  private isStopped = false;
  private readonly held = new Int32Array(new SharedArrayBuffer(8));
  private readonly messages: AsyncIterable<IntakeMessage[]>;

  constructor(command?: string[]) {
    const { held } = this;
    const workerData: IntakeOrders = { command, held };
    this.messages = on(new Worker(packageFile("dist/cli/intake-thread.cjs"), { workerData }), "message");
    this.stop = atExit(() => {
      this.isStopped = true;
      const child = Atomics.exchange(held, 1, 0);
      try {
        if (child) process.kill(child);
      } catch {
        // It has just ended.
      }
    });
  }

  async *stream(): AsyncGenerator<Uint8Array> {
    let sinceTurn = 0;
    for await (const [message] of this.messages) {
      if ("ending" in message) {
        if (!this.isStopped) this.ending = message.ending;
        return;
      }
      Atomics.sub(this.held, 0, message.bytes.length);
      sinceTurn += message.bytes.length;
      yield message.bytes;
      if (sinceTurn >= TURN) sinceTurn = await setImmediate(0);
    }
  }
}
