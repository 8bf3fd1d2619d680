import { checkInteger, DrossError, type IntegerRule, invalid } from '@dross/core-types/protocol';

/** For a count of which too much means a result that cannot be held. */
export const COUNT: IntegerRule = { outside: 'out_of_range' };

export function checkRange(name: string, value: unknown, min: number, max: number): number {
  const integer = checkInteger(name, value, COUNT);
  if (integer >= min && integer <= max) return integer;
  throw new DrossError('out_of_range', `${name} must be from ${min} to ${max}, but got ${integer}`);
}

export function checkBigInt(name: string, value: unknown): bigint {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(value as bigint | number);
  throw invalid(`${name} must be a bigint or a safe integer`, value);
}

export function checkString(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw invalid(`${name} must be a string`, value);
}

export function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw invalid(`${name} must be one of ${choices.join(', ')}`, value);
}

export function checkList<T>(name: string, items: Iterable<T>): T[] {
  if (isIterable(items)) return [...items];
  throw invalid(`${name} must be an array or another iterable`, items);
}

/** Text is not counted as an iterable. */
export function isIterable<T>(value: T | Iterable<T>): value is Iterable<T> & object {
  return Object(value) === value && Symbol.iterator in (value as object);
}
