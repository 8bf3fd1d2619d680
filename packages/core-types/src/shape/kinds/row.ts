// Text by name: a CSV row, a form, a query string.
import { foldName } from '../../records/form.js';
import { unshare } from '../../protocol/unshare.js';
import { fieldsOf, isOrdinary } from '../input.js';
import { isNullable, isOptional, leadsTo, type Part } from '../part.js';

export type Column = readonly [name: string, cell: unknown];

/** The names and cells of an object, or of whatever yields pairs, as `URLSearchParams` and `Headers` do. */
export function columnsOf(row: unknown): readonly Column[] | undefined {
  if (typeof row !== 'object' || row === null || Array.isArray(row)) return undefined;
  if (Symbol.iterator in row) {
    const pairs = [...(row as Iterable<unknown>)];
    return pairs.every((pair) => Array.isArray(pair) && typeof pair[0] === 'string')
      ? (pairs as Column[]).map(([name, cell]) => [unshare(name), cell])
      : undefined;
  }
  const fields = fieldsOf(row);
  return fields && Array.from(fields.keys(), (name) => [name, fields.get(name)]);
}

export function isBlank(cell: unknown): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

/** What a cell stands for. There is no other way to write null in one than to leave it blank. */
export function fromCell(part: Part, cell: unknown): unknown {
  if (cell === undefined || !(isBlank(cell) || isSkippedGroup(part, cell))) return cell;
  return isNullable(part) ? null : undefined;
}

/** A form gives an optional object, such as a second address, as blank cells even where it needs some of them. */
function isSkippedGroup(part: Part, cell: unknown): boolean {
  if (!isOrdinary(cell) || !Object.values(cell).every(isBlank) || isRequired(part)) return false;
  const group = innermost(part);
  return (
    group.kind === 'object' &&
    [...group.fields].some(([key, field]) => Object.hasOwn(cell, key) && isRequired(field))
  );
}

/** False for a validator, which may take a missing value. */
function isRequired(part: Part): boolean {
  return !isOptional(part) && !isNullable(part) && !leadsTo(part, ({ kind }) => kind === 'validator');
}

function innermost(part: Part): Part {
  if (part.kind === 'lazy') return innermost(part.resolve());
  return 'inner' in part ? innermost(part.inner) : part;
}

/** Names come from outside, so only this many are remembered. */
const MAX_NAMES = 1024;

/** Finds a shape's keys among the names of rows. */
export class RowNames {
  /** The index of the key that a name stands for, or -1. */
  readonly #indexes = new Map<string, number>();

  constructor(private readonly keys: readonly string[]) {}

  /**
   * The cell for each key, or an array where several names stand for one. A name that is spelt as the key is
   * hides the others, as `PATH` does `Path`.
   */
  arrange(columns: readonly Column[], onUnknown: ((name: string) => void) | undefined): unknown[] {
    const cells = new Array<unknown>(this.keys.length).fill(undefined);
    const isExact = new Array<boolean>(this.keys.length).fill(false);
    for (const [name, cell] of columns) {
      const index = this.#indexOf(name);
      if (index < 0) {
        if (name.trim() !== '' || !isBlank(cell)) onUnknown?.(name);
        continue;
      }
      const isSpeltSo = name === this.keys[index];
      if (isBlank(cells[index]) || (isSpeltSo && !isExact[index] && !isBlank(cell))) {
        cells[index] = cell;
        isExact[index] = isSpeltSo;
      } else if (isSpeltSo === isExact[index] && !isBlank(cell)) {
        cells[index] = [cells[index], cell].flat();
      }
    }
    return cells;
  }

  #indexOf(name: string): number {
    let index = this.#indexes.get(name);
    if (index !== undefined) return index;
    index = this.keys.indexOf(name);
    if (index < 0) index = this.keys.findIndex((key) => foldName(key) === foldName(name));
    if (this.#indexes.size === MAX_NAMES) this.#indexes.clear();
    this.#indexes.set(name, index);
    return index;
  }
}

/** A row whose names are not known beforehand. A repeated name gets an array, and `convert` drops with `undefined`. */
export function entriesOfRow(
  columns: readonly Column[],
  convert: (cell: unknown) => unknown,
): [string, unknown][] {
  const entries = new Map<string, unknown[]>();
  for (const [written, cell] of columns) {
    const [name, value] = [written.trim(), convert(cell)];
    if (value === undefined) continue;
    if (entries.get(name)?.push(value) === undefined) entries.set(name, [value]);
  }
  return Array.from(entries, ([name, cells]) => [name, cells.length === 1 ? cells[0] : cells]);
}
