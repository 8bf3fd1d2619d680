import type { Data } from '../data/data.js';
import type { DrossError } from '../errors/dross-error.js';
import type { JsonParseOptions } from '../json/options.js';
import type { JsonItemsOptions } from '../json/parse-json-items.js';
import type { JsonLinesInput } from '../json/parse-json-lines.js';
import type { Result } from '../result/result.js';
import type { PathStep } from '../value/path.js';
import type { StandardJsonSchemaConverter, StandardSchema } from './description.js';

/**
 * The kind of a {@link ShapeIssue}, by which to translate it. Text that does not parse is `unreadable`, and a value
 * that breaks a limit other than a bound or a length has the `wrong_format`. Your own tests give `custom`.
 */
export type ShapeIssueCode =
  | 'missing'
  | 'wrong_type'
  | 'unreadable'
  | 'unknown_key'
  | 'too_small'
  | 'too_large'
  | 'wrong_format'
  | 'custom';

/** One thing that does not fit a shape. */
export interface ShapeIssue {
  /** The keys and indexes that lead to it. Empty for the whole. */
  readonly path: readonly PathStep[];
  /** What was wanted and what came, in words for the sender of the data. */
  readonly message: string;
  /** What kind of issue it is. */
  readonly code: ShapeIssueCode;
}

/** Why a shape could not read its input: `type_mismatch`, or an error of `parseJson`. */
export interface ShapeError extends DrossError {
  /** The first 100 mismatches. Empty for the other codes. */
  readonly issues: readonly ShapeIssue[];
  /** For JSON, the line of the first issue or of the broken syntax, counted from 1. */
  readonly line?: number;
  /** For JSON, the column, counted from 1 in code points. A missing key is reported at its object. */
  readonly column?: number;
}

/** Options of every reader of a {@link Shape}. */
export interface ShapeOptions {
  /** The zone of times that name none: a `TimeZone` or its text. */
  readonly zone?: string | { readonly id: string } | undefined;
  /** The locale of numbers and dates that are given as text. Of a list, the first that the runtime knows counts. */
  readonly locale?: string | readonly string[] | undefined;
  /** The locale of numbers alone. It overrides `locale`. */
  readonly numberLocale?: string | readonly string[] | undefined;
  /** The locale of dates alone. It overrides `locale`. */
  readonly dateLocale?: string | readonly string[] | undefined;
  /** How dates are written: one or more patterns of `DateTime.parseExact`, or `unix`, `unix-ms` or `excel`. */
  readonly dateFormat?: string | readonly string[] | undefined;
  /** The code that each `Money` must have, such as `EUR`. A bare amount takes it, and another currency is an issue. */
  readonly currency?: string | undefined;
  /** What becomes of a key that the shape lacks. The default is `ignore`, which leaves it out. */
  readonly unknownKeys?: 'ignore' | 'error' | undefined;
}

/** Options of a {@link Shape}'s JSON readers. `revive` acts inside parts that are `Value`. */
export interface ShapeJsonOptions extends ShapeOptions, JsonParseOptions {}

/** Options of {@link Shape.stringify}. */
export interface ShapeStringifyOptions {
  /** Up to 10 spaces a level, as a number, or the spaces or tabs themselves. By default all is on one line. */
  readonly indent?: number | string | undefined;
  /**
   * `rfc3339` writes times with an offset and no `[Europe/Berlin]`. `sql` writes
   * `2024-01-31 08:00:00.123456`, in UTC for a moment. The default is `rfc9557`, as `toJSON()`.
   */
  readonly dates?: 'rfc9557' | 'rfc3339' | 'sql' | undefined;
  /**
   * `string` quotes each `Decimal` and `BigInt`, for readers that use `JSON.parse`. Inside a `Value` it quotes the
   * numbers that a double would change. The default is `number`.
   */
  readonly numbers?: 'number' | 'string' | undefined;
}

/** Options of {@link Shape.encode}. */
export type ShapeEncodeOptions = Pick<ShapeStringifyOptions, 'dates'>;

