import { InputError } from "../../base/errors.js";
import { frequency, moment, SECOND } from "../../base/units.js";
import { type Capture, type Outcome, openCapture, ticking } from "../../core/index.js";
import { Live } from "../../core/live.js";
import type { Arguments } from "../arguments.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { Intake } from "../live/intake.js";
import { SessionFile } from "../live/session-file.js";
import { type Analyzer, findAnalyzer, whyItEnded, withChannelsOf } from "../live/sigrok.js";
import { cannotStream } from "../live/sigrok-errors.js";
import { Singles, singlesNotice } from "../live/singles.js";
import { FullScreen, LineView, type LiveView } from "../live/views.js";
import { remark, STDOUT } from "../output.js";
import { Results } from "../results.js";
import { endingOnInterrupt } from "../signals.js";
import { isTerminal } from "../terminal.js";

const PIPE_WAITED =
  "Samples came faster than they could be decoded, so the program that writes to the pipe had to wait. If it dropped samples meanwhile, findings at that time may be false.";

function checkSource(args: Arguments): "pipe" | "analyzer" {
  const { operands } = args;
  if (operands.length > 1 || (operands.length && operands[0] !== "-"))
    throw new InputError(
      '"lcdscope live" reads from an analyzer, or from a pipe if you give "-". For a file, run "lcdscope CAPTURE".',
    );
  if (!operands.length && args.has("raw"))
    throw new InputError('With "lcdscope live", --raw is only for a pipe. Add "-" to read a pipe, or leave --raw out.');
  if (!operands.length) return "analyzer";
  const flag = (["driver", "channels"] as const).find((each) => args.has(each));
  if (flag) throw new InputError(`--${flag} is for an analyzer, and "-" reads a pipe. Give only one of them.`);
  // Refuses a terminal, and keeps outputs off a file that is redirected in.
  captureFiles(operands);
  return "pipe";
}

function viewOf(args: Arguments, source: string): LiveView {
  const isFullScreen = isTerminal(STDOUT) && process.env.TERM !== "dumb";
  return isFullScreen ? new FullScreen(source, args.drawing) : new LineView(source, args.has("json"));
}

const nameOf = (analyzer: Analyzer | undefined) =>
  analyzer ? `${analyzer.model} at ${frequency(analyzer.rate)}` : "Standard input";

/** Decodes a capture to its end. It is shown on `view`, and goes into the files of `results` and `--save`, where given. */
async function follow(capture: Capture, args: Arguments, results?: Results, view?: LiveView) {
  const savePath = results && args.text("save");
  const saved = savePath === undefined ? undefined : new SessionFile(savePath, capture);
  let [end, restarts] = [0, 0];
  try {
    const outcome = await new Live(capture, args.options, {
      stopsOnError: args.has("stop-on-error"),
      observers: () => results?.observers() ?? {},
      async onBatch(batch, selection, time) {
        end = time;
        view?.onTime(time / SECOND);
        await saved?.add(batch, selection, time);
      },
      onState: (display, report) => view?.onState(display, report),
      onRestart(time) {
        restarts++;
        view?.onRestart(time);
      },
      onNoBus: (why) => view?.onNoBus(why),
    }).follow();
    const since = moment(outcome.report.capture.start * SECOND);
    return {
      ...outcome,
      end,
      footer: restarts ? `This covers the time since the board's last reset, at ${since}.` : "",
    };
  } finally {
    await saved?.finish(end);
  }
}

type Followed = Outcome & { footer: string };

/** Undefined if the analyzer cannot stream. */
async function followStream(args: Arguments, results: Results, analyzer?: Analyzer): Promise<Followed | undefined> {
  const name = nameOf(analyzer);
  const view = viewOf(args, name);
  const intake = new Intake(analyzer?.streamCommand);
  const file = ticking(endingOnInterrupt({ name, stream: () => intake.stream() }, () => {}, intake.stop));
  const whyCutOff = () => analyzer && intake.ending && whyItEnded(analyzer, intake.ending);
  try {
    const format = analyzer && { raw: analyzer.unit, sampleRate: analyzer.rate };
    const opened = await openCapture([file], { ...args.options, ...format, gunzip: nodeGunzip });
    const outcome = await follow(analyzer ? withChannelsOf(analyzer, opened) : opened, args, results, view);
    const why = whyCutOff();
    if (!analyzer && intake.ending?.fellBehind) outcome.report.capture.warnings.push(PIPE_WAITED);
    return why ? { ...outcome, fault: new InputError(`The capture ends at ${moment(outcome.end)}. ${why}`) } : outcome;
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    if (cannotStream(intake.ending?.errors ?? "")) return undefined;
    const isSilent = /file is empty|but no samples/.test(fault.message);
    throw new InputError(
      whyCutOff() ??
        (isSilent ? "No samples arrived. Check the analyzer, or the program that writes to the pipe." : fault.message),
    );
  } finally {
    intake.stop();
    view.close();
  }
}

async function followSingles(args: Arguments, results: Results, analyzer: Analyzer): Promise<Followed> {
  const view = viewOf(args, `${nameOf(analyzer)} ${singlesNotice(analyzer)}`);
  const singles = new Singles(analyzer);
  const isEnough = ({ report }: Outcome) => args.has("stop-on-error") && report.status === "fault";
  const last = await singles.follow(view, (capture) => follow(capture, args), isEnough).finally(() => view.close());
  const outcome = await follow(last, args, results);
  return { ...outcome, fault: singles.fault, footer: "This covers the last capture that had traffic for the display." };
}

export async function live(args: Arguments): Promise<number> {
  const source = checkSource(args);
  const results = await Results.askedBy(args);
  const wanted = { driver: args.text("driver"), channels: args.text("channels"), rate: args.options.sampleRate };
  const analyzer = source === "analyzer" ? findAnalyzer(wanted) : undefined;
  const outcome =
    (await followStream(args, results, analyzer)) ?? (await followSingles(args, results, analyzer as Analyzer));
  const status = results.finish(outcome, nameOf(analyzer), outcome.footer || undefined);
  if (args.has("stop-on-error") && outcome.report.status === "fault") remark("Stopped at the first error.");
  return status;
}
