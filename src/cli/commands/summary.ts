import type { Arguments } from "../arguments.js";
import { decode, interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { Results } from "../results.js";

export async function summary(args: Arguments, paths = args.operands, footer?: string): Promise<number> {
  const files = interruptible(captureFiles(paths));
  const results = await Results.askedBy(args);
  return results.finish(await decode(args, files, results.observers()), files[0].name, footer);
}
