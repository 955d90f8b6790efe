import { orElse } from "../base/or-else.js";
import { byId, clamp, keys, track } from "./dom.js";

/** Shares of the room, in per cent. */
const [LEAST, MOST, KEY_STEP] = [15, 85, 2];
/** Those of the display's own column, for a picture of more than NARROW_WIDTH pixels across, and for others. */
const [WIDE_SHARE, NARROW_SHARE, NARROW_WIDTH] = [37, 29, 360];
/** What fits in the upper panes of a 1366x768 screen. */
const MOST_ROWS = 200;

/** Storage can be forbidden to a page from a file, and then sizes last only while it is open. */
const withStorage = <T>(use: (storage: Storage) => T) => orElse(undefined, () => use(localStorage));

const storageKey = (splitter: HTMLElement) => `lcdscope-share-${splitter.parentElement?.id}`;

/** The share that the user gave it, else its default. */
function applyShare(
  splitter: HTMLElement,
  wanted = withStorage((storage) => storage.getItem(storageKey(splitter))),
): void {
  splitter.ariaValueNow = wanted ?? splitter.dataset.share ?? null;
  splitter.parentElement?.style.setProperty("--share", `${splitter.ariaValueNow}%`);
}

/** A picture with more rows than the upper panes have pixels gets a column of its own, as high as the window. */
export function arrangePanes(picture: { width: number; height: number } | undefined): void {
  const { width = 1, height = 0 } = picture ?? {};
  const isTall = height > MOST_ROWS || (height > width && 2 * height > MOST_ROWS);
  const [report, splitter] = [byId("report"), byId("side-splitter")];
  splitter.dataset.share = String(width > NARROW_WIDTH ? WIDE_SHARE : NARROW_SHARE);
  applyShare(splitter);
  if (report.classList.contains("tall") === isTall) return;
  report.classList.toggle("tall", isTall);
  (isTall ? report : byId("upper")).prepend(byId("display"));
}

/** Lets a separator share out its parent between the panes on either side. A double click restores the default. */
export function makeSplitter(splitter: HTMLElement): void {
  const parent = splitter.parentElement as HTMLElement;
  const set = (wanted: number) => {
    const share = String(Math.round(clamp(wanted, LEAST, MOST) * 10) / 10);
    withStorage((storage) => storage.setItem(storageKey(splitter), share));
    applyShare(splitter, share);
  };
  const step = (by: number) => () => set(Number(splitter.ariaValueNow) + by);
  const [less, more] = [step(-KEY_STEP), step(KEY_STEP)];
  splitter.onkeydown = keys({ ArrowLeft: less, ArrowUp: less, ArrowRight: more, ArrowDown: more });
  splitter.ondblclick = () => {
    withStorage((storage) => storage.removeItem(storageKey(splitter)));
    applyShare(splitter);
  };
  splitter.onpointerdown = (press) =>
    track(press, ({ clientX, clientY }) => {
      const { left, top, width, height } = parent.getBoundingClientRect();
      set(100 * (splitter.ariaOrientation === "vertical" ? (clientX - left) / width : (clientY - top) / height));
    });
  applyShare(splitter);
}
