// Solomon Systech's AC tables have the same rows on every chip, so a chip gives the figures that differ between them.

export const OLED = {
  levels: [[3, 0.6, 2.4]],
  traits: "mayNotAcknowledge",
  buses: { i2c: { addresses: [0x3c, 0x3d] } },
};

const SHARED_ROWS = {
  i2c: "tcycle 2500, tHSTART 600, tHD 300, tSD 100, tSSTART 600, tSSTOP 600, tR ≤300, tF ≤300, tIDLE 1300",
  spi3: "",
  spi4: "",
  8080: "tAH 0, tDHR 20, tOH ≤70, tPWLW 60, tPWHR 60, tPWHW 60, tCS 0, tCSH 0, tCSF 20, tcycle write 300, tcycle read 300",
  6800: "tAH 0, tDHR 20, tOH ≤70, PWCSL write 60, PWCSH read 60, PWCSH write 60, tDSW 40",
};

export const CYCLE_300 = "tcycle write 300, tcycle read 300";

export function solomonTiming(reset, slope, buses) {
  const rows = (bus) => [SHARED_ROWS[bus], buses[bus], reset, bus === "i2c" ? "" : `tR ≤${slope}, tF ≤${slope}`];
  return Object.fromEntries(Object.keys(buses).map((bus) => [bus, rows(bus).join()]));
}

/** A row for each value of the scroll interval, which is at "#" in the command. */
export const intervals = (command, frames) =>
  frames.map((count, code) => `?${command.replace("#", code)} | SCROLL_STEP ${count} frames`).join("\n");
