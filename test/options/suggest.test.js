import { expect, test } from "vitest";
import { nearestWords, suggestion } from "../../src/base/suggest.js";
import { optionsFromText } from "../../src/options/text.js";

test.each([
  ["pnael", ["panel"]],
  ["SAMPLE_RAT", ["sample-rate"]],
  ["sample", ["sample-rate"]],
  ["pin", ["pins"]],
  ["pnx", ["png"]],
  ["colour", []],
  ["", []],
])("%j is near %j", (given, near) => {
  expect(nearestWords(given, ["panel", "pins", "png", "sample-rate"])).toEqual(near);
});

test("with no near word, the choices are listed only if they are few", () => {
  expect(suggestion("x", ["glass", "ram"])).toBe("Choose glass or ram.");
  expect(suggestion("x", [..."abcdefghi"], "See the list.")).toBe("See the list.");
});

test.each([
  [{ chip: "ssd1036" }, "Did you mean ssd1306?"],
  [{ chip: "nt7543" }, "Did you mean nt7534?"],
  [{ bus: "pcf8754" }, "Did you mean pcf8574?"],
  [{ charset: "cyrilic" }, "Did you mean cyrillic?"],
  [{ ignore: "display-of" }, "Did you mean display-off?"],
])("%j is answered with the nearest word", (texts, message) => {
  expect(() => optionsFromText(texts)).toThrow(message);
});
