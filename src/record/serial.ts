import { strFromU8, strToU8 } from "fflate";
import { concat } from "../capture/bytes.js";
import { pack, unpack } from "./packing.js";

// A value with typed arrays in it, as bytes: its JSON, a zero, and then the arrays, packed, each once.

interface Reference {
  /** Only format 2 has times. */
  $: "bytes" | "integers" | "times";
  /** Where its bytes lie, after the zero. */
  from: number;
  to: number;
  length: number;
  /** Times are whole picoseconds after this one. */
  first: number;
}

export function toBytes(whole: unknown): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const known = new Map<unknown, Omit<Reference, "first">>();
  const refer = (values: Uint8Array | Int32Array) => {
    const bytes = values instanceof Uint8Array ? values : pack(values);
    const reference = {
      $: bytes === values ? "bytes" : "integers",
      from: size,
      to: size + bytes.length,
      length: values.length,
    } as const;
    parts.push(bytes);
    size += bytes.length;
    known.set(values, reference);
    return reference;
  };
  // The holder's own value, since a Buffer has turned itself into JSON by the time that it is passed.
  const json = JSON.stringify(whole, function (this: Record<string, unknown>, key, plain) {
    const value = this[key];
    return value instanceof Uint8Array || value instanceof Int32Array ? (known.get(value) ?? refer(value)) : plain;
  });
  return concat([strToU8(`${json}\0`), ...parts]);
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
