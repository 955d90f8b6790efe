/**
 * What a finding is about, from the analyzer inwards: the capture itself, the levels on the wires, the words that they
 * carry, the state that those leave, and the picture. Findings about the board hold whatever the words were.
 */
export type Subject = "capture" | "wires" | "words" | "state" | "picture" | "board";

export interface FindingKind {
  meaning: string;
  about: Subject;
  /** What follows from it. A code is explained by a cause at least as severe; a whole subject, by an error. */
  explains?: readonly string[];
  /** It begins at some moment of a run that was sound until then. */
  midRun?: boolean;
  /** What it means for the picture. */
  caveat?: string;
}

/** What a model makes of words that are garbled or withheld. */
const DOWNSTREAM = ["words", "state", "picture"];
const ALL_TRAFFIC = ["wires", ...DOWNSTREAM];
const AS_MEANT = "This is what the firmware meant to draw. The chip did not receive it.";
const UNLESS_PROBES = "If the wires are wrong, and not just the probes, the real display did not show this picture.";
const MISREAD = "The chip read the bus wrongly, so the screen showed something else.";

const kinds = <Code extends string>(table: Record<Code, FindingKind>) => table;

/** Findings that are equally severe, and of which none explains another, are listed in this order. */
export const FINDING_KINDS = kinds({
  "undersampled": { about: "capture", meaning: "The sample rate is too low for the bus. Faults that may result from that are not blamed on the firmware.", explains: ALL_TRAFFIC, caveat: "The sample rate is too low, so this picture may be wrong." },
  "dc-inferred": { about: "capture", meaning: "A table of SPI bytes has no D/C, so it is inferred from the chip's commands. It is a warning if lcdscope had to guess.", explains: ALL_TRAFFIC, caveat: "D/C was inferred, so the screen shows this only if the real D/C line is right." },
  "pins-swapped": { about: "wires", meaning: "Pins or data lines seem to be swapped, compared with their names or with `--pins`.", explains: ALL_TRAFFIC, caveat: UNLESS_PROBES },
  "bus-stuck": { about: "wires", meaning: "SDA or SCL is held low.", explains: ALL_TRAFFIC, midRun: true },
  "no-clock": { about: "wires", meaning: "The clock or strobe never pulses, or stops.", explains: ALL_TRAFFIC },
  "reset-held": { about: "wires", meaning: "Reset is low while the firmware sends.", explains: ALL_TRAFFIC },
  "cs-inactive": { about: "wires", meaning: "Chip select is inactive while the firmware sends.", explains: ALL_TRAFFIC, caveat: UNLESS_PROBES },
  "data-stuck": { about: "wires", meaning: "A data line never changes, stops changing, or is shorted to another.", explains: ALL_TRAFFIC, caveat: MISREAD },
  "init-lost": { about: "wires", meaning: "The display stops acknowledging and later comes back, and the firmware does not initialise it again.", explains: ["i2c-nack"], midRun: true },
  "i2c-nack": { about: "wires", meaning: "The display does not acknowledge its address or its bytes.", explains: ALL_TRAFFIC, caveat: AS_MEANT },
  "cs-stuck": { about: "wires", meaning: "One of several chip selects never changes.", explains: ["ram-unwritten", ...DOWNSTREAM] },
  "spi-mode": { about: "wires", meaning: "Data changes on the clock edge at which the display reads it.", explains: ALL_TRAFFIC, caveat: MISREAD },
  "partial-word": { about: "wires", meaning: "A transfer ends inside a word, or has one clock pulse too many or too few.", explains: ALL_TRAFFIC, midRun: true, caveat: "This picture shows the words as the chip received them, without the incomplete ones." },
  "i2c-control-byte": { about: "wires", meaning: "I2C control bytes are missing or misused.", explains: ALL_TRAFFIC },
  "dc-stuck": { about: "wires", meaning: "The D/C line (also called A0 or RS) is stuck or inverted.", explains: ALL_TRAFFIC },
  "bit-order": { about: "wires", meaning: "The bits of each word are in reverse order.", explains: ALL_TRAFFIC, caveat: UNLESS_PROBES },
  "line-inverted": { about: "wires", meaning: "The data lines or the strobe are inverted.", explains: ALL_TRAFFIC },
  "backpack-wiring": { about: "wires", meaning: "The driver is for a different backpack wiring than the one given.", explains: ALL_TRAFFIC },
  "dc-early": { about: "wires", meaning: "D/C changes in the middle of a byte.", explains: ["foreign-traffic", ...DOWNSTREAM], midRun: true },
  "foreign-traffic": { about: "wires", meaning: "Another device's traffic arrives while the display is selected.", explains: DOWNSTREAM, midRun: true },
  "reset-glitch": { about: "wires", meaning: "A pulse on the reset pin clears the chip's settings, and the firmware continues without a new initialisation.", explains: DOWNSTREAM, midRun: true },
  "wrong-chip": { about: "words", meaning: "The firmware is written for a different controller.", explains: ["foreign-traffic", "unknown-command", "reserved-value", "command-cut-short", ...DOWNSTREAM] },
  "nibble-phase": { about: "words", meaning: "The 4-bit interface is one nibble out of step.", explains: DOWNSTREAM, midRun: true },
  "byte-pairing": { about: "words", meaning: "A lost or extra byte misaligns 16-bit words or pixels.", explains: ["pixel-byte-order", "ram-unwritten", ...DOWNSTREAM], midRun: true },
  "rw-high": { about: "words", meaning: "R/W stays high, so the display treats writes as reads.", explains: DOWNSTREAM },
  "unexplained": { about: "words", meaning: "The traffic becomes invalid part-way through, and the cause is not known.", explains: ["unknown-command", "reserved-value", "command-cut-short"], midRun: true, caveat: "The traffic becomes invalid part-way through, so this picture may be wrong." },
  "test-mode": { about: "words", meaning: "A test or programming mode is entered and never left.", explains: DOWNSTREAM },
  "sleep": { about: "state", meaning: "The chip is left in sleep, standby or power save." },
  "display-off": { about: "state", meaning: "The display is left switched off." },
  "lcd-power-off": { about: "state", meaning: "The circuits that make the drive voltage are left off." },
  "all-pixels-on": { about: "state", meaning: "Every pixel is forced on." },
  "picture-hidden": { about: "state", meaning: "A mode is left on in which the screen shows something other than the picture." },
  "busy-stuck": { about: "state", meaning: "E-paper's BUSY pin never shows ready again.", explains: ["no-refresh", "ram-unwritten", "blank-picture"], caveat: "BUSY never ends, so the panel may not show this." },
  "no-refresh": { about: "state", meaning: "E-paper RAM is written, and the panel is never refreshed.", explains: ["ram-unwritten", "blank-picture"] },
  "pixel-format": { about: "words", meaning: "The data has a different colour depth than the chip is set to.", explains: ["window-overrun", "pixel-byte-order", "ram-unwritten", "off-panel"] },
  "addressing-mode": { about: "words", meaning: "The data is laid out for a different addressing mode than the chip is set to.", explains: ["window-overrun", "address-range", "ram-unwritten", "off-panel", "blank-picture"] },
  "window-overrun": { about: "words", meaning: "The data does not fit its address window.", explains: ["pixel-byte-order", "ram-unwritten"] },
  "chain-length": { about: "words", meaning: "The data is for a chain of a different length." },
  "frame-gap": { about: "words", meaning: "A pause cuts an LED strip's frame in two, or is too short to end one." },
  "idles-high": { about: "wires", meaning: "An LED strip's line is high before a frame, and the first LED reads that as a bit.", explains: ["frame-gap"] },
  "line-length": { about: "words", meaning: "Some lines of a raster or a HUB75 panel have a different length from the others." },
  "frame-length": { about: "words", meaning: "The number of lines of a raster changes from frame to frame." },
  "ghosting": { about: "picture", meaning: "LEDs are lit briefly with another row's or digit's data." },
  "flicker": { about: "picture", meaning: "A scanned display is refreshed less than 50 times a second." },
  "uneven-scan": { about: "picture", meaning: "One row or digit is lit more than twice as long as another." },
  "i2c-truncated": { about: "words", meaning: "Transfers stop at the size of the host's I2C buffer.", explains: ["short-write", "ram-unwritten", "off-panel", "blank-picture"] },
  "short-write": { about: "words", meaning: "The data ends before its address window is full.", explains: ["ram-unwritten"] },
  "pixel-byte-order": { about: "picture", meaning: "The two bytes of each pixel seem to be swapped." },
  "write-while-scrolling": { about: "words", meaning: "RAM is written while the chip scrolls it." },
  "supply-range": { about: "board", meaning: "The supply that `--vdd` gives is outside the chip's range." },
  "vlcd-out-of-range": { about: "state", meaning: "Contrast, bias and booster settings ask for a voltage outside the datasheet's range." },
  "text-into-cgram": { about: "words", meaning: "Text is written into the memory for custom characters (CGRAM).", explains: ["blank-picture"] },
  "ram-unwritten": { about: "picture", meaning: "The screen shows RAM that was never written." },
  "busy-write": { about: "words", meaning: "An instruction arrives while the one before is still executing.", explains: ["exec-margin", "no-refresh", "state", "picture"], midRun: true, caveat: "The chip was busy for some of this, so the screen may lack parts of it." },
  "reset-too-short": { about: "board", meaning: "The reset pulse, or the wait after it, is shorter than the datasheet's.", explains: ["init-wait"], caveat: "The chip may have missed its first commands, and then shows none of this." },
  "logic-level": { about: "board", meaning: "The bus voltages are wrong for the supply." },
  "command-cut-short": { about: "words", meaning: "A command of several bytes lacks some of them." },
  "resistor-ratio-unset": { about: "state", meaning: "The regulator is on, but its resistor ratio was never set." },
  "vlcd-low": { about: "state", meaning: "Contrast is at its maximum and the drive voltage is still low." },
  "display-shift": { about: "words", meaning: "The entry mode shifts the display while text is written.", explains: ["blank-picture", "off-panel"] },
  "off-panel": { about: "picture", meaning: "Pixels or text are written where the panel does not show them.", explains: ["ram-unwritten"] },
  "panel-mismatch": { about: "picture", meaning: "A size, offset or scan setting is for a different panel.", explains: ["off-panel", "ram-unwritten"] },
  "colour-mismatch": { about: "picture", meaning: "The inversion or the colour order is wrong for the module." },
  "blank-picture": { about: "picture", meaning: "The last picture is blank, or was cleared." },
  "backlight-off": { about: "state", meaning: "A backpack or a backlight driver leaves the backlight off." },
  "address-range": { about: "words", meaning: "An address lies outside display RAM, or a window ends before it starts.", explains: ["blank-picture", "ram-unwritten"] },
  "unknown-command": { about: "words", meaning: "An opcode is not in the chip's command table." },
  "reserved-value": { about: "words", meaning: "A field has a value that the datasheet reserves." },
  "read-mismatch": { about: "words", meaning: "A value read from the chip differs from the expected one." },
  "invalid-read": { about: "words", meaning: "The firmware makes a read that the chip does not support." },
  "burns-memory": { about: "words", meaning: "A command programs one-time memory, which cannot be undone." },
  "clock-idles-low": { about: "board", meaning: "Without chip select, this chip often needs the clock to idle high." },
  "init-wait": { about: "words", meaning: "A wait is shorter than in the datasheet's power-up sequence." },
  "power-sequence": { about: "words", meaning: "The power-up, sleep or power-down sequence differs from the datasheet's." },
  "clock-too-fast": { about: "board", meaning: "The bus clock is faster than the chip is rated for.", caveat: "The clock is too fast, so the chip may not have latched what this shows." },
  "timing-limit": { about: "board", meaning: "The chip is not certain, but a timing limit is broken on every likely one." },
  "exec-margin": { about: "words", meaning: "A wait is long enough for a typical chip, but not for one with a slow oscillator." },
  "no-traffic": { about: "words", meaning: "The capture holds no words for the display." },
  "glitches": { about: "board", meaning: "Spikes of one sample, or the pulses that `--glitch` asks for, were removed.", caveat: "Spikes were removed. If the chip saw them too, the display showed something else." },
  "recovered-edges": { about: "wires", meaning: "Edges fell in the same sample, or a line dipped briefly. They were read in the way that the protocol requires." },
  "picture-guessed": { about: "board", meaning: "The colours of an e-paper picture depend on a guess about its inks or its waveform.", caveat: "The colours of this picture are a guess." },
  "not-modelled": { about: "picture", meaning: "The firmware uses a feature whose effect the picture does not show." },
  "raster-mode": { about: "board", meaning: "A raster's size, rates, porches and polarities, to compare with the panel's datasheet." },
  "panel-assumed": { about: "board", meaning: "The bus does not show how the LEDs or segments are laid out; this says what was assumed." },
  "pins-guessed": { about: "board", meaning: "The capture does not show the order of some data lines, so it is a guess.", caveat: "The order of the data lines is a guess, so the colours may be wrong." },
  "padded-parameters": { about: "words", meaning: "Parameters are sent as 16 bits, as a board with a shift register needs." },
  "recovered-picture": { about: "board", meaning: "No chip is known; the picture is recovered from the layout of the data.", caveat: "This picture is recovered from the data, without a chip model." },
  "contrast-low": { about: "state", meaning: "With `--symptom`: the contrast may be too low for the panel." },
  "picture-unchanged": { about: "picture", meaning: "With `--symptom`: the firmware stops sending new pictures." },
  "not-in-traffic": { about: "board", meaning: "With `--symptom`: nothing in the capture causes it." },
  "capture-partial": { about: "wires", meaning: "The capture misses the initialisation, or begins or ends inside a transfer." },
});
