import { describe, expect, test } from "vitest";
import { analyze, compare, DamagedCaptureError, inspect } from "../../src/index.js";
import { bytesOf, repeat } from "../support.js";

const hex = (value) => value.toString(16).toUpperCase().padStart(2, "0");
const bytesIn = (text) => text.split(" ").map((each) => Number.parseInt(each, 16));

async function read(lines, options) {
  const words = [];
  const onWord = ({ isData, isRead, value }) => words.push(`${isData ? "D" : "C"}${isRead ? "R" : ""}${hex(value)}`);
  const { report, image } = await analyze(bytesOf(`${[lines].flat().join("\n")}\n`), { ...options, onWord });
  const codes = report.findings.map(({ code, severity }) => `${code} ${severity}`);
  return { report, image, codes, words: words.join(" ") };
}

const SPI = "Time [s],Packet ID,MOSI,MISO";
const I2C = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK";
const LIST = "Time [s], Analyzer Name, Decoded Protocol Result";

describe("a transfer of commands and one of data to an SSD1306 at 3Ch", () => {
  const TRANSFERS = [
    [0x00, 0xaf],
    [0x40, 0x2c, 0x35, 0x22],
  ];
  /** Bytes are 25 µs apart, and the second transfer begins at 1 ms. */
  const rows = (row) =>
    TRANSFERS.flatMap((bytes, packet) =>
      bytes.flatMap((byte, i) => row(byte, (packet * 1e-3 + i * 25e-6).toFixed(6), packet, i)),
    );
  const exported = (address, spell) => [I2C, ...rows((b, t, p) => `${t},${p},${spell(address)},${spell(b)},Write,ACK`)];
  const inHex = (value) => `0x${hex(value)}`;
  const asText = (value) =>
    value === 44 ? "COMMA" : value > 32 && value < 127 ? String.fromCharCode(value) : `'${value}'`;

  test.each([
    ["in hex, with 8-bit addresses", exported(0x78, inHex)],
    ["in hex, with 7-bit addresses", exported(0x3c, inHex)],
    ["with one row in capitals", exported(0x78, inHex).map((line, i) => (i === 2 ? line.toUpperCase() : line))],
    ["in decimal", exported(0x78, String)],
    [
      "in binary",
      exported(0x78, (value) =>
        value
          .toString(2)
          .padStart(8, "0")
          .replace(/(.{4})(.{4})/, "0b  $1  $2"),
      ),
    ],
    ["in ASCII", exported(0x78, asText)],
    ["in ASCII and hex", exported(0x78, (value) => `${asText(value)} (${inHex(value)})`)],
    [
      "with semicolons and decimal commas",
      exported(0x78, inHex).map((line) => line.replaceAll(",", ";").replace(".", ",")),
    ],
    ["with no packet numbers", [I2C, ...rows((b, t) => `${t},0,0x3C,${inHex(b)},Write,ACK`)]],
    [
      "as Logic 1's list",
      [
        LIST,
        ...rows((b, t, _, i) => [...(i ? [] : [`${t},I2C,Setup Write to [0x78] + ACK`]), `${t},I2C,${inHex(b)} + ACK`]),
      ],
    ],
    [
      "as Logic 2's data table",
      [
        'name,type,start_time,duration,"ack","address","read","data"',
        ...rows((b, t, _, i) => [
          ...(i ? [] : [`"I2C","address",${t},0,true,0x3C,false,`]),
          `"I2C","data",${t},2e-05,true,,,${inHex(b)}`,
        ]),
      ],
    ],
    [
      "as sigrok's annotations",
      rows((b, _t, _p, i) => [
        ...(i ? [] : ["i2c-1: Start", "i2c-1: Address write: 3C", "i2c-1: ACK"]),
        `i2c-1: Data write: ${hex(b)}`,
      ]),
    ],
    [
      "as PulseView's",
      rows((b, _t, _p, i) => [
        ...(i ? [] : ["1-9 I²C: Address/Data: Address write: 3C"]),
        `1-9 I²C: Address/Data: Data write: ${hex(b)}`,
      ]),
    ],
    ["as a list", ["78 00 AF  # on", "78 40 2C 35 22"]],
  ])("is read %s", async (_, lines) => {
    const { words, report } = await read(lines, { chip: "ssd1306" });
    expect([words, report.bus, report.address]).toEqual(["CAF D2C D35 D22", "i2c", 0x3c]);
  });
});

