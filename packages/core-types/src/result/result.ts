import { checkFunction, invalid } from '../arguments/checks.js';
import type { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { defineType } from '../protocol/type.js';

/** A value or the reason there is none. Test `ok` to narrow it to `value` or `error`. */
export type Result<T, E = DrossError> = Ok<T> | Err<E>;

/** A successful {@link Result}. */
export interface Ok<T> extends ResultMethods {
  /** True: there is a value. */
  readonly ok: true;
  /** What the operation produced. */
  readonly value: T;
}

/** A failed {@link Result}. */
export interface Err<E = DrossError> extends ResultMethods {
  /** False: there is an error. */
  readonly ok: false;
  /** Why the operation failed. */
  readonly error: E;
}

/** What both kinds of {@link Result} can do. */
export interface ResultMethods {
  /** The value. Throws the error if there is none. */
  unwrap<T = never>(this: Result<T, unknown>): T;
  /** The value, or `fallback` if there is none. */
  valueOr<U, T = never>(this: Result<T, unknown>, fallback: U): T | U;
  /** Transforms the value, and passes a failure on. */
  map<U, T = never, E = never>(this: Result<T, E>, transform: (value: T) => U): Result<U, E>;
  /** Transforms the error, and passes a success on. */
  mapError<F, T = never, E = never>(this: Result<T, E>, transform: (error: E) => F): Result<T, F>;
  /** Continues with a step that can itself fail. */
  andThen<U = never, F = never, T = never, E = never>(
    this: Result<T, E>,
    next: (value: T) => Result<U, F>,
  ): Result<U, E | F>;
}

/** A success without a value. */
export function ok(): Ok<void>;
/** A success. */
export function ok<T>(value: T): Ok<T>;
export function ok(value?: unknown): Ok<unknown> {
  return new Outcome(true, value) as Ok<unknown>;
}

/** A failure. */
export function err<E>(error: E): Err<E> {
  return new Outcome(false, error) as Err<E>;
}

// One class serves both kinds. It is exported as `Result` only for threads that load it by name.
const Outcome = class Result {
  static {
    defineType(this, {
      name: 'Result',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('protocol'),
      pack: (result) => [result.ok, result.ok ? result.value : result.error],
      unpack: (packed) => new Result(...(packed as [boolean, unknown])),
    });
  }

  declare readonly ok: boolean;
  declare readonly value: unknown;
  declare readonly error: unknown;

  constructor(isOk: boolean, content: unknown) {
    this.ok = isOk;
    if (isOk) this.value = content;
    else this.error = content;
  }

  unwrap(): unknown {
    if (this.ok) return this.value;
    throw this.error;
  }

  valueOr(fallback: unknown): unknown {
    return this.ok ? this.value : fallback;
  }

  map(transform: (value: unknown) => unknown): Result {
    checkFunction('The argument of map', transform);
    return this.ok ? new Result(true, transform(this.value)) : this;
  }

  mapError(transform: (error: unknown) => unknown): Result {
    checkFunction('The argument of mapError', transform);
    return this.ok ? this : new Result(false, transform(this.error));
  }

  andThen(next: (value: unknown) => unknown): Result {
    checkFunction('The argument of andThen', next);
    const result = this.ok ? next(this.value) : this;
    if (result instanceof Result) return result;
    throw invalid(
      'The function given to andThen must return a Result',
      result,
      'For any other value, use map',
    );
  }
};

/** @internal */
export const Result: unknown = Outcome;
