// Parts that hand on to another.
import { invalid } from '../arguments/checks.js';
import type { Scanner } from '../json/scanner.js';
import { isPlainObject } from '../value/from-input.js';
import { unwrap } from './input.js';
import { Part, type Scalar } from './part.js';
import { FAILED, type Failed, type Visit } from './visit.js';

function skipNull(scanner: Scanner): boolean {
  return scanner.peek() === 0x6e && scanner.skip('null');
}

export class OptionalPart extends Part {
  constructor(
    private readonly inner: Part,
    private readonly fallback: unknown,
  ) {
    super();
  }

  override get scalar(): Scalar | undefined {
    return this.inner.scalar;
  }

  override get readBytes(): Part['readBytes'] {
    return this.inner.readBytes;
  }

  take(input: unknown, visit: Visit): unknown {
    return this.#isMissing(unwrap(input), visit) ? copyOf(this.fallback) : this.inner.take(input, visit);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    return skipNull(scanner) ? this.take(null, visit) : this.inner.read(scanner, visit);
  }

  write(value: unknown, visit: Visit): string | undefined | Failed {
    return this.#isMissing(value, visit) ? undefined : this.inner.write(value, visit);
  }

  override keepsNull(visit: Visit): boolean {
    return this.inner.keepsNull(visit);
  }

  #isMissing(input: unknown, visit: Visit): boolean {
    return input === undefined || (input === null && !this.inner.keepsNull(visit));
  }
}

/** Each record gets arrays and objects of its own, so that a change to one shows in no other. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, copyOf(child)]));
}

export class NullablePart extends Part {
  constructor(private readonly inner: Part) {
    super();
  }

  override get isNullable(): boolean {
    return true;
  }

  override get scalar(): Scalar | undefined {
    return this.inner.scalar;
  }

  override get readBytes(): Part['readBytes'] {
    return this.inner.readBytes;
  }

  take(input: unknown, visit: Visit): unknown {
    return unwrap(input) === null ? null : this.inner.take(input, visit);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    return skipNull(scanner) ? null : this.inner.read(scanner, visit);
  }

  write(value: unknown, visit: Visit): string | undefined | Failed {
    return value === null ? 'null' : this.inner.write(value, visit);
  }
}

export class LazyPart extends Part {
  #inner: Part | undefined;

  constructor(private readonly resolve: () => Part) {
    super();
  }

  get #part(): Part {
    return (this.#inner ??= this.resolve());
  }

  override get isNullable(): boolean {
    return this.#part.isNullable;
  }

  override keepsNull(visit: Visit): boolean {
    return this.#part.keepsNull(visit);
  }

  override asVariant(key: string, name: string): Part {
    return new LazyPart(() => this.#part.asVariant(key, name));
  }

  take(input: unknown, visit: Visit): unknown {
    return this.#part.take(input, visit);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    return this.#part.read(scanner, visit);
  }

  write(value: unknown, visit: Visit): string | undefined | Failed {
    return this.#part.write(value, visit);
  }
}

export class RefinedPart extends Part {
  constructor(
    private readonly inner: Part,
    private readonly test: (value: unknown) => unknown,
    private readonly message: string,
  ) {
    super();
  }

  override get isNullable(): boolean {
    return this.inner.isNullable;
  }

  override keepsNull(visit: Visit): boolean {
    return this.inner.keepsNull(visit);
  }

  override asVariant(key: string, name: string): Part {
    return new RefinedPart(this.inner.asVariant(key, name), this.test, this.message);
  }

  take(input: unknown, visit: Visit): unknown {
    return this.#check(this.inner.take(input, visit), visit);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    return this.#check(this.inner.read(scanner, visit), visit);
  }

  write(value: unknown, visit: Visit): string | undefined | Failed {
    const text = this.inner.write(value, visit);
    return text === FAILED || this.#check(value, visit) === FAILED ? FAILED : text;
  }

  #check(value: unknown, visit: Visit): unknown {
    return value === FAILED || refuseWaiting('The test of refine', this.test(value))
      ? value
      : visit.fail(this.message);
  }
}

/** A promise is truthy, so an async test would pass everything. */
export function refuseWaiting<T>(subject: string, answer: T | Promise<T>): T {
  if (typeof (answer as Promise<T> | undefined)?.then !== 'function') return answer as T;
  (answer as Promise<T>).then(undefined, () => undefined);
  throw invalid(
    `${subject} must answer at once`,
    answer,
    'Run checks that wait after the shape has read the value',
  );
}
