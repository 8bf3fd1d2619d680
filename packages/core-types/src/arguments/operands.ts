import { DrossError } from '../errors/dross-error.js';
import { tagOf } from '../protocol/tag.js';
import { typeOf } from '../protocol/type.js';

/** Text is iterable too, but its characters are not values to add up. */
export function isCollection(operand: unknown): boolean {
  return (
    Symbol.iterator in Object(operand) &&
    tagOf(operand) !== 'String' &&
    typeOf(operand)?.name !== 'UnicodeString'
  );
}

/** Combines the arguments of a call such as `sum`, and the items of those that are iterables. `undefined` for none. */
export function fold<Input, T>(
  operands: readonly (Input | Iterable<Input>)[],
  convert: (input: Input) => T,
  combine: (result: T, next: T) => T,
): T | undefined {
  let result: T | undefined;
  for (const operand of operands) {
    for (const item of (isCollection(operand) ? operand : [operand]) as Iterable<Input>) {
      result = result === undefined ? convert(item) : combine(result, convert(item));
    }
  }
  return result;
}

/** The result of a {@link fold} that has no answer for no values. `call` names it. */
export function atLeastOne<T>(call: string, result: T | undefined): T {
  if (result === undefined) throw new DrossError('invalid_argument', `${call} needs at least one value`);
  return result;
}
