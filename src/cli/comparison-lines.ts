import { type Comparison, describeComparison } from "../core/compare.js";
import { tableLines } from "./table.js";
import { bold, dim, green, hanging, heading, red, wrap } from "./terminal.js";

const CHANGES_SHOWN = 4;
const LABEL_WIDTH = "both ".length;
const COLOURS = { both: dim, good: green, bad: red };

/** `names` are what the good and the bad capture are called, in up to four letters. */
export function comparisonLines(comparison: Comparison, names: [string, string]): string[] {
  const { good, bad } = comparison;
  const { headline, notes, changes, unshown, tables, picture } = describeComparison(comparison, CHANGES_SHOWN, names);
  const labels = { both: "both", good: names[0], bad: names[1] };
  const verdicts =
    good.verdict === bad.verdict ? [["both", good.verdict]] : [good, bad].map(({ verdict }, i) => [names[i], verdict]);
  return [
    ...wrap(headline).map(bold),
    ...notes.flatMap((note) => wrap(note)),
    ...verdicts.flatMap(([name, verdict]) =>
      wrap(verdict, " ".repeat(LABEL_WIDTH + 1), `${name}:`.padEnd(LABEL_WIDTH + 1)),
    ),
    ...changes.flatMap(({ title, rows }) => [
      ...heading(title),
      ...rows.flatMap(({ side, line, indent }) =>
        hanging(labels[side].padEnd(LABEL_WIDTH) + line, LABEL_WIDTH + indent).map(COLOURS[side]),
      ),
    ]),
    ...(unshown ? [dim(`${unshown} more differences are listed by "lcdscope diff --json".`)] : []),
    ...tables.flatMap(({ title, header, rows }) => [...heading(title), ...tableLines(header, rows)]),
    ...(good.screen ? [...heading("The last picture"), ...wrap(`${picture}.`)] : []),
  ];
}
