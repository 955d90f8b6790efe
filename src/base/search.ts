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

/** Times that went through seconds, or were packed, are the same to within this. */
export const SLIVER = 0.01;
