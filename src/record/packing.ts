// Whole numbers as the steps between them, with equal steps folded into runs. It is many times faster than deflate,
// and leaves little for deflate to do.
//
// A step's first byte holds MORE, NEGATIVE, REPEATS and five bits of its size; each further byte, MORE and seven bits.
// With REPEATS, a count follows.

const [MORE, NEGATIVE, REPEATS] = [0x80, 0x40, 0x20];
const LONGEST_STEP_BYTES = 9;

let scratch = new Uint8Array(0);

function putCount(count: number, from: number): number {
  let rest = count;
  let at = from;
  // Bitwise operators keep the low bits of any whole number, but a shift would lose the high ones.
  for (; rest >= MORE; rest = Math.floor(rest / MORE)) scratch[at++] = (rest & 0x7f) | MORE;
  scratch[at] = rest;
  return at + 1;
}

export function pack(values: Int32Array | Float64Array): Uint8Array {
  if (scratch.length < values.length * LONGEST_STEP_BYTES) scratch = new Uint8Array(values.length * LONGEST_STEP_BYTES);
  let at = 0;
  for (let i = 0, last = 0; i < values.length; last = values[i - 1]) {
    const first = i;
    const step = values[i++] - last;
    while (i < values.length && values[i] - values[i - 1] === step) i++;
    const size = Math.abs(step);
    scratch[at++] = (size >= 32 ? MORE : 0) | (step < 0 ? NEGATIVE : 0) | (i - first > 1 ? REPEATS : 0) | (size & 31);
    if (size >= 32) at = putCount(Math.floor(size / 32), at);
    if (i - first > 1) at = putCount(i - first, at);
  }
  return scratch.slice(0, at);
}

export function unpack<Values extends Int32Array | Float64Array>(bytes: Uint8Array, values: Values): Values {
  let at = 0;
  const takeCount = () => {
    let count = 0;
    for (let weight = 1; at < bytes.length; weight *= MORE) {
      count += (bytes[at] & 0x7f) * weight;
      if (bytes[at++] < MORE) break;
    }
    return count;
  };
  for (let i = 0, last = 0; at < bytes.length; ) {
    const head = bytes[at++];
    const size = (head & 31) + (head & MORE ? takeCount() * 32 : 0);
    const step = head & NEGATIVE ? -size : size;
    const end = Math.min(values.length, i + (head & REPEATS ? takeCount() : 1));
    for (; i < end; i++) {
      last += step;
      values[i] = last;
    }
  }
  return values;
}
