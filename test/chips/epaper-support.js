import { bench, repeat } from "./bench.js";

export const [BLACK, DARK, LIGHT, WHITE] = [0x000000, 0x555555, 0xaaaaaa, 0xffffff];
export const [RED, YELLOW, GREEN, BLUE, ORANGE] = [0xff0000, 0xffff00, 0x00ff00, 0x0000ff, 0xff8000];

/** A chip after a reset and these steps, with its reset pin captured. */
export const afterReset = (chip, ...steps) =>
  bench(chip, { masks: { rst: 1 } })
    .reset()
    .send(...steps);

/** What the paper shows at the first pixels of a row of RAM. */
export const row = ({ model }, count, y = 0) => Array.from({ length: count }, (_, x) => model.shown(x, y));

export const padded = (bytes, length) => [...bytes, ...repeat(0, length - bytes.length)];
export const guessOf = (paper) => paper.findings.find(({ code }) => code === "picture-guessed")?.severity;
