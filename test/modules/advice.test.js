import { expect, test } from "vitest";
import { BUSES } from "../../decoders/index.js";
import { adviceFor } from "../../src/modules/advice.js";
import { Suspects } from "../../src/modules/suspects.js";
import { Session } from "../../src/session/session.js";
import { WordStore } from "../../src/session/word-store.js";
import { bench, MS, repeat } from "../chips/bench.js";

/** The advice for the likeliest module that shows the symptom, after `send` has sent its words to the chip. */
function adviceOn(part, symptom, send) {
  const sender = bench(part);
  const { chip } = sender;
  const connection = { chip, bus: BUSES.spi4, masks: { dc: 1 }, options: {} };
  const noEdges = new WordStore({ edges: { count: 0 } });
  const session = new Session(connection, {}, noEdges, { period: 1, uncertainty: 0 }, {});
  sender.model = session;
  send(sender.reset()).wait(MS).finish();
  const suspects = new Suspects({ session, end: sender.now, chips: [chip], rivals: [], isGiven: { chip: true } }).all();
  for (const suspect of suspects.filter(({ symptoms }) => `${symptoms}` === symptom)) {
    const advice = adviceFor(suspect, chip, symptom);
    if (advice?.changes.length) return advice;
  }
  return undefined;
}

const marked = (count) => [0x0f, 0x01, ...repeat(0, count - 2)];

// With MX set, SEG 0 shows column 255. So a panel on the first SEG lines then shows the last columns of RAM.
test.each([
  [64, 63, [192, 255], "first column plus 192 and last column plus 192"],
  [192, 255, [64, 255], "first column plus 64"],
])(
  "a mirror on %i of an ST75256's columns, in a window that ends at %i, needs the window %j",
  (width, end, window, effect) => {
    const { changes } = adviceOn("st75256", "mirrored", (chip) => {
      chip.send([0x30], [0x94], [0xca, 0, 63, 0], [0xbc, 0], [0x0c], [0x20, 0x0b], [0x81, 0x36, 4], [0xaf]);
      for (let page = 0; page < 8; page++) chip.send([0x75, page, page], [0x15, 0, end], [0x5c, ...marked(width)]);
      return chip;
    });
    expect(changes).toMatchObject([
      { from: [0xbc, 0], to: [0xbc, 2] },
      { to: [0x15, ...window], effect, count: 8 },
    ]);
  },
);

test("an SSD1680 can reverse only its gates, so the advice for a mirror image says which way that is", () => {
  const { finding, changes } = adviceOn("ssd1680", "mirrored", (chip) =>
    chip.send(
      ...[
        [0x01, 31, 0, 0],
        [0x11, 3],
        [0x44, 0, 15],
        [0x45, 0, 0, 31, 0],
        [0x4e, 0],
        [0x4f, 0, 0],
      ],
      ...[[0x24, ...marked(16 * 32)], [0x22, 0xf7], [0x20]],
    ),
  );
  expect([finding.message, changes]).toMatchObject([
    expect.stringContaining("mirrored top to bottom"),
    [{ to: [0x01, 31, 0, 1] }],
  ]);
});
