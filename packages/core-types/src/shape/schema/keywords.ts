// A schema is built in draft 2020-12, with a `Definition` for each `$ref`, and turned into its target at the end.
import { isPlainObject } from '../../value/from-input.js';

export type Schema = Readonly<Record<string, unknown>>;

/** What a reference leads to. Its schema is made on first use, so that it can refer to itself. */
export class Definition {
  #schema: Schema | undefined;

  constructor(
    readonly id: string | undefined,
    private readonly make: () => Schema,
  ) {}

  get schema(): Schema {
    return (this.#schema ??= this.make());
  }
}

const HOLD_SCHEMAS = [
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'contentSchema'],
  ...['prefixItems', 'items', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
];
const HOLD_SCHEMAS_BY_NAME = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies'];
const ANNOTATIONS = ['title', 'description', 'default', 'examples', 'deprecated'];

/** The schema with what `convert` makes of those directly inside it. Data, such as a `default`, is left alone. */
export function mapSubschemas(schema: Schema, convert: (inner: Schema) => Schema): Schema {
  const each = (inner: unknown): unknown =>
    Array.isArray(inner) ? inner.map(each) : isPlainObject(inner) ? convert(inner) : inner;
  return mapValues(schema, (value, keyword) => {
    if (HOLD_SCHEMAS_BY_NAME.includes(keyword)) return mapValues(value as Schema, each);
    return HOLD_SCHEMAS.includes(keyword) ? each(value) : value;
  });
}

export function mapValues(object: Schema, convert: (value: unknown, key: string) => unknown): Schema {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value, key)]));
}

/** The keywords that have a value, and pass the test if there is one. */
export function only(schema: Schema, test: (keyword: string) => boolean = () => true): Schema {
  return Object.fromEntries(
    Object.entries(schema).filter(([keyword, value]) => value !== undefined && test(keyword)),
  );
}

export function without(schema: Schema, ...keywords: string[]): Schema {
  return only(schema, (keyword) => !keywords.includes(keyword));
}

/** The keywords that decide what is valid. */
export function assertionsOf(schema: Schema): Schema {
  return without(schema, ...ANNOTATIONS);
}

/** Asks for `more` too. A keyword that the schema has already goes into `allOf`. */
export function withAlso(schema: Schema, more: Schema): Schema {
  const clashing = only(more, (keyword) => keyword in schema);
  const merged = { ...schema, ...only(more, (keyword) => !(keyword in schema)) };
  if (Object.keys(clashing).length === 0) return merged;
  return { ...merged, allOf: [...((schema.allOf ?? []) as Schema[]), clashing] };
}

export function anyOf(options: readonly Schema[]): Schema {
  const flat = options.flatMap((option) =>
    Object.keys(option).join() === 'anyOf' ? (option.anyOf as Schema[]) : [option],
  );
  return flat.length === 1 ? flat[0]! : { anyOf: flat };
}

/** Each of these has a say about null, whatever `type` allows. */
const COMBINING = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];

/** Allows null too, in the shortest way. */
export function orNull(schema: Schema): Schema {
  const assertions = assertionsOf(schema);
  if (Object.keys(assertions).length === 0) return schema;
  if (COMBINING.some((keyword) => keyword in schema)) {
    const isThere = !('type' in schema) && (schema.anyOf as Schema[] | undefined)?.some(isNull);
    if (isThere) return schema;
    return { ...anyOf([assertions, { type: 'null' }]), ...without(schema, ...Object.keys(assertions)) };
  }
  const values = 'const' in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
  const types = schema.type === undefined ? [] : [...new Set([schema.type, 'null'].flat())];
  return only({
    ...schema,
    type: types.length > 1 ? types : types[0],
    const: undefined,
    enum: values && [...new Set([...values, null])],
  });
}

const isNull = (schema: Schema): boolean => schema.type === 'null';
