// What each target has in place of the keywords of draft 2020-12.
import { anyOf, mapValues, only, type Schema, withAlso, without } from './keywords.js';

export interface Target {
  /** The value of `$schema`. */
  readonly uri?: string;
  /** The keyword that holds the definitions. */
  readonly home: string;
  /** Matches the characters that the name of a definition cannot have. */
  readonly unfit: RegExp;
  /** Converts one schema, whose subschemas are converted already. */
  readonly convert: (schema: Schema) => Schema;
}

/** A URI has no escape for half of a pair. */
const LONE_SURROGATE = /\p{Cs}/gu;

export const TARGETS: Readonly<Record<string, Target>> = {
  'draft-2020-12': {
    uri: 'https://json-schema.org/draft/2020-12/schema',
    home: '$defs',
    unfit: LONE_SURROGATE,
    convert: (schema) => schema,
  },
  'draft-07': {
    uri: 'http://json-schema.org/draft-07/schema#',
    home: 'definitions',
    unfit: LONE_SURROGATE,
    convert: toDraft7,
  },
  'openapi-3.0': { home: 'definitions', unfit: /[^\w.-]/gu, convert: toOpenApi },
};

function toDraft7(schema: Schema): Schema {
  const { prefixItems, items } = schema;
  const tuple = prefixItems === undefined ? {} : { items: prefixItems, additionalItems: items };
  return withLoneReference(without({ ...schema, ...tuple }, 'prefixItems'));
}

/** Before draft 2019-09, whatever stands beside a `$ref` is ignored. */
function withLoneReference(schema: Schema): Schema {
  const { $ref, allOf = [], ...rest } = schema;
  if ($ref === undefined || Object.keys(schema).length === 1) return schema;
  return { allOf: [{ $ref }, ...(allOf as Schema[])], ...rest };
}

const OPENAPI_KEYWORDS = [
  ...['$ref', 'type', 'nullable', 'format', 'enum', 'allOf', 'anyOf', 'oneOf', 'not'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['minLength', 'maxLength', 'pattern', 'items', 'minItems', 'maxItems', 'uniqueItems'],
  ...['properties', 'required', 'additionalProperties', 'minProperties', 'maxProperties'],
  ...['title', 'description', 'default', 'example', 'deprecated', 'readOnly', 'writeOnly'],
];

/** What OpenAPI 3.0 cannot say is left out, so that the schema allows more, and never less. */
function toOpenApi(schema: Schema): Schema {
  const { properties, required, examples } = schema;
  const converted = {
    ...schema,
    ...('const' in schema && { enum: [schema.const] }),
    ...('patternProperties' in schema && { additionalProperties: undefined }),
    ...flaggedBound(schema, 'minimum', 'exclusiveMinimum', -1),
    ...flaggedBound(schema, 'maximum', 'exclusiveMaximum', 1),
    items: itemsOf(schema),
    properties: properties && mapValues(properties as Schema, asObject),
    required: Array.isArray(required) && required.length > 0 ? required : undefined,
    example: Array.isArray(examples) ? (examples[0] as unknown) : schema.example,
  };
  const known = only(converted, (keyword) => OPENAPI_KEYWORDS.includes(keyword) || keyword.startsWith('x-'));
  return withLoneReference(withOneType(known));
}

const asObject = (schema: unknown): Schema =>
  typeof schema === 'boolean' ? (schema ? {} : { not: {} }) : (schema as Schema);

/** There, `exclusiveMinimum` is a flag on `minimum`. */
function flaggedBound(schema: Schema, inclusive: string, exclusive: string, outwards: 1 | -1): Schema {
  const [bound, excluded] = [schema[inclusive], schema[exclusive]];
  if (typeof excluded !== 'number') return {};
  const isLooser = typeof bound === 'number' && (excluded - bound) * outwards > 0;
  return isLooser ? { [exclusive]: undefined } : { [inclusive]: excluded, [exclusive]: true };
}

/** Every array must have `items`, and a tuple can only say what any of its items may be. */
function itemsOf({ type, prefixItems, items, maxItems }: Schema): Schema | undefined {
  if (!Array.isArray(prefixItems))
    return [type].flat().includes('array') ? asObject(items ?? true) : undefined;
  const isClosed = items === false || (maxItems as number) <= prefixItems.length;
  const options = [...(prefixItems as unknown[]), ...(isClosed ? [] : [items ?? true])].map(asObject);
  return anyOf([...new Map(options.map((option) => [JSON.stringify(option), option])).values()]);
}

/** Null is no type there, but a flag on another. */
function withOneType(schema: Schema): Schema {
  const types = [schema.type ?? []].flat() as string[];
  const others = types.filter((type) => type !== 'null');
  const flag = others.length < types.length ? { nullable: true } : {};
  if (types.length === 0) return schema;
  if (others.length === 0) return { ...schema, type: 'string', ...flag, enum: [null] };
  if (others.length === 1) return { ...schema, type: others[0], ...flag };
  const options = others.map((type) => ({ type, ...flag, ...(type === 'array' && { items: {} }) }));
  return withAlso(without(schema, 'type'), { anyOf: options });
}
