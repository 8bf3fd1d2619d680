// What `Files.readRecords` and `Files.writeRecords` need to know of a shape. Parts stay private to this copy.
import { invalid } from '../arguments/checks.js';
import type { RecordField, RecordForm } from '../records/form.js';
import type { Result } from '../result/result.js';
import { configuring, DATA_OPTIONS, FOR_ROWS, readingChoices } from './options.js';
import { type FieldName, isNullable, isOptional, leadsTo, type ObjectPart, type Part } from './part.js';
import { takeOf } from './take.js';
import type { ShapeOptions } from './types.js';
import type { Choices, Take } from './visit.js';

interface Tools {
  readonly shapeOf: (part: Part) => unknown;
  readonly read: (take: Take, input: unknown, choices: Choices) => Result<unknown>;
}

/** A reader gets faster as it is used, so the forms of one shape share theirs. */
export function recordForms(root: Part, { shapeOf, read }: Tools): (options?: ShapeOptions) => RecordForm {
  let takeCells: Take | undefined;
  let latest: { readonly id: string; readonly shape: unknown } | undefined;
  return (options) => {
    const choices = readingChoices(options, DATA_OPTIONS, FOR_ROWS);
    const [{ fields }, inner] = objectIn(root, choices);
    const take = (takeCells ??= takeOf(named(root, [...fields.keys()])));
    return {
      fields: Array.from(fields, ([key, part]) => ({
        key,
        kind: kindOf(part),
        isOptional: isOptional(part),
        isNullable: isNullable(part),
        numberLocale: innermost(part, inner)[1].numberLocale,
        currency: innermost(part, inner)[1].currency,
      })),
      refusesUnknownKeys: inner.refusesUnknownKeys,
      readCells: (cells) => read(take, cells, choices),
      withNames(names) {
        const id = JSON.stringify(names);
        if (latest?.id !== id) latest = { id, shape: shapeOf(named(root, names)) };
        return latest.shape;
      },
    };
  };
}

/** The part inside all wrappers, and the choices that hold there. */
function innermost(part: Part, choices: Choices): [Part, Choices] {
  if (part.kind === 'lazy') return innermost(part.resolve(), choices);
  if (!('inner' in part)) return [part, choices];
  return innermost(part.inner, part.kind === 'configured' ? configuring(part.preferences)(choices) : choices);
}

function objectIn(root: Part, choices: Choices): [ObjectPart, Choices] {
  const [part, inner] = innermost(root, choices);
  if (part.kind === 'object') return [part, inner];
  throw invalid('The shape of records must be an object with named fields', part.kind);
}

function named(part: Part, names: readonly FieldName[]): Part {
  if (part.kind === 'lazy') return named(part.resolve(), names);
  return 'inner' in part ? { ...part, inner: named(part.inner, names) } : { ...(part as ObjectPart), names };
}

function kindOf(part: Part): RecordField['kind'] {
  const has = (...kinds: Part['kind'][]): boolean => leadsTo(part, ({ kind }) => kinds.includes(kind));
  if (has('string', 'value', 'validator')) return 'text';
  if (has('object', 'array', 'record', 'tuple', 'union')) return 'nested';
  if (leadsTo(part, (inner) => inner.kind === 'textual' && inner.descriptor.isAmount === true))
    return 'money';
  return has('number', 'integer', 'bigint', 'decimal') ? 'number' : 'other';
}
