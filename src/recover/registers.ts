// Chips with index registers keep each edge of the window in a register of its own, or in a part of one.

/** One byte of a register: the low byte of its index, times 256, plus the byte's place in its value. */
export type Place = number;
/** The one or two bytes that hold a number, the high one first. */
export type Source = Place[];
/** Where the first and last address along one axis are held. */
export type Bounds = [first: Source, last: Source];
export type Write = [place: Place, byte: number];

export const placeOf = (index: number, offset: number): Place => (index & 255) * 256 + offset;

/** NaN while some of it was never written. */
export function numberIn(registers: ReadonlyMap<Place, number>, source: Source): number {
  return source.reduce((value, place) => value * 256 + (registers.get(place) ?? Number.NaN), 0);
}