test("a pause after a byte of zeros is not taken for a stuck SDA", async () => {
  const lines = [
    I2C,
    ...["0,0,0x78,0x40", "0.0001,0,0x78,0x00", "5,1,0x78,0x40", "5.0001,1,0x78,0x00"].map((row) => `${row},Write,ACK`),
  ];
  expect((await read(lines, { chip: "ssd1306" })).codes.join()).not.toContain("bus-stuck");
});

test("an address that is not acknowledged is a fault", async () => {
  const lines = [I2C, ...repeat(0, 4).map((_, i) => `0.0${i},,0x78,,Write,NAK`)];
  expect((await read(lines, { chip: "ssd1306" })).codes[0]).toBe("i2c-nack error");
});

const SSD1306_INIT = bytesIn("AE D5 80 A8 3F D3 00 40 8D 14 A1 C8 DA 12 81 CF D9 F1 DB 40 A4 A6 AF");
/** Each byte with its D/C. The pixels of each page look like the commands that address it. */
const OLED = [
  ...SSD1306_INIT.map((byte) => [byte, 0]),
  ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap((page) => [
    ...[0xb0 + page, 0x00, 0x10].map((byte) => [byte, 0]),
    ...repeat(0, 128).map((_, x) => [[0xff, 0x81, 0x10, 0xae, 0x00, 0x3c, 0x42][x % 7], 1]),
  ]),
];
const command = (text, pixels = []) => [...bytesIn(text), ...pixels].map((byte, i) => [byte, Math.min(i, 1)]);
const square = (left) => [
  ...command(`2A 00 ${hex(left)} 00 ${hex(left + 7)}`),
  ...command("2B 00 00 00 07"),
  ...command(
    "2C",
    repeat(0, 128).map((_, i) => [0x2a, 0x29, 0x10, 0x2c][i % 4]),
  ),
];
const TFT = [
  ...["01", "11", "B1 01 2C 2D", "B4 07", "C0 A2 02 84", "C5 0E", "36 C8", "3A 05", "13", "29"].flatMap((each) =>
    command(each),
  ),
  ...[0, 8, 16].flatMap(square),
];
const wordsOf = (traffic) => traffic.map(([byte, dc]) => `${dc ? "D" : "C"}${hex(byte)}`).join(" ");
const spiTable = (traffic, miso, timeOf = (i) => i * 1e-5) => [
  SPI,
  ...traffic.map(([byte, dc], i) => `${timeOf(i).toFixed(6)},0,0x${hex(byte)},${miso(dc)}`),
];
const dcOnMiso = (dc) => (dc ? "0xFF" : "0x00");

test.each([
  ["the MISO column", spiTable(OLED, dcOnMiso)],
  [
    "sigrok's pairs of MISO and MOSI",
    OLED.flatMap(([byte, dc]) => [`spi-1: ${dc ? "FF" : "00"}`, `spi-1: ${hex(byte)}`]),
  ],
  ["the ninth bit", [SPI, ...OLED.map(([byte, dc], i) => `${i},0,0x0${dc}${hex(byte)},`)]],
])("D/C is taken from %s, and no limit is judged", async (_, lines) => {
  const { report, words } = await read(lines);
  expect([report.chip, report.status, words]).toEqual(["ssd1306", "ok", wordsOf(OLED)]);
  expect(new Set(report.timing.map(({ verdict }) => verdict))).toEqual(new Set(["not-observable"]));
  expect(report.verdict).toContain("not checked");
});

