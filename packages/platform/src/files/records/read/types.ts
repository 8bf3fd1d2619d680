import type { Result } from '@dross/core-types';
import type { Shape, ShapeIssue, ShapeOptions } from '@dross/core-types/shape';
import type { FileError } from '../../../disk/failure.js';
import type { PathInput } from '../../../path/path.js';

/** A path, or the content: whole, or as a stream or another iterable of chunks. A string alone is a path. */
export type RecordSource =
  PathInput | Uint8Array | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** CSV with any separator, one JSON array, or JSON Lines. */
export type RecordFormat = 'csv' | 'json' | 'jsonl';

/** Options of `Files.readRecords`. In JSON, `locale` is for dates alone, and only `numberLocale` is for numbers. */
export interface RecordOptions extends ShapeOptions {
  /** The column or key of a field: a name, or a number from 1. Other fields go by their own name, in any case. */
  readonly columns?: Readonly<Record<string, string | number | undefined>> | undefined;
  /** False if the CSV has no header. `columns` are then numbers, and without them the fields come in their order. */
  readonly header?: boolean | undefined;
  /** By default the content decides. */
  readonly format?: RecordFormat | undefined;
  /** The character between cells. By default it is a comma, semicolon, tab or bar, or what a `sep=` line names. */
  readonly separator?: string | undefined;
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string | undefined;
  /** The key of the array in a JSON object, or the keys and indexes that lead to it. */
  readonly at?: string | number | readonly (string | number)[] | undefined;
  /** Allows comments and trailing commas in JSON. */
  readonly lenient?: boolean | undefined;
  /** `keep` leaves the `'` that guards a cell such as `'=1+1` from a spreadsheet. The default, `escape`, takes it off. */
  readonly formulas?: 'escape' | 'keep' | undefined;
  /**
   * Told of each line that is passed over and is not blank: a title, a repeated header or a footer. For a footer,
   * `error` is what the line would have been, had a record followed it.
   */
  readonly onSkip?:
    ((line: number, reason: 'title' | 'header' | 'footer', error?: RecordError) => void) | undefined;
  /** Ends the reading with `cancelled` as the last result. */
  readonly signal?: AbortSignal | undefined;
  /** Says that the source is a piece of the bytes from {@link Records.split}, so that nothing is detected. */
  readonly layout?: RecordLayout | undefined;
}

/** Options of `Files.readRecords` with a shape. */
export interface ShapedRecordOptions<T> extends RecordOptions {
  /** What each record must hold: an object shape, made by `shape` from `@dross/core-types/shape`. */
  readonly shape: Shape<T>;
}

/** What the start of a file says about the rest. It is plain data, which can go to a thread or through JSON. */
export interface RecordLayout {
  /** The format. */
  readonly format: RecordFormat;
  /** The line of the file on which the bytes start, counted from 1. Change it for each piece. */
  readonly line: number;
  /** Likewise the column, which errors in JSON name. */
  readonly column: number;
  /** For CSV, the character between cells. */
  readonly separator?: string | undefined;
  /** For CSV with a header, the names of its columns. */
  readonly names?: readonly string[] | undefined;
  /** For CSV, how many cells a row usually has. */
  readonly width?: number | undefined;
}

/** A bad record, or a fault of the whole file. */
export interface RecordError extends FileError {
  /** Counted from 1. It is 0 for a fault that has no place, such as a missing file. */
  readonly line: number;
  /** For JSON, the column, counted from 1 in code points. */
  readonly column?: number;
  /** The shape's key of the first field that is bad, or that has no column. */
  readonly field?: string;
  /** What does not fit the shape. Each path starts with one of the shape's keys. */
  readonly issues: readonly ShapeIssue[];
  /** The cause alone, without its place or any advice on options, for messages of your own. */
  readonly reason: string;
  /** The option that may help, such as `locale`. */
  readonly option?: string;
  /** Whether the fault is the whole file's, so that no result follows. */
  readonly isFatal: boolean;
}

/** The results of `Files.readRecords`. They can be read once. */
export interface Records<T> extends AsyncIterableIterator<Result<T, RecordError>> {
  /** The line on which the latest record starts, counted from 1. */
  readonly line: number;
  /** Calls `use` with each result, and waits for it only if it gives a promise. That is faster than a loop. */
  forEach(use: (record: Result<T, RecordError>) => unknown): Promise<void>;
  /**
   * In place of the records, gives the layout and all that follows the header, as UTF-8. Cut those bytes where records
   * end, and read each piece with the option `layout`. A failure of the source is thrown into the loop over `bytes`.
   */
  split(): Promise<Result<{ layout: RecordLayout; bytes: AsyncGenerator<Uint8Array> }, RecordError>>;
}
