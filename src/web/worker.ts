import { InputError } from "../base/errors.js";
import { blobFile, watchProgress } from "../capture/blob.js";
import { streamGunzip } from "../capture/bytes.js";
import { run } from "../pipeline/run.js";
import { Recorder } from "../record/recorder.js";
import type { Reply, Request } from "./messages.js";

const reply = (message: Reply) => postMessage(message);

addEventListener("message", async ({ data: { files, options } }: MessageEvent<Request>) => {
  let channels: string[] = [];
  try {
    const recorder = new Recorder();
    const watched = watchProgress(files.map(blobFile), (share) => reply({ kind: "progress", share }));
    const { report } = await run(watched, options, streamGunzip, {
      ...recorder.observers,
      onOpen(capture) {
        channels = capture.channels.map(({ name }) => name);
      },
    });
    reply({ kind: "done", recording: recorder.finish(report, files[0].name) });
  } catch (fault) {
    const unreadable =
      fault instanceof DOMException && "The file could not be read. If it is a folder, drop the files inside it.";
    reply({
      kind: "failed",
      channels,
      message:
        fault instanceof InputError
          ? fault.message
          : unreadable || `This is a bug in lcdscope; please report it with the capture. ${fault}`,
    });
  }
});
