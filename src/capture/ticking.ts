import { TICK, TICK_MS } from "./bytes.js";
import type { CaptureFile } from "./types.js";

/** A pipe that ticks while it keeps its reader waiting, so that nothing is held back for input that may be long in coming. */
export function ticking(file: CaptureFile): CaptureFile {
  async function* stream(): AsyncGenerator<Uint8Array> {
    const pieces = file.stream()[Symbol.asyncIterator]();
    let waited = 0;
    for (;;) {
      let hasCome = false;
      let wake = () => {};
      const next = pieces.next();
      const arrive = () => {
        hasCome = true;
        wake();
      };
      next.then(arrive, arrive);
      while (!hasCome) {
        const since = performance.now();
        const timer = setTimeout(() => wake(), TICK_MS - waited);
        await new Promise<void>((done) => {
          wake = done;
        });
        clearTimeout(timer);
        waited += performance.now() - since;
        if (waited < TICK_MS) continue;
        waited = 0;
        yield TICK;
      }
      const { done, value } = await next;
      if (done) return;
      yield value;
    }
  }
  return file.size === undefined ? { ...file, stream } : file;
}
