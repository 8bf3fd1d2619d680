// The narrowest schema that some JSON values fit. Every library's validator is made from it, so all check the same.

export type Schema =
  | { readonly kind: 'string' | 'number' | 'boolean' | 'null' }
  | { readonly kind: 'array'; readonly item: Schema }
  | { readonly kind: 'object'; readonly fields: readonly Field[] }
  | { readonly kind: 'nullable'; readonly inner: Schema }
  | { readonly kind: 'anyOf'; readonly options: readonly Schema[] };

export interface Field {
  readonly key: string;
  readonly schema: Schema;
  readonly isOptional: boolean;
}

export function inferSchema(values: readonly unknown[]): Schema {
  // Only an array that is always empty has no values, and any type of item fits it.
  if (values.length === 0) return { kind: 'string' };
  const present = values.filter((value) => value !== null);
  if (present.length === 0) return { kind: 'null' };
  if (present.length < values.length) return { kind: 'nullable', inner: inferSchema(present) };

  const kinds = [...new Set(values.map(kindOf))];
  if (kinds.length > 1) {
    const options = kinds.map((kind) => inferSchema(values.filter((value) => kindOf(value) === kind)));
    return { kind: 'anyOf', options };
  }
  const kind = kinds[0]!;
  if (kind === 'array') return { kind, item: inferSchema(values.flat()) };
  if (kind === 'object') return { kind, fields: fieldsOf(values as readonly object[]) };
  return { kind };
}

type Kind = 'string' | 'number' | 'boolean' | 'array' | 'object';

const kindOf = (value: unknown): Kind => (Array.isArray(value) ? 'array' : (typeof value as Kind));

/** The keys come in the order in which they first appear. */
function fieldsOf(objects: readonly object[]): Field[] {
  const found = new Map<string, unknown[]>();
  for (const [key, value] of objects.flatMap((object) => Object.entries(object))) {
    if (!found.has(key)) found.set(key, []);
    found.get(key)!.push(value);
  }
  return Array.from(found, ([key, values]) => ({
    key,
    schema: inferSchema(values),
    isOptional: values.length < objects.length,
  }));
}
