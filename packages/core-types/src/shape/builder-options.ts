// The options of the builder's calls.
import type { Decimal } from '../decimal/decimal.js';
import type { Err, Ok } from '../result/result.js';
import type { PathStep } from '../value/path.js';
import type { ShapeJsonOptions } from './types.js';

/**
 * The limits of `shape.constrain`. The four bounds suit numbers and whatever has `compare`, such as dates and spans,
 * and are given as that part reads them.
 */
export interface ShapeLimits<Bound = unknown> {
  /** The least value that is allowed. */
  readonly min?: Bound | undefined;
  /** The greatest value that is allowed. */
  readonly max?: Bound | undefined;
  /** A value must be greater than this. */
  readonly above?: Bound | undefined;
  /** A value must be less than this. */
  readonly below?: Bound | undefined;
  /** A number must be an exact multiple of this, as 19.99 is of `'0.01'`. */
  readonly multipleOf?: Decimal | bigint | number | string | undefined;
  /** The most digits after the point of a `Decimal`. Zeros beyond them do not count. */
  readonly maxScale?: number | undefined;
  /** The fewest items of an array, or code points of a string. */
  readonly minLength?: number | undefined;
  /** The most items of an array, or code points of a string. */
  readonly maxLength?: number | undefined;
  /** What a string must contain, or be if it has `^` and `$`. It is read with the flag `u`, and may have no other. */
  readonly pattern?: RegExp | string | undefined;
  /** A well-known kind of text. `email` is what HTML's `<input type="email">` takes. */
  readonly format?: 'email' | 'uuid' | 'uri' | undefined;
}

/** What `shape.describe` adds to the JSON Schema of values of type `T`. */
export interface ShapeNotes<T> {
  /** The name under which the schema is defined once, and referred to wherever it is used. */
  readonly id?: string | undefined;
  /** A few words that name it for people. */
  readonly title?: string | undefined;
  /** What it means, for people and for language models. */
  readonly description?: string | undefined;
  /** Values as the shape reads them. The schema has them as JSON. */
  readonly examples?: readonly T[] | undefined;
  /** Whether senders should stop using it. It is still read. */
  readonly deprecated?: boolean | undefined;
}

/** How `shape.refine` reports a value that fails its test. */
export interface ShapeRefinement {
  /** The message of the issue. */
  readonly message: string;
  /** The key at which to report, or the keys and indexes that lead there. By default it is the value itself. */
  readonly path?: PathStep | readonly PathStep[] | undefined;
}

/** The two ways of `shape.codec`. A failed `Result` from either becomes an issue, and what they throw passes through. */
export interface ShapeCodec<Inner, T> {
  /** Makes your value from what the inner shape has read. */
  readonly decode: (value: Inner) => T | Ok<T> | Err<unknown>;
  /** Makes what the inner shape writes from your value. */
  readonly encode: (value: T) => Inner | Ok<Inner> | Err<unknown>;
}

/** The defaults of `shape.configure`. Those of `parseJson` count only on the outermost shape. */
export interface ShapeConfiguration extends ShapeJsonOptions {
  /** Whether `parse` and Standard Schema read as `parseRow` does, which suits query strings and forms. */
  readonly row?: boolean | undefined;
}
