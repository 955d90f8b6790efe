import type { Arguments } from "../arguments.js";
import { decode, interruptible } from "../decode.js";
import { Deliverables } from "../deliverables.js";
import { captureFiles } from "../files.js";

export async function summary(args: Arguments, paths = args.operands, footer?: string): Promise<number> {
  const files = interruptible(captureFiles(paths));
  const deliverables = await Deliverables.askedBy(args);
  return deliverables.finish(await decode(args, files, deliverables.observers()), files[0].name, footer);
}
