import { invalid } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { describe } from '../protocol/describe.js';
import { order, type Order } from '../protocol/order.js';
import { err, ok, type Result } from '../result/result.js';
import { defineValueType } from '../value-type/define.js';

/** What {@link Bool.from} takes. */
export type BoolInput = Bool | boolean | number | bigint | string;

/** A boolean as a value type. Like every object it is truthy, so test its `value`. */
export class Bool {
  static {
    defineValueType(this, {
      name: 'Bool',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('index'),
      pack: (bool) => bool.value,
      unpack: (packed) => Bool.from(packed as boolean),
    });
  }

  /** True. */
  static readonly TRUE: Bool = new Bool(true);
  /** False. */
  static readonly FALSE: Bool = new Bool(false);

  /** The native boolean. */
  readonly value: boolean;

  private constructor(value: boolean) {
    this.value = value;
  }

  /** True for a number other than zero or NaN, and for `"1"` or `"true"` in any case. Other text is false. */
  static from(input: BoolInput): Bool {
    if (typeof input === 'string') return Bool.from(/^(true|1)$/i.test(input));
    if (input instanceof Bool) return Bool.from(input.value);
    if (['boolean', 'number', 'bigint'].includes(typeof input)) return input ? Bool.TRUE : Bool.FALSE;
    throw invalid('A Bool is made from a boolean, number or string', input);
  }

  /** Reads `true`, `false`, `1` or `0`, in any case and between optional spaces. Other words are an error. */
  static parse(text: string): Result<Bool> {
    if (typeof text === 'string' && /^(true|false|1|0)$/i.test(text.trim()))
      return ok(Bool.from(text.trim()));
    return err(
      new DrossError('parse_error', `Cannot read ${describe(text)} as a Bool: expected true, false, 1 or 0`),
    );
  }

  /** True if both are. */
  and(other: BoolInput): Bool {
    return Bool.from(Bool.from(other).value && this.value);
  }

  /** True if either is. */
  or(other: BoolInput): Bool {
    return Bool.from(Bool.from(other).value || this.value);
  }

  /** The opposite. */
  not(): Bool {
    return Bool.from(!this.value);
  }

  /** Whether both are true or both are false. */
  equals(other: BoolInput): boolean {
    return this.value === Bool.from(other).value;
  }

  /** Orders false before true. */
  compare(other: BoolInput): Order {
    return order(Number(this.value), Number(Bool.from(other).value));
  }

  /** `true` or `false`. */
  toString(): string {
    return String(this.value);
  }

  /** The native boolean. */
  toJSON(): boolean {
    return this.value;
  }

  /** For node-postgres: a `boolean`. */
  toPostgres(): string {
    return String(this.value);
  }
}
