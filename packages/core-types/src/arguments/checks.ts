import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';

/** The `invalid_argument` error that states `rule`, what broke it and, if one is given, the remedy. */
export function invalid(rule: string, input: unknown, remedy?: string): DrossError {
  return new DrossError(
    'invalid_argument',
    `${rule}, but got ${describe(input)}${remedy ? `. ${remedy}` : ''}`,
  );
}

/**
 * Refuses what is no options object, such as a bare signal, and a misspelt option, which would leave its default
 * in force unnoticed. `otherNames` leads from what other libraries call an option to its name here.
 */
export function checkOptions(
  options: unknown,
  known: readonly string[],
  otherNames?: Readonly<Record<string, string>>,
): void {
  if (typeof options !== 'object' || options === null || Symbol.iterator in options || 'aborted' in options) {
    throw invalid(`The options must be an object with any of ${known.join(', ')}`, options);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const meant = known.find((name) => name === otherNames?.[key]);
    throw invalid(`An option must be one of ${known.join(', ')}`, key, meant && `Use ${meant}`);
  }
}

/** Refuses what is not a boolean, because the text `"false"` would count as true. */
export function checkBoolean(name: string, flag: unknown): void {
  if (typeof flag !== 'boolean') throw invalid(`${name} must be true or false`, flag);
}

/** Refuses what is not a function. `subject` starts the message. */
export function checkFunction(subject: string, fn: unknown): void {
  if (typeof fn !== 'function') throw invalid(`${subject} must be a function`, fn);
}

/** What {@link checkInteger} asks of an integer. */
export interface IntegerRule {
  /** The default is the least safe integer. */
  readonly min?: number;
  /** The default is the greatest safe integer. */
  readonly max?: number;
  /** The code for an integer outside the bounds. The default is `invalid_argument`, which a non-integer always gets. */
  readonly outside?: 'invalid_argument' | 'out_of_range';
  /** A sentence that ends the message. */
  readonly remedy?: string | undefined;
}

/** `value` if it is an integer within the bounds, with -0 as 0. `name` is the argument's, for the error. */
export function checkInteger(name: string, value: unknown, rule?: IntegerRule): number {
  const isWithin =
    Number.isInteger(value) &&
    (value as number) >= (rule?.min ?? Number.MIN_SAFE_INTEGER) &&
    (value as number) <= (rule?.max ?? Number.MAX_SAFE_INTEGER);
  if (isWithin) return (value as number) + 0;
  throw integerRefusal(name, value, rule ?? {});
}

function integerRefusal(name: string, value: unknown, rule: IntegerRule): DrossError {
  const { min = -Infinity, max = Infinity, outside, remedy } = rule;
  const isInteger = Number.isInteger(value);
  let wanted =
    isInteger && (value as number) >= min && (value as number) <= max ? 'a safe integer' : 'an integer';
  if (max !== Infinity) wanted += min === -Infinity ? ` of at most ${max}` : ` from ${min} to ${max}`;
  else if (min !== -Infinity) wanted += ` of at least ${min}`;
  const error = invalid(`${name} must be ${wanted}`, value, remedy);
  return isInteger && outside === 'out_of_range' ? new DrossError(outside, error.message) : error;
}

/** An index or a bound, cut to an integer as arrays do. They would also take text, null and NaN as zero. */
export function toPosition(position: number): number {
  if (typeof position === 'number' && !Number.isNaN(position)) return Math.trunc(position);
  throw invalid('A position must be a number', position);
}
