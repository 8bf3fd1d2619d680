// DrossError and ErrorCategory share a file because each needs the other: an error has a category, and a
// malformed category is refused with an error.
import { urlOfEntry } from '../location.js';
import { describe } from '../protocol/describe.js';
import { order, type Order } from '../protocol/order.js';
import { adopt, defineInspect, defineType } from '../protocol/type.js';
import { forgetMatch, unshare } from '../protocol/unshare.js';
import { type ErrorCode, GENERIC_CODES, portableCode } from './codes.js';

/** A code's integer, alone or with the portable code that it stands for. */
export type ErrorCodeDefinition = number | { readonly number: number; readonly condition?: ErrorCode };

/** A named family of error codes. Categories with the same name are equal. */
export class ErrorCategory {
  static {
    defineType(this, {
      name: 'ErrorCategory',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('protocol'),
      pack: (category) => [category.name, category.codes],
      unpack: (packed) => new ErrorCategory(...(packed as [string, ErrorCategory['codes']])),
    });
    defineInspect(this, (category) => `ErrorCategory(${category.name})`);
  }

  /** The portable codes, as dross itself raises them. */
  static readonly GENERIC: ErrorCategory = new ErrorCategory('generic', GENERIC_CODES);
  /** Failures reported by the operating system. They have a portable `code`, and errno as their `number`. */
  static readonly SYSTEM: ErrorCategory = new ErrorCategory('system', GENERIC_CODES);

  /** The `domain` of this category's errors. */
  readonly name: string;
  /** The codes that errors of this category can have. */
  readonly codes: Readonly<Record<string, ErrorCodeDefinition>>;

  /** Defines a category: `new ErrorCategory('http', { gone: { number: 410, condition: 'file_not_found' } })`. */
  constructor(name: string, codes: Readonly<Record<string, ErrorCodeDefinition>>) {
    checkCategory(name, codes);
    this.name = name;
    this.codes = Object.freeze({ ...codes });
    // Node prints an uncaught error without custom inspection, and would list every code below its message.
    Object.defineProperty(this, 'codes', { enumerable: false });
  }

  /** Whether `other` is a category of the same name. */
  equals(other: unknown): boolean {
    return other instanceof ErrorCategory && other.name === this.name;
  }

  /** Orders categories by name. */
  compare(other: ErrorCategory): Order {
    if (!(other instanceof ErrorCategory)) {
      throw new DrossError('type_mismatch', `Cannot compare an ErrorCategory with ${describe(other)}`);
    }
    return order(this.name, other.name);
  }

  /** The name. */
  toString(): string {
    return this.name;
  }

  /** The name. */
  toJSON(): string {
    return this.name;
  }
}

function checkCategory(name: unknown, codes: object): void {
  if (typeof name !== 'string' || name === '') {
    throw new DrossError('invalid_argument', `A category needs a name, but got ${describe(name)}`);
  }
  if (Object(codes) !== codes || !Object.values(codes).every(isDefinition)) {
    throw new DrossError(
      'invalid_argument',
      `Each code of the category ${describe(name)} needs an integer, or { number, condition } with an ` +
        'integer and a portable code',
    );
  }
}

function isDefinition(definition: unknown): boolean {
  if (typeof definition !== 'object' || definition === null) return Number.isInteger(definition);
  const { number, condition } = definition as { number?: unknown; condition?: string };
  return Number.isInteger(number) && (condition === undefined || Object.hasOwn(GENERIC_CODES, condition));
}

/** Options of the {@link DrossError} constructor. */
export interface DrossErrorOptions {
  /** What led to this error. */
  readonly cause?: unknown;
  /** The category that defines the code. The default is `ErrorCategory.GENERIC`, and for other codes that of `cause`. */
  readonly category?: ErrorCategory | undefined;
}

/** Everything that dross throws, rejects with or returns as a failure. */
export class DrossError extends Error {
  static {
    Object.defineProperty(this.prototype, 'name', {
      value: 'DrossError',
      writable: true,
      configurable: true,
    });
    defineType(this, {
      name: 'DrossError',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('protocol'),
      pack: (error): PackedError => ({
        name: error.name,
        message: error.message,
        stack: error.stack,
        ...('cause' in error && { cause: error.cause }),
        fields: fieldsOf(error),
      }),
      unpack(packed) {
        const { name, message, stack, fields, ...options } = packed as PackedError;
        const error = new DrossError(fields.code, message, { ...options, category: fields.category });
        return Object.assign(error, fields, { stack }, name !== error.name && { name });
      },
    });
  }

