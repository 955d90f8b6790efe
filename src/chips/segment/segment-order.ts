import { digitShapes } from "../../base/glyphs.js";
import { bitOf, upTo } from "../../base/numbers.js";
import { type Board, digitBoard, digitsAt, type Snapshot } from "./board.js";

// Glass has its segments in any order. Once most digits have been shown, only one order makes digits of the bytes.

/** A byte is a digit by chance one time in ten, and there are 8! orders to be lucky in. */
const [DIGIT, ORDERS] = [Math.log2(128 / 13), Math.log2(40_320)];
/** One byte in five may be a sign, a letter or an icon. */
const [OTHERS, OTHER] = [1 / 5, 2];
/** Ten digits with and without a point, and some signs. */
const MOST_BYTES = 32;

/** The orders, as the bit of each of a to g, under which the most different digits appear. */
function bestOrders(bytes: number[]): { orders: number[][]; digits: number; others: number } {
  const shapes = [...digitShapes()];
  const having = upTo(7).map((segment) => shapes.reduce((set, [lit], i) => set | (((lit >> segment) & 1) << i), 0));
  let best = { orders: [] as number[][], digits: 0, others: 0 };
  /** `open` has, for each byte, the shapes that it can still be. */
  const extend = (order: number[], open: number[]) => {
    const others = open.filter((set) => set === 0).length;
    if (others > OTHERS * bytes.length) return;
    if (order.length < 7) {
      const lit = having[order.length];
      for (const bit of upTo(8).filter((each) => !order.includes(each)))
        extend(
          [...order, bit],
          open.map((set, i) => set & ((bytes[i] >> bit) & 1 ? lit : ~lit)),
        );
      return;
    }
    const digits = new Set(open.filter(Boolean).map((set) => shapes[bitOf(set)][1])).size;
    if (digits > best.digits) best = { orders: [], digits, others };
    if (digits === best.digits) best.orders.push(order);
  };
  extend(
    [],
    bytes.map(() => (1 << shapes.length) - 1),
  );
  return best;
}

/** The board on which the bytes are digits; undefined unless one order alone does that, and saves `leastBits`. */
export function boardByOrder(history: Snapshot[], leastBits: number): Board | undefined {
  const isEnough = (digits: number, others = 0) => DIGIT * digits - OTHER * others - ORDERS >= leastBits;
  const bytes = [...new Set(history.flatMap((ram) => [...ram]))].filter(Boolean);
  if (bytes.length > MOST_BYTES || !isEnough(Math.min(10, bytes.length))) return undefined;
  const { orders, digits, others } = bestOrders(bytes);
  if (orders.length !== 1 || !isEnough(digits, others)) return undefined;
  const order = [...orders[0], ...upTo(8).filter((bit) => !orders[0].includes(bit))];
  const used = upTo(history[0].length).filter((address) => history.some((ram) => ram[address]));
  const changes = (address: number) =>
    history.filter((ram, i) => i > 0 && ram[address] !== history[i - 1][address]).length;
  // A counter's fastest digit is the rightmost.
  const addresses = changes(used[0]) > changes(used[used.length - 1]) + 1 ? used.reverse() : used;
  const description = `digits at the addresses ${addresses.join(",")}, with segments a to g and the decimal point on bits ${order.join(",")}`;
  return digitBoard(`${used.length}-digit`, description, digitsAt(addresses, order));
}