test.each([
  ["ssd1306", OLED],
  ["st7735", TFT],
])("without D/C, that of an %s is inferred, and the report says so", async (chip, traffic) => {
  const { report, words, codes } = await read(spiTable(traffic, () => "0xFF"));
  expect([report.chip, words]).toEqual([chip, wordsOf(traffic)]);
  expect(codes).toContain("dc-inferred info");
  expect(report.status).not.toBe("ok");
});

test("data that stops short of its window makes the inference a warning", async () => {
  const traffic = [...TFT.slice(0, -31), ...[0, 8].flatMap(square)];
  expect(
    (
      await read(
        spiTable(traffic, () => ""),
        { chip: "st7735" },
      )
    ).codes[0],
  ).toBe("dc-inferred warning");
});

test("bytes that no command table explains are not given a D/C", async () => {
  const lines = spiTable(
    repeat(0, 300).map((_, i) => [(i * i * 31 + i * 7) % 251, 0]),
    () => "",
  );
  expect((await read(lines)).report).toMatchObject({ chip: "none", status: "inconclusive" });
  await expect(read(lines, { chip: "st7735" })).rejects.toThrow(/no D\/C.*as MISO/);
});

test("a wait is judged where the table has times, and only there", async () => {
  const wakesTooSoon = async (lines) =>
    (await read(lines, { chip: "st7735" })).codes.some((code) => code.startsWith("init-wait"));
  const patient = (i) => Math.min(i, 2) * 0.2 + i * 1e-5;
  const list = `static const uint8_t init[] = {\n${TFT.map(([byte]) => `0x${hex(byte)}`).join(", ")} /* 0xFF */\n};`;
  expect(await wakesTooSoon(spiTable(TFT, dcOnMiso))).toBe(true);
  expect(await wakesTooSoon(spiTable(TFT, dcOnMiso, patient))).toBe(false);
  expect(await wakesTooSoon(list)).toBe(false);
  expect((await read(list, { chip: "st7735" })).words).toBe(wordsOf(TFT));
});

test("a table that is cut off inside a byte loses that byte, with a warning", async () => {
  const { report } = await analyze(bytesOf(`${spiTable(OLED, dcOnMiso).join("\n")}\n1,0,0xA`));
  expect([report.counts.words, report.capture.warnings]).toEqual([OLED.length, [expect.stringContaining("cut off")]]);
});

test("a table is read to its end, past the rows that are studied first", async () => {
  const list = `78 00 AF\n${`78 40${" 55".repeat(1000)}\n`.repeat(400)}`;
  const { report } = await analyze(bytesOf(list), { chip: "ssd1306", bus: "i2c" });
  expect(report.counts.words).toBe(400_001);
});

test("reversed bits may be the analyzer's setting, so they are only a warning", async () => {
  const reversed = (byte) => Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
  const lines = spiTable(
    OLED.map(([byte, dc]) => [reversed(byte), dc]),
    dcOnMiso,
  );
  expect((await read(lines, { chip: "ssd1306" })).codes).toContain("bit-order warning");
});

test("two tables can be compared, and one can be counted", async () => {
  const [good, bad] = [OLED, OLED.with(15, [0x01, 0])].map((each) => bytesOf(spiTable(each, dcOnMiso).join("\n")));
  expect(JSON.stringify(await compare(good, bad))).toMatch(/contrast/i);
  expect(await inspect(good)).toMatchObject({ bytes: OLED.length, edges: 0, table: { hasTimes: true } });
});

test.each([
  ["0.1,0,174,0x00", '"174" is not a byte'],
  ["0.1,0,0x1234,0x00", "8 bits a word"],
  ["0.0,0,0xAE,0x00", "runs backwards"],
])("the row %s ends the table with its line, and what came before is kept", async (row, cause) => {
  const fault = await read(spiTable(OLED, dcOnMiso).with(500, row)).catch((each) => each);
  expect(fault).toBeInstanceOf(DamagedCaptureError);
  expect([fault.message, fault.partial.report.counts.words]).toEqual([
    expect.stringMatching(`Line 501.*${cause}`),
    499,
  ]);
});
