// Objects that are made from the fields of others.
import { invalid } from '../../arguments/checks.js';
import { DrossError } from '../../errors/dross-error.js';
import { lazily, type Part } from '../part.js';
import { partOf } from './part-of.js';

type Fields = ReadonlyMap<string, Part>;

export function extend(description: unknown, addition: unknown): Part {
  const more = partOf(addition);
  return withFields('extend', partOf(description), (fields) => new Map([...fields, ...fieldsOf(more)]));
}

export function pick(description: unknown, ...keys: unknown[]): Part {
  return withFields('pick from', partOf(description), (fields) => select(fields, keys, true));
}

export function omit(description: unknown, ...keys: unknown[]): Part {
  return withFields('omit from', partOf(description), (fields) => select(fields, keys, false));
}

export function partial(description: unknown): Part {
  return withFields('make a partial of', partOf(description), (fields) =>
    mapFields(fields, (inner) => (isPatch(inner) ? inner : { kind: 'patch', inner })),
  );
}

/** Wrapped again, such a field would pass for an optional one, and null could clear it. */
const isPatch = (part: Part): boolean =>
  part.kind === 'patch' || (part.kind === 'configured' && isPatch(part.inner));

/** The object with other fields. It is another one, so it loses its id and its examples. */
function withFields(action: string, part: Part, change: (fields: Fields) => Fields): Part {
  switch (part.kind) {
    case 'object':
      return { kind: 'object', fields: change(part.fields) };
    case 'lazy':
      return lazily(() => withFields(action, part.resolve(), change));
    case 'configured':
      return { ...part, inner: withFields(action, part.inner, change) };
    case 'described': {
      const notes = { ...part.notes, id: undefined, examples: undefined };
      return { ...part, inner: withFields(action, part.inner, change), notes };
    }
    default:
      throw refusal(action, part);
  }
}

/** The fields that an object adds to another. Each takes the object's reading options with it. */
function fieldsOf(part: Part): Fields {
  switch (part.kind) {
    case 'object':
      return part.fields;
    case 'lazy':
      return fieldsOf(part.resolve());
    case 'described':
      return fieldsOf(part.inner);
    case 'configured':
      return mapFields(fieldsOf(part.inner), (inner) => ({ ...part, inner }));
    default:
      throw refusal('extend with', part);
  }
}

function refusal(action: string, { kind }: Part): DrossError {
  const reason =
    kind === 'refined'
      ? 'that has a refine, whose test may need a field that has changed. Refine the result instead'
      : kind === 'validator'
        ? 'of another library, or of another copy of this package'
        : 'that is not an object with named fields';
  return new DrossError('invalid_argument', `Cannot ${action} a shape ${reason}`);
}

function mapFields(fields: Fields, convert: (part: Part) => Part): Fields {
  return new Map(Array.from(fields, ([key, part]) => [key, convert(part)]));
}

function select(fields: Fields, keys: readonly unknown[], isKept: boolean): Fields {
  const names = keys.map((key) => (typeof key === 'number' ? String(key) : key));
  for (const name of names) {
    if (fields.has(name as string)) continue;
    const remedy = Array.isArray(name) ? 'Spread the array' : undefined;
    throw invalid(`A key must be one of ${[...fields.keys()].join(', ')}`, name, remedy);
  }
  return new Map([...fields].filter(([key]) => names.includes(key) === isKept));
}
