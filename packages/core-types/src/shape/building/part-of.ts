import { DrossError } from '../../errors/dross-error.js';
import { describe } from '../../protocol/describe.js';
import { typeOfClass } from '../../protocol/type.js';
import { isPlainObject } from '../../value/from-input.js';
import { formatPath, type PathStep } from '../../value/path.js';
import type { StandardSchema } from '../description.js';
import type { Part, TextualPart } from '../part.js';

/** The key under which this copy's shapes hold their part. */
export const PART = Symbol('part');

/** The part for a description. `ancestors` are the objects and arrays around it, and `path` leads through them. */
export function partOf(description: unknown, path: PathStep[] = [], ancestors: unknown[] = []): Part {
  const refuse = (reason: string): never => {
    throw new DrossError('invalid_argument', `Cannot make a shape of ${formatPath(path)}: ${reason}`);
  };
  const child = (step: PathStep, inner: unknown): Part =>
    partOf(inner, [...path, step], [...ancestors, description]);

  if (Object(description) !== description) {
    return refuse(
      `it is ${describe(description)}. For a literal use shape.oneOf, and for a shape that is defined later shape.lazy`,
    );
  }
  const object = description as { [PART]?: Part } & Partial<StandardSchema>;
  if (object[PART] !== undefined) return object[PART];
  if (isSpread(object))
    return refuse('it spreads a shape or a validator, which copies no fields. Use shape.extend(Base, { … })');
  if (object['~standard'] !== undefined) return { kind: 'validator', standard: object['~standard'] };
  if (typeof description === 'function')
    return partOfClass(description) ?? refuse(adviceFor(description.name));
  if (ancestors.includes(description)) return refuse('it contains itself. For recursion, use shape.lazy');
  if (Array.isArray(description)) {
    return description.length === 1
      ? { kind: 'array', item: child(0, description[0]) }
      : refuse('an array holds one description, as [String] does. For a fixed length, use shape.tuple');
  }
  if (!isPlainObject(description))
    return refuse(`it is ${describe(description)}, not a class such as String or Decimal`);
  const fields = new Map(Object.entries(description).map(([key, inner]) => [key, child(key, inner)]));
  return { kind: 'object', fields };
}

/** A shape's own mark. Spreading copies it, so an object that has two was made of two shapes. */
export const newMark = (): symbol => Symbol('dross.shape');

/** Whether `{ ...Base, name: String }` or its like made the object, which would pass for `Base` alone. */
function isSpread(object: Partial<StandardSchema>): boolean {
  const vendor = object['~standard']?.vendor;
  if (vendor === undefined || !isPlainObject(object)) return false;
  const marks = Object.getOwnPropertySymbols(object).filter((key) => key.description === 'dross.shape');
  const isField = ([key, member]: [string, unknown]): boolean => {
    if (typeof member !== 'function') return vendor === 'dross' && key !== '~standard';
    // Valibot keeps the class of `instance()` under that name.
    return key !== 'class' && ('~standard' in member || partOfClass(member) !== undefined);
  };
  return marks.length > 1 || Object.entries(object).some(isField);
}

/** Built-in classes go by name, because a test runner's realm has its own. */
function partOfClass(type: { readonly name: string }): Part | undefined {
  const descriptor = typeOfClass(type);
  switch (
    descriptor?.name ??
    (Function.prototype.toString.call(type).includes('[native code]') && type.name)
  ) {
    case 'String':
      return { kind: 'string' };
    case 'Boolean':
      return { kind: 'boolean' };
    case 'Number':
      return { kind: 'number' };
    case 'BigInt':
      return { kind: 'bigint' };
    case 'Decimal':
      return { kind: 'decimal' };
    case 'Value':
      return { kind: 'value' };
    case 'Bool':
      return undefined;
    default:
      return descriptor && ('reader' in descriptor || 'parse' in type)
        ? { kind: 'textual', type: type as unknown as TextualPart['type'], descriptor }
        : undefined;
  }
}

const REPLACEMENTS: Readonly<Record<string, string>> = {
  Array: '[S]',
  Bool: 'Boolean',
  Date: 'DateTime',
  Dictionary: 'shape.record(Value)',
  List: '[Value]',
  Object: 'Value or shape.record',
  Uint8Array: 'Data',
  UnicodeString: 'String',
};

function adviceFor(name: string): string {
  const replacement = Object.hasOwn(REPLACEMENTS, name) ? REPLACEMENTS[name] : undefined;
  return `${name || 'a function'} is not a type that shapes read. Use ${replacement ?? 'String, Number, a dross class, shape.codec or shape.lazy'}`;
}
