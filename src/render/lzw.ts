// GIF's compression. omggif's keeps its table in an object, and takes two seconds over fifty frames of a TFT.

const MOST_CODES = 4096;
const BLOCK = 255;

/** By a code and the index after it: the code for both, or 0. */
let longer: Uint16Array | undefined;

/** Codes that grow from `depth + 1` bits, packed low bit first. */
function compress(indexes: Uint8Array, depth: number): Uint8Array {
  longer ??= new Uint16Array(MOST_CODES << 8);
  const table = longer;
  const keys = new Int32Array(MOST_CODES);
  const out = new Uint8Array(indexes.length * 2 + 8);
  const clear = 1 << depth;
  let next = clear + 2;
  let width = depth + 1;
  let size = 0;
  let bits = 0;
  let bitCount = 0;
  const put = (code: number) => {
    bits |= code << bitCount;
    for (bitCount += width; bitCount >= 8; bitCount -= 8, bits >>= 8) out[size++] = bits;
  };
  const forget = () => {
    while (next > clear + 2) table[keys[--next]] = 0;
  };
  put(clear);
  let code = indexes[0];
  for (let at = 1; at < indexes.length; at++) {
    const key = (code << 8) | indexes[at];
    if (table[key] !== 0) {
      code = table[key];
      continue;
    }
    put(code);
    code = indexes[at];
    if (next === MOST_CODES) {
      put(clear);
      forget();
      width = depth + 1;
    } else {
      if (next >= 1 << width) width++;
      keys[next] = key;
      table[key] = next++;
    }
  }
  put(code);
  // A reader makes one more entry for that code, and may then expect a wider one.
  if (next >= 1 << width && next < MOST_CODES) width++;
  put(clear + 1);
  if (bitCount) out[size++] = bits;
  forget();
  return out.subarray(0, size);
}

/** A frame's image data, for indexes of `depth` bits. */
export function imageData(indexes: Uint8Array, depth: number): Uint8Array {
  const least = Math.max(2, depth);
  const codes = compress(indexes, least);
  const data = new Uint8Array(codes.length + Math.ceil(codes.length / BLOCK) + 2);
  data[0] = least;
  for (let from = 0, to = 1; from < codes.length; from += BLOCK, to += BLOCK + 1) {
    data[to] = Math.min(BLOCK, codes.length - from);
    data.set(codes.subarray(from, from + BLOCK), to + 1);
  }
  return data;
}
