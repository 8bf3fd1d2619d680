// One schema in the terms of each library. Shapes and zod return a copy, and arktype and ajv check in place.
import { type Shape, shape } from '@dross/core-types/shape';
import { Ajv, type SchemaObject } from 'ajv';
import { type } from 'arktype';
import { z } from 'zod';
import type { Field, Schema } from './schema.js';

/** Returns the data if it fits, and throws if it does not. */
export type Validate = (data: unknown) => unknown;

const objectOf = <T>(fields: readonly Field[], convert: (field: Field) => T): Record<string, T> =>
  Object.fromEntries(fields.map((field) => [field.key, convert(field)]));

export function toShape(schema: Schema): Shape<unknown> {
  switch (schema.kind) {
    case 'string':
      return shape(String);
    case 'number':
      return shape(Number);
    case 'boolean':
      return shape(Boolean);
    case 'null':
      return shape.oneOf(null);
    case 'array':
      return shape([toShape(schema.item)]);
    case 'object':
      return shape(
        objectOf(schema.fields, (field) =>
          field.isOptional ? shape.optional(toShape(field.schema)) : toShape(field.schema),
        ),
      );
    case 'nullable':
      return shape.nullable(toShape(schema.inner));
    case 'anyOf':
      return shape.anyOf(...(schema.options.map(toShape) as [Shape<unknown>, Shape<unknown>]));
  }
}

function toZod(schema: Schema): z.ZodType {
  switch (schema.kind) {
    case 'array':
      return z.array(toZod(schema.item));
    case 'object':
      return z.object(
        objectOf(schema.fields, (field) =>
          field.isOptional ? toZod(field.schema).optional() : toZod(field.schema),
        ),
      );
    case 'nullable':
      return toZod(schema.inner).nullable();
    case 'anyOf':
      return z.union(schema.options.map(toZod));
    default:
      return z[schema.kind]();
  }
}

function toArktype(schema: Schema): unknown {
  switch (schema.kind) {
    case 'array':
      return [toArktype(schema.item), '[]'];
    case 'object':
      return Object.fromEntries(
        schema.fields.map((field) => [
          field.isOptional ? `${field.key}?` : field.key,
          toArktype(field.schema),
        ]),
      );
    case 'nullable':
      return [toArktype(schema.inner), '|', 'null'];
    case 'anyOf':
      return schema.options.map(toArktype).reduce((left, right) => [left, '|', right]);
    default:
      return schema.kind;
  }
}

function toJsonSchema(schema: Schema): SchemaObject {
  switch (schema.kind) {
    case 'array':
      return { type: 'array', items: toJsonSchema(schema.item) };
    case 'object':
      return {
        type: 'object',
        properties: objectOf(schema.fields, (field) => toJsonSchema(field.schema)),
        required: schema.fields.filter((field) => !field.isOptional).map((field) => field.key),
      };
    case 'nullable':
      return eitherOf([schema.inner, { kind: 'null' }]);
    case 'anyOf':
      return eitherOf(schema.options);
    default:
      return { type: schema.kind };
  }
}

/** The options differ in type, so a list of types says the same as `anyOf`, and ajv checks it sooner. */
function eitherOf(options: readonly Schema[]): SchemaObject {
  const schemas = options.map(toJsonSchema);
  const keywords = Object.fromEntries(schemas.flatMap((schema) => Object.entries(schema)));
  return { ...keywords, type: schemas.flatMap((schema) => schema.type as string | string[]) };
}

const ajv = new Ajv({ allowUnionTypes: true });

export const VALIDATORS = {
  'z.compile'(schema: Schema): Validate {
    const compiled = z.compile(toZod(schema));
    return (data) => compiled.parse(data);
  },
  arktype(schema: Schema): Validate {
    const compiled = type.raw(toArktype(schema));
    return (data): unknown => compiled.assert(data);
  },
  ajv(schema: Schema): Validate {
    const fits = ajv.compile(toJsonSchema(schema));
    return (data) => {
      if (!fits(data)) throw new Error(ajv.errorsText(fits.errors));
      return data;
    };
  },
} as const;