/** Options of {@link Shape.toJsonSchema}. */
export interface ShapeJsonSchemaOptions {
  /**
   * The default is `draft-2020-12`, which OpenAPI 3.1 uses too. `openapi-3.0` cannot say which item of a tuple stands
   * where, and keeps only the first example. It has no place for `definitions` either: move them to your document's
   * `components.schemas`, and replace `#/definitions/` in the references.
   */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /**
   * The default is `input`, for what the shape reads. `output` is for what `stringify` writes with
   * `dates: 'rfc3339'`.
   */
  readonly io?: 'input' | 'output' | undefined;
  /** The option of `stringify` that the output and the examples are written with. The input takes both forms. */
  readonly numbers?: 'number' | 'string' | undefined;
}

/** The records of a stream. */
export interface ShapeStream<T> extends AsyncIterableIterator<Result<T, ShapeError>> {
  /** The line on which the latest record starts, counted from 1. */
  readonly line: number;
}

/**
 * Reads outside input into ordinary objects of type `T`, and writes them. No input makes a reader throw; invalid
 * options do, and so does whatever your own tests and validators throw.
 */
export interface Shape<T> extends StandardSchema<T> {
  /** One document. It accepts and refuses the same syntax as `parseJson`, also in fields that it ignores. */
  parseJson(input: string | Uint8Array | Data, options?: ShapeJsonOptions): Result<T, ShapeError>;
  /** One record a line, in constant memory. A bad line is one failed result, and reading goes on. */
  parseJsonLines(chunks: JsonLinesInput, options?: ShapeJsonOptions): ShapeStream<T>;
  /**
   * The items of the top-level array, or of the one at `at`, in constant memory. An item that does not fit is one
   * failed result, with paths from the item on. Broken syntax is the last result.
   */
  parseJsonItems(chunks: JsonLinesInput, options?: ShapeJsonOptions & JsonItemsOptions): ShapeStream<T>;
  /** What is in memory: plain data, a `Value`, instances of the wanted types, or what `JSON.stringify` made of a `T`. */
  parse(data: unknown, options?: ShapeOptions): Result<T, ShapeError>;
  /**
   * Text by name: a CSV row, a form, `URLSearchParams`. Names match whatever their case and outer spaces,
   * and a blank text is missing, or null for `nullable`. An array takes a name that is repeated. Booleans are `true`,
   * `yes`, `on` and `1`, as text or as a number, and their opposites.
   */
  parseRow(row: object, options?: ShapeOptions): Result<T, ShapeError>;
  /** `parse` that gives the value, or throws the {@link ShapeError}. It is what tRPC calls. */
  assert(data: unknown): T;
  /** Exact JSON of the shape's fields and no others. A value that does not fit throws a {@link ShapeError}. */
  stringify(value: T, options?: ShapeStringifyOptions): string;
  /**
   * Plain JSON data, with decimals, bigints, dates and the like as strings. `parse` reads it back, also after
   * `JSON.stringify` or `structuredClone`. A value that does not fit throws a {@link ShapeError}.
   */
  encode(value: T, options?: ShapeEncodeOptions): unknown;
  /**
   * The shape as JSON Schema. A `lazy` part or a shape with an `id` becomes a reference, except at the root. Of two
   * different shapes with one id, the second is named like `User_2`. A validator inside gives its own input schema,
   * and allows anything if it has none. An example that does not fit is left out.
   *
   * The schema allows more than the shape where it has no words for a rule: `refine`, a codec's own checks,
   * `maxScale`, and the bounds of dates and of quoted numbers. A bound that a double cannot hold is rounded outwards.
   * So is `above` or `below` on a `Decimal` without `maxScale`, which becomes inclusive unless it is zero.
   *
   * Some validators allow less. They divide doubles for `multipleOf`, or have a narrower `format`, which refuses
   * `root@localhost`.
   */
  toJsonSchema(options?: ShapeJsonSchemaOptions): Record<string, unknown>;
  /** Standard Schema and Standard JSON Schema, through which other libraries use a shape. */
  readonly '~standard': StandardSchema<T>['~standard'] & { readonly jsonSchema: StandardJsonSchemaConverter };
}