  /** What went wrong. Programs should test this, not the message. */
  readonly code: ErrorCode | (string & {});
  /** The family that `code` belongs to. */
  readonly category: ErrorCategory;
  /** The code's integer in its category. For a system error it is errno, as a positive number. */
  readonly number: number;

  /**
   * An error with a portable code, or with one from the category of its `cause`. Any other code throws
   * `invalid_argument`.
   */
  constructor(code: ErrorCode | (string & {}), message: string, options?: DrossErrorOptions);
  /** An error with a code of your own category. A code that the category lacks throws `invalid_argument`. */
  constructor(
    code: string,
    message: string,
    options: DrossErrorOptions & { readonly category: ErrorCategory },
  );
  constructor(code: string, message: string, options: DrossErrorOptions = {}) {
    const category = checkedCategory(code, message, options);
    // Neither the message nor the search for the fault may keep a refused input alive.
    super(unshare(message), options);
    forgetMatch();
    const definition = category.codes[code]!;
    this.code = code;
    this.category = category;
    this.number = typeof definition === 'number' ? definition : definition.number;
  }

  /**
   * Translates one of Node's errors, and keeps it as `cause`. An unknown one is `io_error`, and a `DrossError`
   * is returned as it is. `message` replaces Node's.
   */
  static fromSystem(error: unknown, message?: string): DrossError {
    if (error instanceof DrossError) return error;
    const source = Object(error) as { code?: unknown; errno?: unknown; name?: unknown; message?: unknown };
    const code = portableCode(source);
    const text = message ?? (typeof source.message === 'string' ? source.message : describe(error));
    if (typeof source.errno !== 'number') return new DrossError(code, text, { cause: error });
    const translated = new DrossError(code, text, { cause: error, category: ErrorCategory.SYSTEM });
    return Object.assign(translated, { number: Math.abs(source.errno) });
  }

  /** The category's name. */
  get domain(): string {
    return this.category.name;
  }

  /** The portable code that this error stands for. A code that names none stands for itself. */
  get condition(): ErrorCode | (string & {}) {
    const definition = this.category.codes[this.code];
    return (typeof definition === 'object' ? definition.condition : undefined) ?? this.code;
  }

  /**
   * Whether this error has the category and number of another error, is in a category, or has a code (as its
   * own or as its condition). Messages are not compared.
   */
  equals(other: unknown): boolean {
    if (typeof other === 'string') return other === this.code || other === this.condition;
    return other instanceof DrossError ? this.compare(other) === 0 : this.category.equals(other);
  }

  /** Orders errors by domain, then by number. */
  compare(other: DrossError): Order {
    if (!(other instanceof DrossError)) {
      throw new DrossError('type_mismatch', `Cannot compare a DrossError with ${describe(other)}`);
    }
    return order(this.domain, other.domain) || order(this.number, other.number);
  }

  /** The name, message, code, category, number and any further fields, such as `line` or `path`. */
  toJSON(): Record<string, unknown> {
    return { name: this.name, message: this.message, ...fieldsOf(this) };
  }
}

/** The category of a new error, once the constructor's arguments have proved sound. */
function checkedCategory(code: unknown, message: unknown, options: DrossErrorOptions): ErrorCategory {
  if (typeof code !== 'string' || typeof message !== 'string' || Object(options) !== options) {
    const arrived = [code, message, options].map(describe).join(', ');
    throw new DrossError(
      'invalid_argument',
      `A DrossError takes a code, a message and options such as { cause }, but got ${arrived}`,
    );
  }
  const category = adopt(ErrorCategory, options.category ?? defaultCategory(code, options.cause));
  if (category !== undefined && Object.hasOwn(category.codes, code)) return category;
  throw new DrossError(
    'invalid_argument',
    `Cannot create the error ${describe(message)}: its category has no code ${describe(code)}. ` +
      'Use a portable code, or pass { category } with an ErrorCategory that defines this one',
  );
}

/** `new DrossError(other.code, message, { cause: other })` must work whatever the category of `other` is. */
function defaultCategory(code: string, cause: unknown): ErrorCategory {
  return cause instanceof DrossError && !Object.hasOwn(GENERIC_CODES, code)
    ? cause.category
    : ErrorCategory.GENERIC;
}

interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly stack: string | undefined;
  readonly cause?: unknown;
  readonly fields: { readonly code: string; readonly category: ErrorCategory };
}

function fieldsOf(error: DrossError): PackedError['fields'] {
  return Object.fromEntries(Object.entries(error)) as PackedError['fields'];
}
