/** Notes how an object stands, passes on what it holds, and returns what puts it back so. */
function keep(object: object, visit: (value: unknown) => void): () => void {
  if (ArrayBuffer.isView(object)) {
    const bytes = new Uint8Array(object.buffer, object.byteOffset, object.byteLength);
    const kept = bytes.slice();
    return () => bytes.set(kept);
  }
  if (object instanceof Map || object instanceof Set) {
    const kept = [...object.entries()];
    for (const [, value] of kept) visit(value);
    return () => {
      object.clear();
      for (const [key, value] of kept) object instanceof Map ? object.set(key, value) : object.add(value);
    };
  }
  const fields = object as Record<string, unknown>;
  const kept = Object.entries(fields);
  const { length } = fields;
  for (const [, value] of kept) visit(value);
  return () => {
    if (Array.isArray(object)) object.length = length as number;
    for (const [key, value] of kept) if (!Object.is(fields[key], value)) fields[key] = value;
    for (const key of Object.keys(fields).slice(kept.length)) delete fields[key];
  };
}

/**
 * Runs `action`, and then undoes what it did to all that `root` holds, short of the `constants`. Objects are put back
 * in place, so callbacks that refer to them stay good. A variable that only a closure holds is out of its reach.
 */
export function rehearse<T>(root: object, constants: readonly object[], action: () => T): T {
  const seen = new Set<unknown>([root, ...constants]);
  const objects = [root];
  const visit = (value: unknown) => {
    if (typeof value === "object" && value !== null && seen.size < seen.add(value).size) objects.push(value);
  };
  const undoes: (() => void)[] = [];
  for (const object of objects) undoes.push(keep(object, visit));
  try {
    return action();
  } finally {
    for (const undo of undoes) undo();
  }
}
