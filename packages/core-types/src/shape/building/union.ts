import { invalid } from '../../arguments/checks.js';
import { isPlainObject } from '../../value/from-input.js';
import { lazily, leadsTo, type Part } from '../part.js';
import { partOf } from './part-of.js';

export function union(key: unknown, variants: unknown): Part {
  if (typeof key !== 'string') throw invalid("A union's key must be a string", key);
  if (!isPlainObject(variants) || Object.keys(variants).length === 0)
    throw invalid('The variants must be an object of names and descriptions', variants);
  const parts = Object.entries(variants).map(
    ([name, variant]) => [name, asVariant(partOf(variant, [name]), key, name)] as const,
  );
  return { kind: 'union', key, variants: new Map(parts) };
}

/** The part with `name` under `key`. One that describes that key itself stays as it is. */
function asVariant(part: Part, key: string, name: string): Part {
  const convert = (inner: Part): Part => asVariant(inner, key, name);
  switch (part.kind) {
    case 'object':
      if (part.fields.has(key)) return part;
      return {
        kind: 'object',
        fields: new Map([[key, { kind: 'literal', literals: [name] }], ...part.fields]),
      };
    case 'validator':
      return { ...part, tags: { [key]: name, ...part.tags } };
    case 'union':
      return {
        ...part,
        variants: new Map(Array.from(part.variants, ([own, inner]) => [own, convert(inner)])),
      };
    case 'anyOf':
      return { ...part, options: part.options.map(convert) };
    case 'lazy':
      return lazily(() => convert(part.resolve()));
    case 'refined':
    case 'configured':
    case 'described': {
      const inner = convert(part.inner);
      if (inner === part.inner) return part;
      // The id and the examples belong to the object without the key.
      return part.kind === 'described'
        ? { ...part, inner, notes: { ...part.notes, id: undefined, examples: undefined } }
        : { ...part, inner };
    }
    case 'codec':
      if (leadsTo(part, (inner) => inner.kind === 'object' && inner.fields.has(key))) return part;
      throw invalid(
        `A codec in a union must describe the key ${JSON.stringify(key)} itself, unlike the one named`,
        name,
      );
    default:
      throw invalid(
        `Each variant of a union by ${JSON.stringify(key)} must describe an object, unlike the one named`,
        name,
      );
  }
}
