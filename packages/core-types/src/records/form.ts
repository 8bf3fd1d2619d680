import type { Result } from '../result/result.js';

/** A shape holds a function under this key, which takes its reading options and gives its {@link RecordForm}. */
export const RECORD_FORM: unique symbol = Symbol.for('dross.shape.recordForm');

/** One field of a {@link RecordForm}. */
export interface RecordField {
  /** Its name in the shape. */
  readonly key: string;
  /** What it takes. `text` may take any, `nested` is an array or an object, and `other` is a date or the like. */
  readonly kind: 'number' | 'money' | 'text' | 'nested' | 'other';
  /** Whether it may be missing. */
  readonly isOptional: boolean;
  /** Whether it may be null. */
  readonly isNullable: boolean;
  /** The locale in which it reads numbers, from the options or from `shape.configure`. */
  readonly numberLocale: string | undefined;
  /** Likewise the currency that its amounts must have. */
  readonly currency: string | undefined;
}

/** An object shape as the readers and writers of tables see it. */
export interface RecordForm {
  /** In the shape's order. */
  readonly fields: readonly RecordField[];
  /** Whether a key that the shape lacks is an error. */
  readonly refusesUnknownKeys: boolean;
  /** As `parseRow`, from one cell for each field. `undefined` is missing, and a blank text is not. */
  readCells(cells: readonly unknown[]): Result<unknown>;
  /**
   * The shape that reads each field of JSON from one of `names`: a key in any letter case, or an array's item counted
   * from 1.
   */
  withNames(names: readonly (string | number)[]): unknown;
}

/** A name without its case and outer spaces, by which columns and keys are compared. */
export const foldName = (name: string): string => name.trim().normalize().toLowerCase();
