export const WHAT_IS_READ =
  "lcdscope reads CSV, VCD, sigrok .sr, Saleae .sal, .logicdata and binary exports, DSView .dsl, Kingst .kvdat and .lac; " +
  "tables of decoded SPI or I2C bytes; and raw samples with --raw BYTES and --sample-rate.";

const SCOPE_CSV = "Save the traces as CSV on the oscilloscope, or convert them with its maker's program.";

/** Formats that are known and not read. Each mark is tried on the file's first bytes, one character a byte. */
const REFUSED: { mark: RegExp; what: string; instead: string }[] = [
  {
    mark: /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF|II\*\0|MM\0\*|%PDF|BM.{7}\0)/s,
    what: "a picture or a document, not a capture",
    instead: `Export the samples from the analyzer. ${WHAT_IS_READ}`,
  },
  {
    mark: /^\0{7}\cAI/,
    what: "an .fst waveform",
    instead: "Convert it with GTKWave's fst2vcd, as in: fst2vcd dump.fst | lcdscope -",
  },
  { mark: /^:WFM(P|OUTP)/i, what: "a Tektronix .isf waveform", instead: SCOPE_CSV },
  { mark: /^..:WFM#/s, what: "a Tektronix .wfm waveform", instead: SCOPE_CSV },
  { mark: /^(\xa5\xa5[^\xa5]|\cA\xff\xff\xff\cA\xa5)/, what: "a Rigol .wfm waveform", instead: SCOPE_CSV },
  { mark: /^(AG|RG)\d\d.{0,7}\0/s, what: "a Keysight or Rigol .bin waveform", instead: SCOPE_CSV },
  {
    mark: /^(;\w+:.*\r?\n)+[\da-f]+@\d+\s/i,
    what: "an OLS data file",
    instead: "In the OLS client, export it as VCD or CSV.",
  },
  {
    mark: /^libsigrok \S+\r?\nAcquisition with/,
    what: "the text that sigrok-cli prints for people to read",
    instead: "Add -O vcd to the sigrok-cli command, or save a session with -o capture.sr.",
  },
  {
    mark: /^(7z\xbc\xaf|Rar!|\xfd7zXZ|BZh\d1AY|\(\xb5\/\xfd)/,
    what: "an archive that is neither ZIP nor gzip",
    instead: "Unpack it first.",
  },
];

export function refusalOf(head: string): string | undefined {
  const known = REFUSED.find(({ mark }) => mark.test(head));
  return known && `This is ${known.what}. ${known.instead}`;
}
