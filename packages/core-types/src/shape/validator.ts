import { toSameNumber } from '../decimal/convert.js';
import { Decimal } from '../decimal/decimal.js';
import { parseDocument } from '../json/parser.js';
import { stringifyJson } from '../json/stringify-json.js';
import { isPlainObject } from '../value/from-input.js';
import { SmallTable } from '../value/node.js';
import { Value } from '../value/value.js';
import { entriesOf } from './collections.js';
import type { StandardResult, StandardSchema } from './description.js';
import { NestingError } from './errors.js';
import { fieldsOf, unwrap } from './input.js';
import { reporting } from './instances.js';
import { Part } from './part.js';
import { columnsOf, entriesOfRow, isBlank } from './row.js';
import { FAILED, type Choices, type Failed, type Visit } from './visit.js';
import { refuseWaiting } from './wrappers.js';

/** Near the end of the stack, zod takes the overflow for a check that waits, and answers with a promise. */
const MAX_DEPTH = 1000;

/** What a shape passes to one of another copy, as Standard Schema's `libraryOptions`. Its members never change. */
export interface SharedChoices extends Pick<Choices, 'zone' | 'locale' | 'isRow'> {
  readonly unknownKeys: 'ignore' | 'error';
}

type Validate = (
  data: unknown,
  options?: { libraryOptions: SharedChoices },
) => ReturnType<StandardSchema['~standard']['validate']>;

/** A validator of another library, or a shape of another copy of this package. */
export class ValidatorPart extends Part {
  constructor(
    private readonly standard: StandardSchema['~standard'],
    /** For the variant of a union: the fields that its results get. */
    private readonly tags?: Readonly<Record<string, string>>,
  ) {
    super();
  }

  override keepsNull(visit: Visit): boolean {
    // A validator that coerces would make 0 or "null" of it.
    const result = this.#validate(null, visit);
    return !result.issues && unwrap(result.value) === null;
  }

  override asVariant(key: string, name: string): Part {
    return new ValidatorPart(this.standard, { [key]: name, ...this.tags });
  }

  take(input: unknown, visit: Visit): unknown {
    const columns = visit.choices.isRow ? columnsOf(input) : undefined;
    const data =
      columns && Object.fromEntries(entriesOfRow(columns, (cell) => (isBlank(cell) ? undefined : cell)));
    const result = this.#validate(data ?? input, visit);
    return !result.issues ? this.#tagged(result.value) : report(result.issues, visit);
  }

  /**
   * A validator may transform what it reads, so its result is not what gets written. It decides whether the value,
   * or the value's JSON, fits, and which keys belong.
   */
  write(value: unknown, visit: Visit): string | undefined | Failed {
    const toText = (data: unknown): string | Failed =>
      reporting(visit, () => stringifyJson(data, { omitUndefined: true, dates: visit.choices.dates }));
    let [written, result] = [value, this.#validate(value, visit)];
    if (result.issues && value !== undefined) {
      const text = toText(value);
      if (text === FAILED) return text;
      const json = Value.wrap(parseDocument(text, { ...visit.json, maxDepth: Infinity })).toPlain();
      const retried = this.#validate(json, visit);
      if (!retried.issues) [written, result] = [json, retried];
    }
    if (result.issues) return report(result.issues, visit);
    return value === undefined ? undefined : toText(withKeysOf(this.#tagged(result.value), written));
  }

  #validate(input: unknown, { choices }: Visit): StandardResult<unknown> {
    const { zone, locale, isRow, refusesUnknownKeys } = choices;
    const standard = this.standard as { vendor: string; validate: Validate };
    const data = this.#plain(input, 0);
    const unknownKeys = refusesUnknownKeys ? 'error' : 'ignore';
    const answer =
      standard.vendor === 'dross'
        ? standard.validate(data, { libraryOptions: { zone, locale, isRow, unknownKeys } })
        : standard.validate(data);
    return refuseWaiting(`A validator of ${standard.vendor}`, answer);
  }

  #tagged(value: unknown): unknown {
    return this.tags !== undefined && isPlainObject(value) ? { ...this.tags, ...value } : value;
  }

  /** Arrays and objects, with a number wherever that changes no digit. */
  #plain(given: unknown, depth: number): unknown {
    if (depth > MAX_DEPTH)
      throw new NestingError('it is nested too deeply for a validator, or contains itself');
    const input = unwrap(given);
    if (input instanceof Decimal)
      return this.standard.vendor === 'dross' ? input : (toSameNumber(input) ?? input);
    if (Array.isArray(input)) return input.map((item) => this.#plain(item, depth + 1));
    const entries =
      input instanceof SmallTable || input instanceof Map || isPlainObject(input)
        ? entriesOf(input)
        : undefined;
    return entries === undefined
      ? input
      : Object.fromEntries(entries.map(([key, item]) => [key, this.#plain(item, depth + 1)]));
  }
}

function report(issues: NonNullable<StandardResult<unknown>['issues']>, visit: Visit): Failed {
  if (issues.length === 0) return visit.fail('the validator refused it');
  for (const { message, path } of issues) {
    const keys = Array.from(path ?? [], (step) => (typeof step === 'object' ? step.key : step));
    visit.fail(
      message,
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
