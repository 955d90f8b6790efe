import { InputError } from "../../base/errors.js";
import { frequency, moment, SECOND } from "../../base/units.js";
import { type Capture, type Outcome, openCapture, ticking } from "../../core/index.js";
import { Live } from "../../core/live.js";
import type { Arguments } from "../arguments.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { Intake } from "../live/intake.js";
import { SessionFile } from "../live/session-file.js";
import { type Analyzer, findAnalyzer, whyItEnded } from "../live/sigrok.js";
import { FullScreen, LineView, type LiveView } from "../live/views.js";
import { remark, STDOUT } from "../output.js";
import { Results } from "../results.js";
import { endingOnInterrupt } from "../signals.js";
import { isTerminal } from "../terminal.js";

const PIPE_WAITED =
  "The pipe was made to wait, because samples came faster than they could be decoded. If its sender dropped any meanwhile, disregard what is reported of that moment.";

function checkSource(args: Arguments): "pipe" | "analyzer" {
  const { operands } = args;
  if (operands.length > 1 || (operands.length && operands[0] !== "-"))
    throw new InputError('live reads the analyzer, or with "-" a pipe. For a file, run "lcdscope CAPTURE".');
  if (!operands.length && args.has("raw")) throw new InputError('--raw describes a pipe. Add "-", or leave it out.');
  if (!operands.length) return "analyzer";
  if (args.has("driver")) throw new InputError('--driver chooses an analyzer, and "-" reads a pipe. Give only one.');
  // Refuses a terminal, and keeps outputs off a file that is redirected in.
  captureFiles(operands);
  return "pipe";
}

function viewOf(args: Arguments, source: string): LiveView {
  const isFullScreen = isTerminal(STDOUT) && process.env.TERM !== "dumb";
  return isFullScreen ? new FullScreen(source, args.drawing) : new LineView(source, args.has("json"));
}

function withChannelsOf({ channels, model }: Analyzer, capture: Capture): Capture {
  return {
    ...capture,
    format: `samples from the ${model}`,
    channels: channels.map((name, number) => ({ name, number })),
  };
}

export async function live(args: Arguments): Promise<number> {
  const source = checkSource(args);
  const results = await Results.askedBy(args);
  const analyzer = source === "analyzer" ? findAnalyzer(args.text("driver"), args.options.sampleRate) : undefined;
  const name = analyzer ? `${analyzer.model} at ${frequency(analyzer.rate)}` : "Standard input";
  const view = viewOf(args, name);
  const intake = new Intake(analyzer?.command);
  const file = ticking(endingOnInterrupt({ name, stream: () => intake.stream() }, () => {}, intake.stop));
  const savePath = args.text("save");
  let saved: SessionFile | undefined;
  let [end, restarts] = [0, 0];
  const whyCutOff = () => analyzer && intake.ending && whyItEnded(analyzer, intake.ending);

  let outcome: Outcome;
  try {
    const format = analyzer && { raw: analyzer.unit, sampleRate: analyzer.rate };
    const opened = await openCapture([file], { ...args.options, ...format, gunzip: nodeGunzip });
    const capture = analyzer ? withChannelsOf(analyzer, opened) : opened;
    saved = savePath === undefined ? undefined : new SessionFile(savePath, capture);
    outcome = await new Live(capture, args.options, {
      stopsOnError: args.has("stop-on-error"),
      observers: () => results.observers(),
      async onBatch(batch, selection, time) {
        end = time;
        view.onTime(time / SECOND);
        await saved?.add(batch, selection, time);
      },
      onState: (display, report) => view.onState(display, report),
      onRestart(time) {
        restarts++;
        view.onRestart(time);
      },
      onNoBus: (why) => view.onNoBus(why),
    }).follow();
  } catch (fault) {
    const why = whyCutOff();
    if (why && fault instanceof InputError) throw new InputError(why);
    const isSilent = !end && fault instanceof InputError && /empty|no samples/.test(fault.message);
    throw isSilent ? new InputError("No sample came. Check the analyzer, or what feeds the pipe.") : fault;
  } finally {
    intake.stop();
    view.close();
    await saved?.finish(end);
  }

  const why = whyCutOff();
  if (!analyzer && intake.ending?.fellBehind) outcome.report.capture.warnings.push(PIPE_WAITED);
  const since = outcome.report.capture.start * SECOND;
  const footer = restarts ? `This covers the time since the board's last reset, at ${moment(since)}.` : undefined;
  const fault = why ? new InputError(`The capture ends at ${moment(end)}. ${why}`) : outcome.fault;
  const status = results.finish({ ...outcome, fault }, name, footer);
  if (args.has("stop-on-error") && outcome.report.status === "fault") remark("Stopped at the first error.");
  return status;
}
