import { duration, frequency, moment, SECOND, volts } from "../../base/units.js";
import { inspectFiles } from "../../core/index.js";
import type { Arguments } from "../arguments.js";
import { interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { print, printJson } from "../output.js";
import { withProgress } from "../progress.js";
import { columns, dim, wrap, yellow } from "../terminal.js";

type ChannelActivity = Awaited<ReturnType<typeof inspectFiles>>["info"]["activity"][number];

function activityCells(channel: ChannelActivity): string[] {
  const { name, changes, startLevel, firstChange, lastChange, shortestPulseNs, volts: levels } = channel;
  const at = (time: number | null) => (time === null ? "" : moment(time * SECOND));
  const swing =
    levels && changes ? `${volts(levels.low)} to ${volts(levels.high)}, threshold ${volts(levels.threshold)}` : "";
  const shortest = shortestPulseNs === null ? "" : duration(shortestPulseNs);
  return [name, startLevel ? "high" : "low", String(changes), at(firstChange), at(lastChange), shortest, swing];
}

export async function info(args: Arguments): Promise<number> {
  const { options } = args;
  const { info, fault } = await withProgress(interruptible(captureFiles(args.operands)), (files) =>
    inspectFiles(files, options, nodeGunzip),
  );
  if (args.has("json")) printJson({ schema: 1, ...info });
  else if (info.table) {
    const { format, start, end, bytes, table } = info;
    const span = table.hasTimes ? ` in ${duration((end - start) * SECOND)}, from ${moment(start * SECOND)}` : "";
    const facts = [
      ["Format", format],
      ["Length", `${bytes} bytes${span}`],
      ["Channels", "none: the analyzer has already decoded the bytes"],
    ];
    for (const line of [...columns(facts), ...info.warnings.flatMap((each) => wrap(each).map(yellow))]) print(line);
  } else {
    const { format, start, end, edges, resolutionNs, resolutionStated, channels, activity } = info;
    const facts = [
      ["Format", format],
      ["Length", `${duration((end - start) * SECOND)}, from ${moment(start * SECOND)}; ${edges} edges`],
      [
        "Resolution",
        `${duration(resolutionNs)} (${frequency(SECOND / resolutionNs)}), ${resolutionStated ? "as stated" : "inferred from the timestamps"}`,
      ],
      [
        "Channels",
        `${channels.length}${channels.length > activity.length ? `; ${activity.length} are shown, and --json lists all of them` : ""}`,
      ],
    ];
    const [header, ...rows] = columns(
      [["channel", "starts", "changes", "first", "last", "shortest pulse", ""], ...activity.map(activityCells)],
      [2, 3, 4, 5],
    );
    for (const line of [
      ...columns(facts),
      "",
      dim(header),
      ...rows,
      ...info.warnings.flatMap((warning) => wrap(warning).map(yellow)),
    ])
      print(line);
  }
  if (fault) throw fault;
  return 0;
}
