import { checkBoolean, checkOptions, DrossError, invalid } from '@dross/core-types/protocol';
import { type Column, COLUMNS, readCell } from './readers.js';

/** How {@link pgTypes} and {@link postgresTypes} read rows. */
export interface PgTypesOptions {
  /** With `false`, the driver reads `json` and `jsonb` itself, with `JSON.parse`, which rounds long numbers. */
  readonly json?: boolean | undefined;
  /**
   * With `true`, a `daterange`, `tsrange` or `tstzrange` is an `Interval`. A range that is empty, lacks an end or
   * has other bounds than `[)` is then unreadable. By default a range is text.
   */
  readonly ranges?: boolean | undefined;
  /**
   * What becomes of a cell that has no counterpart, such as `infinity`. By default it throws, which fails its query.
   * With `'text'` it is Postgres's own text. pg-cursor and pg-query-stream need that, because a throw from a parser
   * there ends the process.
   */
  readonly unreadable?: 'throw' | 'text' | undefined;
}

/** The columns that are read under `options`, each with a `read` that treats an unreadable cell as they say. */
export function columnsFor(options: PgTypesOptions = {}): Column[] {
  checkOptions(options, ['json', 'ranges', 'unreadable']);
  const { json = true, ranges = false, unreadable = 'throw' } = options;
  checkBoolean('json', json);
  checkBoolean('ranges', ranges);
  if (!['throw', 'text'].includes(unreadable))
    throw invalid('unreadable must be "throw" or "text"', unreadable);

  const read = unreadable === 'text' ? readOrKeep : readCell;
  return COLUMNS.filter(({ option }) => option === undefined || { json, ranges }[option]).map((column) => ({
    ...column,
    read: (text) => read(column, text),
  }));
}

function readOrKeep({ read }: Column, text: string): unknown {
  try {
    return read(text);
  } catch (error) {
    if (error instanceof DrossError) return text;
    throw error;
  }
}
