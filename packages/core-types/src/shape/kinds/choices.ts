// Parts that choose among others: a union by the name under its key, and `anyOf` by trying each.
import { toSameNumber } from '../../decimal/convert.js';
import { Decimal } from '../../decimal/decimal.js';
import { tooDeep } from '../errors.js';
import { fieldsOf, show, unwrap } from '../input.js';
import type { Part } from '../part.js';
import { type Choices, FAILED, type Failed, type Take, type Verdicts, Visit, type Write } from '../visit.js';
import { WANTED_NUMBERS } from './numbers.js';
import { columnsOf, isBlank, RowNames } from './row.js';
import { wantedLiterals } from './scalars.js';
import { wantedInstance } from './textual.js';

export function takeUnion(key: string, variants: ReadonlyMap<string, Take>): Take {
  const rowNames = new RowNames([key]);
  function variantOfRow(row: unknown, visit: Visit): Take | Failed {
    const columns = columnsOf(row);
    if (columns === undefined) return visit.mismatch('an object', row);
    const [cell] = rowNames.arrange(columns, undefined);
    return named(
      isBlank(cell) ? undefined : typeof cell === 'string' ? cell.trim() : cell,
      key,
      variants,
      visit,
    );
  }
  return (given, visit) => {
    const input = unwrap(given);
    const take = visit.choices.isRow ? variantOfRow(input, visit) : variantOf(input, key, variants, visit);
    return take === FAILED ? take : take(input, visit);
  };
}

export function writeUnion(key: string, variants: ReadonlyMap<string, Write>): Write {
  return (value, visit) => {
    const write = variantOf(value, key, variants, visit);
    return write === FAILED ? write : write(value, visit);
  };
}

function variantOf<T>(
  input: unknown,
  key: string,
  variants: ReadonlyMap<string, T>,
  visit: Visit,
): T | Failed {
  const fields = fieldsOf(input);
  return fields === undefined
    ? visit.mismatch('an object', input)
    : named(unwrap(fields.get(key)), key, variants, visit);
}

/** A number or a boolean finds the variant that is named like it, whose own part for the key then decides. */
function named<T>(tag: unknown, key: string, variants: ReadonlyMap<string, T>, visit: Visit): T | Failed {
  const isName = ['string', 'number', 'boolean'].includes(typeof tag) || tag instanceof Decimal;
  const variant = isName
    ? variants.get(String(tag instanceof Decimal ? (toSameNumber(tag) ?? tag) : tag))
    : undefined;
  if (variant !== undefined) return variant;
  const mark = visit.issues.length;
  visit.mismatch(`one of ${[...variants.keys()].map(show).join(', ')}`, tag);
  visit.nest(mark, key);
  return FAILED;
}

export function takeAnyOf(options: readonly Part[], takes: readonly Take[]): Take {
  return remembering((input, visit) => {
    const attempts: Visit[] = [];
    for (const take of takes) {
      const attempt = new Visit(visit.choices, visit.verdicts);
      const value = take(input, attempt);
      if (value !== FAILED) return value;
      attempts.push(attempt);
    }
    return reportClosest(attempts, options, unwrap(input), visit);
  });
}

/** A codec's `encode` is written for its own type and may throw at another's. That counts only if no option fits. */
export function writeAnyOf(options: readonly Part[], writes: readonly Write[]): Write {
  return remembering((value, visit) => {
    const attempts: Visit[] = [];
    const errors: unknown[] = [];
    for (const write of writes) {
      const attempt = new Visit(visit.choices, visit.verdicts);
      try {
        const text = write(value, attempt);
        if (text !== FAILED) return text;
        attempts.push(attempt);
      } catch (error) {
        if (tooDeep(error) !== undefined) throw error;
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
    return reportClosest(attempts, options, value, visit);
  });
}

/** The options of a recursive shape lead to the same values again, which would double the work with each level. */
function remembering<T>(judge: (input: unknown, visit: Visit) => T | Failed): typeof judge {
  return (input, outer) => {
    if (typeof input !== 'object' || input === null) return judge(input, outer);
    const { choices, verdicts = new Map() as Verdicts } = outer;
    let verdict = verdicts
      .get(input)
      ?.find((old) => old.judge === judge && areAlike(old.visit.choices, choices));
    if (verdict === undefined) {
      const visit = new Visit(choices, verdicts);
      verdict = { judge, visit, result: judge(input, visit) };
      verdicts.set(input, [...(verdicts.get(input) ?? []), verdict]);
    }
    return verdict.result === FAILED ? outer.adopt(verdict.visit) : (verdict.result as T);
  };
}

/** Each `configure` on the way makes a new object. */
const areAlike = (a: Choices, b: Choices): boolean =>
  a === b || (Object.keys(a) as (keyof Choices)[]).every((name) => a[name] === b[name]);

/** Reports the fewest issues of an option that takes this kind of input. If there is none, it names all kinds. */
function reportClosest(
  attempts: readonly Visit[],
  options: readonly Part[],
  input: unknown,
  visit: Visit,
): Failed {
  const close = attempts.filter(({ issues }) =>
    issues.some(({ code, path }) => path.length > 0 || (code !== 'wrong_type' && code !== 'missing')),
  );
  if (close.length === 0) return visit.mismatch(wantedBy({ kind: 'anyOf', options }), input);
  return visit.adopt(close.reduce((best, next) => (next.issues.length < best.issues.length ? next : best)));
}

function wantedBy(part: Part): string {
  switch (part.kind) {
    case 'string':
      return 'a string';
    case 'boolean':
      return 'a boolean';
    case 'value':
    case 'validator':
      return 'a value';
    case 'literal':
      return wantedLiterals(part.literals);
    case 'textual':
      return wantedInstance(part);
    case 'array':
    case 'tuple':
      return 'an array';
    case 'object':
    case 'record':
    case 'union':
      return 'an object';
    case 'anyOf':
      return [...new Set(part.options.map(wantedBy))].join(' or ');
    case 'lazy':
      return wantedBy(part.resolve());
    default:
      return 'inner' in part ? wantedBy(part.inner) : WANTED_NUMBERS[part.kind];
  }
}
