/** No such index. */
export const NOT_FOUND = -1;

/** The last index below `count` whose value is at most `wanted`; NOT_FOUND if there is none. */
export function lastAtOrBefore(values: ArrayLike<number>, wanted: number, count = values.length): number {
  let [low, high] = [-1, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Times that went through seconds or through a saved page are the same to within this. */
export const SLIVER = 0.01;

export interface Spans {
  times: Float64Array;
  ends: Float64Array;
}

/** The last of the spans that has begun by then; NOT_FOUND if there is none. */
export const lastBegun = ({ times }: Spans, time: number) => lastAtOrBefore(times, time + SLIVER);

/** The span that holds a moment; NOT_FOUND if there is none. */
export function spanAt(spans: Spans, time: number): number {
  const at = lastBegun(spans, time);
  return time <= spans.ends[at] + SLIVER ? at : NOT_FOUND;
}
