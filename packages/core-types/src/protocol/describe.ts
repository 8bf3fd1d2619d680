import { typeOf } from './type.js';

const MAX_LENGTH = 60;

/** Any input as a short phrase for an error message: `"abc"`, `12n`, `a Decimal`, `an array`. */
export function describe(input: unknown): string {
  switch (typeof input) {
    case 'string':
      return input.length <= MAX_LENGTH
        ? JSON.stringify(input)
        : `${JSON.stringify(input.slice(0, MAX_LENGTH))}… (${input.length} characters)`;
    case 'bigint':
      return BigInt.asIntN(192, input) === input ? `${input}n` : 'a very large bigint';
    case 'function':
      return 'a function';
    case 'object':
      return input === null ? 'null' : describeObject(input);
    default:
      return String(input);
  }
}

function describeObject(object: object): string {
  const prototype = Object.getPrototypeOf(object) as { constructor?: { name?: string } } | null;
  const name = Array.isArray(object) ? 'array' : (typeOf(object)?.name ?? prototype?.constructor?.name);
  return !name || name === 'Object' ? 'an object' : `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name}`;
}
