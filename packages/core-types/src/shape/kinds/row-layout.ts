import type { RowNames } from './row.js';

/** Where the cells of a row belong, worked out once for all rows that have the same names, as those of a table do. */
export class RowLayout {
  /** For each of the shape's keys, the place of its name, or -1. */
  readonly #places: number[];
  /** False if several names stand for one key, where it depends on the cells which of them counts. */
  readonly isFixed: boolean = true;
  readonly hasUnknown: boolean = false;

  constructor(
    private readonly names: readonly string[],
    rowNames: RowNames,
  ) {
    this.#places = rowNames.arrange([], undefined).map(() => -1);
    for (const [place, name] of names.entries()) {
      const index = rowNames.arrange([[name, true]], undefined).indexOf(true);
      if (index < 0) this.hasUnknown = true;
      else if (this.#places[index] === -1) this.#places[index] = place;
      else this.isFixed = false;
    }
  }

  fits(names: readonly string[]): boolean {
    return names.length === this.names.length && names.every((name, place) => name === this.names[place]);
  }

  arrange(row: Readonly<Record<string, unknown>>): unknown[] {
    return this.#places.map((place) => (place < 0 ? undefined : row[this.names[place]!]));
  }
}
