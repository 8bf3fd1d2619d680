// A validator of another library, or a shape of another copy of this package.
import { toSameNumber } from '../../decimal/convert.js';
import { Decimal } from '../../decimal/decimal.js';
import { parseDocument } from '../../json/parser.js';
import { isPlainObject } from '../../value/from-input.js';
import { SmallTable } from '../../value/node.js';
import { print } from '../../value/print.js';
import { Value } from '../../value/value.js';
import type { StandardResult, StandardSchema } from '../description.js';
import { NestingError, refuseWaiting } from '../errors.js';
import { entriesOf, fieldsOf, unwrap } from '../input.js';
import type { ValidatorPart } from '../part.js';
import type { ShapeIssue, ShapeOptions } from '../types.js';
import { type Choices, FAILED, type Failed, type Take, type Visit, type Write } from '../visit.js';
import { columnsOf, entriesOfRow, isBlank } from './row.js';
import { reporting } from './value.js';

/** Near the end of the stack, zod takes the overflow for a check that waits, and answers with a promise. */
const MAX_DEPTH = 1000;

/** What a shape passes to one of another copy, as Standard Schema's `libraryOptions`. Its members never change. */
export interface SharedChoices extends ShapeOptions {
  readonly isRow: boolean;
}

type Validate = (
  data: unknown,
  options?: { libraryOptions: SharedChoices },
) => ReturnType<StandardSchema['~standard']['validate']>;

export function takeByValidator(part: ValidatorPart): Take {
  return (input, visit) => {
    const columns = visit.choices.isRow ? columnsOf(input) : undefined;
    const data =
      columns && Object.fromEntries(entriesOfRow(columns, (cell) => (isBlank(cell) ? undefined : cell)));
    const result = validate(part, data ?? input, visit);
    return result.issues ? report(part, result.issues, visit) : tagged(part, result.value);
  };
}

/**
 * A validator may transform what it reads, so its result is not what gets written. It decides whether the value,
 * or the value's JSON, fits, and which keys belong.
 */
export function writeByValidator(part: ValidatorPart): Write {
  return (value, visit) => {
    const { dates, json: settings, quotesNumbers } = visit.choices;
    const toText = (data: unknown, quotesInexact: boolean): string | Failed =>
      reporting(visit, () => print(data, { omitUndefined: true, dates, quotesInexact }));
    let [written, result] = [value, validate(part, value, visit)];
    if (result.issues && value !== undefined) {
      const text = toText(value, false);
      if (text === FAILED) return text;
      const json = Value.wrap(parseDocument(text, { ...settings, maxDepth: Infinity })).toPlain();
      const retried = validate(part, json, visit);
      if (!retried.issues) [written, result] = [json, retried];
    }
    if (result.issues) return report(part, result.issues, visit);
    if (value === undefined) return undefined;
    const data = withKeysOf(tagged(part, result.value), written);
    return toText(quotesNumbers && written === value ? mapLeaves(data, exactAsText) : data, quotesNumbers);
  };
}

/** One that coerces takes null too, but makes 0 or `"null"` of it. */
export function validatorKeepsNull(part: ValidatorPart, visit: Visit): boolean {
  const result = validate(part, null, visit);
  return !result.issues && unwrap(result.value) === null;
}

export function validatorTakesMissing(part: ValidatorPart, visit: Visit): boolean {
  return !validate(part, undefined, visit).issues;
}

function validate(part: ValidatorPart, input: unknown, { choices }: Visit): StandardResult<unknown> {
  const standard = part.standard as { vendor: string; validate: Validate };
  const answer =
    standard.vendor === 'dross'
      ? standard.validate(
          mapLeaves(input, (leaf) => leaf, unwrap),
          { libraryOptions: sharedOf(choices) },
        )
      : standard.validate(mapLeaves(input, exactAsNumber, unwrap));
  return refuseWaiting(`A validator of ${standard.vendor}`, answer);
}

function sharedOf({
  zone,
  numberLocale,
  dateLocale,
  dateFormat,
  currency,
  isRow,
  refusesUnknownKeys,
  given,
}: Choices): SharedChoices {
  const isStrict = refusesUnknownKeys || given.refusesUnknownKeys;
  return {
    zone: zone as string,
    // The first releases know only this one.
    locale: numberLocale === dateLocale ? dateLocale : undefined,
    numberLocale,
    dateLocale,
    dateFormat,
    currency,
    isRow,
    unknownKeys: isStrict === undefined ? undefined : isStrict ? 'error' : 'ignore',
  };
}

function tagged({ tags }: ValidatorPart, value: unknown): unknown {
  return tags !== undefined && isPlainObject(value) ? { ...tags, ...value } : value;
}

const exactAsNumber = (leaf: unknown): unknown =>
  leaf instanceof Decimal ? (toSameNumber(leaf) ?? leaf) : leaf;
const exactAsText = (leaf: unknown): unknown =>
  typeof leaf === 'bigint' || (leaf instanceof Decimal && !leaf.isNaN) ? leaf.toString() : leaf;

type Convert = (input: unknown) => unknown;

/** Plain arrays and objects, with what `convert` makes of all else. `open` sees each value first. */
function mapLeaves(given: unknown, convert: Convert, open?: Convert, depth = 0): unknown {
  if (depth > MAX_DEPTH)
    throw new NestingError('it is nested too deeply for a validator, or contains itself');
  const input = open === undefined ? given : open(given);
  const map = (child: unknown): unknown => mapLeaves(child, convert, open, depth + 1);
  if (Array.isArray(input)) return input.map(map);
  const hasEntries = input instanceof SmallTable || input instanceof Map || isPlainObject(input);
  const entries = hasEntries ? entriesOf(input) : undefined;
  return entries === undefined
    ? convert(input)
    : Object.fromEntries(entries.map(([key, child]) => [key, map(child)]));
}

function report(
  { standard }: ValidatorPart,
  issues: NonNullable<StandardResult<unknown>['issues']>,
  visit: Visit,
): Failed {
  if (issues.length === 0) return visit.fail('custom', 'the validator refused it');
  for (const issue of issues) {
    const keys = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
    const { code = 'custom' } = standard.vendor === 'dross' ? (issue as Partial<ShapeIssue>) : {};
    visit.fail(
      code,
      issue.message,
      keys.map((key) => (typeof key === 'number' ? key : String(key))),
    );
  }
  return FAILED;
}

/** `value` without the keys that `model` lacks, at any depth. */
function withKeysOf(model: unknown, value: unknown): unknown {
  if (Array.isArray(model) && Array.isArray(value))
    return value.map((item, index) => withKeysOf(model[index], item));
  if (!isPlainObject(model)) return value;
  const fields = fieldsOf(unwrap(value));
  if (fields === undefined) return value;
  return Object.fromEntries(
    Object.entries(model).map(([key, inner]) => [key, withKeysOf(inner, fields.get(key))]),
  );
}
