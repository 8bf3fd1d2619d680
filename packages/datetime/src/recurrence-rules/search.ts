// What the searches of this folder share. Each runs in either direction, and includes the place where it begins.

/** Toward the future, or toward the past. */
export type Direction = 1 | -1;

/** The nearest member of a set from `from` on. If there is none, it is infinitely far in that direction. */
export type Search = (from: number, direction: Direction) => number;

/** A rule as days with times, without regard to its start, COUNT and UNTIL. */
export interface DayPlan {
  /** The nearest day that may have times. There is no need to look beyond the day `limit`. */
  searchDay(from: number, direction: Direction, limit: number): number;
  /** The sorted seconds since midnight, on a day that `searchDay` gave. */
  timesOn(day: number): readonly number[];
}

export function isBeyond(value: number, limit: number, direction: Direction): boolean {
  return direction > 0 ? value > limit : value < limit;
}

export function nearer(a: number, b: number, direction: Direction): number {
  return isBeyond(a, b, direction) ? b : a;
}

export function searchSorted(sorted: readonly number[], from: number, direction: Direction): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < from) low = middle + 1;
    else high = middle;
  }
  const index = direction > 0 || sorted[low] === from ? low : low - 1;
  return index >= 0 && index < sorted.length ? sorted[index]! : direction * Infinity;
}

/** The nearest number that is a whole number of steps away from `origin`. */
export function searchSteps(origin: number, step: number, from: number, direction: Direction): number {
  return origin + direction * Math.ceil((direction * (from - origin)) / step) * step;
}

export function sortedSet(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** The index of a position such as 1 for the first or -1 for the last. It may lie outside the length. */
export function indexOf(position: number, length: number): number {
  return position > 0 ? position - 1 : length + position;
}

/** The sorted indexes of those positions that lie within the length. */
export function indexesOf(positions: readonly number[], length: number): number[] {
  const indexes = positions.map((position) => indexOf(position, length));
  return sortedSet(indexes.filter((index) => index >= 0 && index < length));
}
