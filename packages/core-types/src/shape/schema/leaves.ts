// The schemas of strings, literals and the classes that JSON holds as strings.
import type { TypeDescriptor } from '../../protocol/type.js';
import { FORMATS } from '../kinds/formats.js';
import type { Limits, Literal, TextualPart } from '../part.js';
import { anyOf, only, type Schema, withAlso } from './keywords.js';
import type { View } from './view.js';

/** Validators differ on what a `format` allows, and many ignore it. So the shape's own pattern stands beside it. */
export function stringSchema(limits: readonly Limits[]): Schema {
  const [minLength, maxLength] = lengthsOf(limits);
  return limits
    .flatMap(({ format, pattern }) => [
      only({ format, pattern: format && FORMATS[format].pattern.source }),
      only({ pattern: pattern?.source }),
    ])
    .reduce(withAlso, only({ type: 'string', minLength, maxLength }));
}

export function lengthsOf(limits: readonly Limits[]): [min: number | undefined, max: number | undefined] {
  const min = Math.max(0, ...limits.map(({ minLength = 0 }) => minLength));
  const max = Math.min(...limits.map(({ maxLength = Infinity }) => maxLength));
  return [min === 0 ? undefined : min, max === Infinity ? undefined : max];
}

export function literalSchema(literals: readonly Literal[]): Schema {
  const values = [...new Set(literals)];
  const [type, ...others] = new Set(values.filter((value) => value !== null).map((value) => typeof value));
  if (type === undefined) return { type: 'null' };
  if (others.length > 0) return { enum: values };
  if (values.length === 1) return { type, const: values[0] };
  return { type: values.includes(null) ? [type, 'null'] : type, enum: values };
}

const COUNTING_FORMATS = ['unix', 'unix-ms', 'excel'];

export function textualSchema({ descriptor, form }: TextualPart, view: View): Schema {
  if (descriptor.isAmount) return amountSchema(descriptor, view);
  const { isInput, dates, dateLocale, dateFormat } = view;
  const holdsTimes = descriptor.traits?.toRfc3339 !== undefined;
  if (isInput && holdsTimes && (dateLocale ?? dateFormat) !== undefined) {
    const takesNumbers = dateFormat?.some((format) => COUNTING_FORMATS.includes(format));
    return anyOf([{ type: 'string' }, ...(takesNumbers ? [{ type: 'number' }] : [])]);
  }
  // A type's output schema is for RFC 3339. Only its input schema allows the name of a zone.
  const mayNameZone = holdsTimes && dates === undefined && form !== 'date' && form !== 'moment';
  return { type: 'string', ...descriptor.jsonSchema?.(isInput || mayNameZone ? 'input' : 'output', form) };
}

/** A locale frees the text from the type's pattern. So does a currency, with which a bare amount is enough. */
function amountSchema(descriptor: TypeDescriptor, { isInput, numberLocale, currency }: View): Schema {
  const takesBare = isInput && currency !== undefined;
  const isFree = takesBare || numberLocale !== undefined;
  const text = { type: 'string', ...(!isFree && descriptor.jsonSchema?.(isInput ? 'input' : 'output')) };
  if (!isInput) return text;
  const properties = {
    amount: anyOf([{ type: 'string' }, { type: 'number' }]),
    currency: { type: 'string', pattern: '^[A-Za-z]{3}$' },
  };
  const fields = { type: 'object', properties, required: ['amount', 'currency'] };
  return anyOf([text, fields, ...(takesBare ? [{ type: 'number' }] : [])]);
}
