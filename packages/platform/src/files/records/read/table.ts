// From the cells of one row to its record.
import { parseJson } from '@dross/core-types';
import { describe, ok, type Result, unshare } from '@dross/core-types/protocol';
import type { ShapeIssue } from '@dross/core-types/shape';
import {
  AFTER_ANY_COMMA,
  AFTER_GROUP_COMMA,
  type Column,
  filledLength,
  isBlank,
  maySplitNumber,
  namesIn,
  placesOf,
  unguard,
} from './columns.js';
import { type Problem, problemOf } from './faults.js';
import { hasFooterMark, mayBeFooter } from './footer.js';
import { Ambiguous, numberReader } from './numbers.js';
import type { Settings } from './options.js';
import type { Rows } from './rows.js';
import type { RecordLayout } from './types.js';

/** A row that gives no record. */
export type Refusal = Problem & { readonly mayBeFooter?: boolean };

const OTHER_HEADER: Problem = {
  code: 'parse_error',
  reason: 'Another header starts here, with the columns in other places. Read the exports one by one',
  isFatal: true,
};

export class Table {
  readonly #separator: string;
  readonly #names: readonly string[] | undefined;
  readonly #readers: readonly ((cell: string) => unknown)[];
  /** The cells of a full row, those that it usually has with blank ones, and those that it cannot do without. */
  readonly #width: number;
  readonly #usualWidth: number;
  readonly #leastWidth: number;

  constructor(
    private readonly settings: Settings,
    { separator, names, width }: RecordLayout,
    private readonly columns: readonly Column[],
  ) {
    const widthOf = (some: readonly Column[]): number =>
      some.reduce((most, { place }) => Math.max(most, place + 1), 0);
    this.#separator = separator!;
    this.#names = names;
    this.#readers = columns.map((column) => cellReader(column, separator!));
    this.#width = Math.max(names === undefined ? width! : filledLength(names), widthOf(columns));
    this.#usualWidth = width!;
    this.#leastWidth = widthOf(columns.filter(({ isOptional }) => !isOptional));
  }

  /** `cells` are the latest of `rows`, and not all blank. */
  read(cells: readonly string[], rows: Rows): Result<unknown> | Refusal | 'header' {
    if (cells[0]!.trim() === this.#names?.[0] && this.#repeatsHeader(cells)) return 'header';
    const { columns, settings } = this;
    const values = new Array<unknown>(columns.length);
    let problem = cells.length === this.#width ? undefined : this.#checkWidth(cells, rows.hasBreak);
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index]!;
      const cell = column.place < 0 ? undefined : cells[column.place];
      if (cell === undefined || isBlank(cell)) {
        values[index] = this.#blankValue(column, cells, rows);
        continue;
      }
      const value = (values[index] = this.#readers[index]!(unguard(cell, settings)));
      if (value instanceof Ambiguous) problem ??= ambiguity(column, value);
    }
    const result = settings.form?.readCells(values) ?? ok(this.#stringsOf(values));
    if (result.ok && problem === undefined) return result;

    const mismatch = result.ok ? undefined : problemOf(result.error, columns);
    const row = { cells, issues: mismatch?.issues ?? [], hasBreak: rows.hasBreak };
    return (
      this.#asHeader(cells) ?? {
        ...(problem ?? mismatch!),
        mayBeFooter: mayBeFooter(row, columns, this.#width),
      }
    );
  }

  #blankValue(
    { kind, place, isOptional, isNullable }: Column,
    cells: readonly string[],
    rows: Rows,
  ): unknown {
    const cell = cells[place];
    if (this.settings.form === undefined) return cell ?? '';
    if (cell === undefined) return undefined;
    if (isNullable) return null;
    // Quotes are the only way to write a blank text.
    return kind === 'text' && !isOptional && rows.isQuoted(cells, place) ? cell : undefined;
  }

  #stringsOf(values: readonly unknown[]): Record<string, string> {
    return Object.fromEntries(this.columns.map(({ key }, index) => [key, unshare(values[index] as string)]));
  }

  #checkWidth(cells: readonly string[], hasBreak: boolean): Problem | undefined {
    const { length } = cells;
    const mayBeSplit = (rest: RegExp): boolean =>
      this.#separator === ',' && maySplitNumber(cells, this.columns, rest);
    const quote = `Put a cell that holds ${describe(this.#separator)} in quotes`;
    let remark: string;
    if (length > this.#width) {
      if (filledLength(cells) <= this.#width && (length <= this.#usualWidth || !mayBeSplit(AFTER_ANY_COMMA)))
        return undefined;
      remark = `. ${quote}`;
    } else if (!hasBreak) remark = '. The file seems to be cut short';
    else if (mayBeSplit(AFTER_GROUP_COMMA)) remark = `, and a number seems to be cut in two. ${quote}`;
    else if (length < this.#leastWidth || (length === 1 && hasFooterMark(cells[0]!))) remark = '';
    else return undefined;
    const first = this.#names === undefined ? 'first row' : 'header';
    return {
      code: 'parse_error',
      reason: `The ${first} has ${this.#width} cells, but this row ${length}${remark}`,
    };
  }

  #repeatsHeader(cells: readonly string[]): boolean {
    const names = namesIn(cells, this.settings);
    return (
      filledLength(names) <= this.#names!.length &&
      this.#names!.every((name, place) => name === (names[place] ?? ''))
    );
  }

  /** Where exports are joined, a header may come again in another spelling, or with its columns moved. */
  #asHeader(cells: readonly string[]): 'header' | Problem | undefined {
    if (this.#names === undefined) return undefined;
    const names = namesIn(cells, this.settings);
    const places = this.columns.map(({ name }) => (typeof name === 'string' ? placesOf(name, names) : []));
    const isHeader =
      places.some(({ length }) => length > 0) &&
      this.columns.every(({ isDemanded }, index) => !isDemanded || places[index]!.length > 0);
    if (!isHeader) return undefined;
    const isAlike = this.columns.every(({ place }, index) =>
      place < 0 ? places[index]!.length === 0 : places[index]!.includes(place),
    );
    return isAlike ? 'header' : OTHER_HEADER;
  }
}

function cellReader(column: Column, separator: string): (cell: string) => unknown {
  if (column.kind === 'number' || column.kind === 'money') return numberReader(column, separator);
  if (column.kind !== 'nested') return (cell) => cell;
  return (cell) => (/^\s*[[{]/.test(cell) ? parseJson(cell).valueOr(cell) : cell);
}

function ambiguity({ key, name }: Column, { reason }: Ambiguous): Problem {
  const issues: ShapeIssue[] = [{ path: [key], message: reason, code: 'unreadable' }];
  const advice = 'Say which with the option locale, such as "de-DE" or "en-US"';
  return { code: 'type_mismatch', reason, advice, option: 'locale', name, issues };
}
