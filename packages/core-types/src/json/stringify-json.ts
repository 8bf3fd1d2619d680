import { checkBoolean, checkOptions, invalid } from '../arguments/checks.js';
import { checkDateForm } from '../value/atom-text.js';
import { print } from '../value/print.js';
import { NOT_PLAIN, plainCopy } from './plain-copy.js';

/** `JSON.stringify` cuts a longer one. */
const MAX_ENGINE_INDENT = 10;

/** Options of {@link stringifyJson}. */
export interface JsonStringifyOptions {
  /** Up to 10 spaces a level, as a number, or the spaces or tabs themselves. By default all is on one line. */
  readonly indent?: number | string | undefined;
  /** Writes keys in code point order instead of insertion order. */
  readonly sortKeys?: boolean | undefined;
  /** Leaves out a property that is `undefined`, as `JSON.stringify` does. By default it is written as null. */
  readonly omitUndefined?: boolean | undefined;
  /**
   * `rfc3339` writes times with an offset and no `[Europe/Berlin]`, and `sql` as `2024-01-31 08:00:00` in UTC. The
   * default is `rfc9557`, as `toJSON()`.
   */
  readonly dates?: 'rfc9557' | 'rfc3339' | 'sql' | undefined;
}

/**
 * Writes anything that `Value.from` takes as JSON: numbers bare and exact, `Data` as base64, other dross values as
 * their `toJSON()`. A `Date` or another object with `toJSON` is written as by `JSON.stringify`. NaN, a cycle and
 * anything else throw `invalid_argument` with the path. The `toJSON` of an array, a `Buffer` or a `Map` with string
 * keys is not called.
 */
export function stringifyJson(input: unknown, options: JsonStringifyOptions = {}): string {
  checkOptions(options, ['indent', 'sortKeys', 'omitUndefined', 'dates']);
  const { indent = 0, sortKeys = false, omitUndefined = false, dates } = options;
  checkBoolean('sortKeys', sortKeys);
  checkBoolean('omitUndefined', omitUndefined);
  checkDateForm(dates);
  const gap = indentText(indent);
  const copy = sortKeys || gap.length > MAX_ENGINE_INDENT ? NOT_PLAIN : plainCopy(input, omitUndefined);
  if (copy !== NOT_PLAIN) {
    try {
      return JSON.stringify(copy, undefined, gap === '' ? undefined : gap);
    } catch (error) {
      // The printer needs no stack, and explains a text that is too long.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return print(input, { indent: gap, sortKeys, omitUndefined, dates });
}

function indentText(indent: number | string): string {
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= 0 && indent <= 10)
    return ' '.repeat(indent);
  throw invalid('indent must be 0 to 10, or spaces and tabs', indent);
}
