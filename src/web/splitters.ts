import { clamp, keys, track } from "./dom.js";

/** Shares of the room, in per cent. */
const [LEAST, MOST, KEY_STEP] = [15, 85, 2];

/** Storage can be forbidden to a page from a file, and then sizes last only while it is open. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Lets a separator share out its parent between the panes on either side. A double click restores the default. */
export function makeSplitter(splitter: HTMLElement): void {
  const parent = splitter.parentElement as HTMLElement;
  const key = `lcdscope-${parent.id}`;
  const usual = Number(splitter.ariaValueNow);
  const set = (wanted: number) => {
    const share = Math.round(clamp(wanted, LEAST, MOST) * 10) / 10;
    splitter.ariaValueNow = String(share);
    parent.style.setProperty("--share", `${share}%`);
    withStorage((storage) => storage.setItem(key, String(share)));
  };
  const step = (by: number) => () => set(Number(splitter.ariaValueNow) + by);
  const [less, more] = [step(-KEY_STEP), step(KEY_STEP)];
  splitter.onkeydown = keys({ ArrowLeft: less, ArrowUp: less, ArrowRight: more, ArrowDown: more });
  splitter.ondblclick = () => set(usual);
  splitter.onpointerdown = (press) =>
    track(press, ({ clientX, clientY }) => {
      const { left, top, width, height } = parent.getBoundingClientRect();
      set(100 * (splitter.ariaOrientation === "vertical" ? (clientX - left) / width : (clientY - top) / height));
    });
  set(Number(withStorage((storage) => storage.getItem(key))) || usual);
}
