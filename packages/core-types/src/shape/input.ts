// The forms that data has in memory: plain, or the tree of a Value.
import { Decimal } from '../decimal/decimal.js';
import { describe } from '../protocol/describe.js';
import { tagOf } from '../protocol/tag.js';
import { TYPE, typeOf } from '../protocol/type.js';
import { toNode } from '../value/from-input.js';
import { SmallTable } from '../value/node.js';

const WRAPPERS = new Set(['Value', 'List', 'Dictionary', 'Bool', 'UnicodeString']);

/** The tree of a `Value` or its like, and anything else as it is. */
export function unwrap(input: unknown): unknown {
  const type = typeOf(input);
  return type !== undefined && WRAPPERS.has(type.name) ? toNode(input) : input;
}

/** An object of any form, by key. */
export interface Fields {
  keys(): Iterable<string>;
  get(key: string): unknown;
}

class OwnFields implements Fields {
  constructor(private readonly object: Readonly<Record<string, unknown>>) {}

  keys(): string[] {
    return Object.keys(this.object);
  }

  /** A class's getters count, but not what every object inherits, such as `constructor`. */
  get(key: string): unknown {
    return key in Object.prototype && !Object.hasOwn(this.object, key) ? undefined : this.object[key];
  }
}

/** The fields of an unwrapped input, if it has any. */
export function fieldsOf(input: unknown): Fields | undefined {
  if (typeof input !== 'object' || input === null) return undefined;
  if (input instanceof SmallTable) return { keys: () => input.names, get: (key) => input.get(key) };
  if (typeOf(input) !== undefined || Array.isArray(input)) return undefined;
  const tag = tagOf(input);
  if (tag === 'Object' || tag === 'Module') return new OwnFields(input as Record<string, unknown>);
  const isTable =
    tag === 'Map' && [...(input as Map<unknown, unknown>).keys()].every((key) => typeof key === 'string');
  return isTable ? (input as Map<string, unknown>) : undefined;
}

/** The entries that are not `undefined`. */
export function entriesOf(input: unknown): [string, unknown][] | undefined {
  const fields = fieldsOf(input);
  if (fields === undefined) return undefined;
  const entries = Array.from(fields.keys(), (key): [string, unknown] => [key, fields.get(key)]);
  return entries.filter(([, value]) => value !== undefined);
}

/** An object as a literal or a parser makes it, which needs no closer look. */
export function isOrdinary(input: unknown): input is Record<string, unknown> {
  if (typeof input !== 'object' || input === null) return false;
  const marks = input as Record<symbol, unknown>;
  const isMarked = (marks[TYPE] ?? marks[Symbol.toStringTag] ?? marks[Symbol.iterator]) !== undefined;
  return !isMarked && Object.getPrototypeOf(input) === Object.prototype;
}

/** An input as a short phrase for a message. */
export function show(input: unknown): string {
  if (input instanceof SmallTable || input instanceof Map) return 'an object';
  return input instanceof Decimal ? describe(input.toString()).replaceAll('"', '') : describe(input);
}
