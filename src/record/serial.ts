import { strFromU8, strToU8 } from "fflate";
import { pack, unpack } from "./packing.js";

// A value with typed arrays in it, as bytes: its JSON, a zero, and then the arrays, packed.

interface Reference {
  $: "bytes" | "integers" | "times";
  /** Where its bytes lie, after the zero. */
  from: number;
  to: number;
  length: number;
  /** Times are whole picoseconds after this one. */
  first: number;
}

function picoseconds(times: Float64Array): Float64Array {
  const since = new Float64Array(times.length);
  for (let i = 0; i < times.length; i++) since[i] = Math.round((times[i] - times[0]) * 1000);
  return since;
}

export function toBytes(whole: unknown): Uint8Array {
  const parts: [number, Uint8Array][] = [];
  let size = 0;
  const refer = ($: Reference["$"], values: ArrayLike<number>, bytes: Uint8Array): Reference => {
    const from = size;
    parts.push([from, bytes]);
    size += bytes.length;
    return { $, from, to: size, length: values.length, first: values[0] };
  };
  // The holder's own value, since a Buffer has turned itself into JSON by the time that it is passed.
  const json = JSON.stringify(whole, function (this: Record<string, unknown>, key, plain) {
    const value = this[key];
    if (value instanceof Uint8Array) return refer("bytes", value, value);
    if (value instanceof Int32Array) return refer("integers", value, pack(value));
    return value instanceof Float64Array ? refer("times", value, pack(picoseconds(value))) : plain;
  });
  const head = strToU8(`${json}\0`);
  const all = new Uint8Array(head.length + size);
  all.set(head);
  for (const [from, bytes] of parts) all.set(bytes, head.length + from);
  return all;
}

export function fromBytes(all: Uint8Array): unknown {
  const zero = all.indexOf(0);
  return JSON.parse(strFromU8(all.subarray(0, zero)), (_, value: Reference | null) => {
    if (!value?.$) return value;
    const bytes = all.subarray(zero + 1 + value.from, zero + 1 + value.to);
    if (value.$ === "bytes") return bytes;
    if (value.$ === "integers") return unpack(bytes, new Int32Array(value.length));
    return unpack(bytes, new Float64Array(value.length)).map((since) => value.first + since / 1000);
  });
}

export const toBase64 = (bytes: Uint8Array) => btoa(strFromU8(bytes, true));

export const fromBase64 = (text: string) => strToU8(atob(text), true);
