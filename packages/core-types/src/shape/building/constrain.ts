// Checks the limits of `shape.constrain` against the part that they are for.
import { checkInteger, checkOptions, invalid } from '../../arguments/checks.js';
import { Decimal } from '../../decimal/decimal.js';
import { DrossError } from '../../errors/dross-error.js';
import { FORMATS } from '../kinds/formats.js';
import { takeTextual } from '../kinds/textual.js';
import { FOR_DATA } from '../options.js';
import { type Bound, lazily, type Limits, type Part, subjectOf, type TextualPart } from '../part.js';
import { FAILED, Visit } from '../visit.js';
import { partOf } from './part-of.js';

type Name = keyof Limits;
type Given = readonly (readonly [Name, unknown])[];

const BOUNDS: readonly Name[] = ['min', 'max', 'above', 'below'];
const LENGTHS: readonly Name[] = ['minLength', 'maxLength'];
const FOR_NUMBERS: readonly Name[] = [...BOUNDS, 'multipleOf'];
const SUITED: Partial<Record<Part['kind'], readonly Name[]>> = {
  number: FOR_NUMBERS,
  integer: FOR_NUMBERS,
  bigint: FOR_NUMBERS,
  decimal: [...FOR_NUMBERS, 'maxScale'],
  string: [...LENGTHS, 'pattern', 'format'],
  array: LENGTHS,
  textual: BOUNDS,
};
const OTHER_NAMES = {
  ...{ minimum: 'min', maximum: 'max', exclusiveMinimum: 'above', exclusiveMaximum: 'below' },
  ...{ minItems: 'minLength', maxItems: 'maxLength', regex: 'pattern' },
};

export function constrain(description: unknown, limits: object): Part {
  checkOptions(limits, [...SUITED.decimal!, ...SUITED.string!], OTHER_NAMES);
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined) as [Name, unknown][];
  return given.length === 0 ? partOf(description) : limited(partOf(description), given);
}

/** Limits go past wrappers to the value that they are about, so a missing value and null stay allowed. */
function limited(part: Part, given: Given): Part {
  switch (part.kind) {
    case 'optional':
    case 'nullable':
    case 'refined':
    case 'configured':
      return { ...part, inner: limited(part.inner, given) };
    case 'described':
      // The id and the examples belong to the shape without these limits.
      return {
        ...part,
        inner: limited(part.inner, given),
        notes: { ...part.notes, id: undefined, examples: undefined },
      };
    case 'lazy':
      return lazily(() => limited(part.resolve(), given));
    case 'anyOf':
      return {
        ...part,
        options: part.options.map((option) => (isOnlyNull(option) ? option : limited(option, given))),
      };
    default:
      return { kind: 'constrained', inner: part, limits: limitsFor(subjectOf(part), given) };
  }
}

const isOnlyNull = (part: Part): boolean =>
  part.kind === 'literal' && part.literals.every((literal) => literal === null);

function limitsFor(part: Part, given: Given): Limits {
  const isOrdered = part.kind !== 'textual' || 'compare' in (part.type.prototype as object);
  const suited = (isOrdered ? SUITED[part.kind] : undefined) ?? [];
  const unsuited = given.find(([name]) => !suited.includes(name));
  if (unsuited !== undefined) {
    const remedy =
      suited.length > 0
        ? `It takes ${suited.join(', ')}`
        : part.kind === 'codec'
          ? 'Constrain the shape inside it, or use shape.refine'
          : 'Use shape.refine';
    const what = part.kind === 'textual' ? part.descriptor.name : part.kind;
    throw new DrossError(
      'invalid_argument',
      `The limit ${unsuited[0]} does not suit this ${what} part. ${remedy}`,
    );
  }
  const limits: Limits = Object.fromEntries(given.map(([name, limit]) => [name, checked(name, limit, part)]));
  checkRoom(limits);
  return limits;
}

function checked(name: Name, limit: unknown, part: Part): unknown {
  switch (name) {
    case 'minLength':
    case 'maxLength':
    case 'maxScale':
      return checkInteger(name, limit, { min: 0 });
    case 'pattern':
      return patternOf(limit);
    case 'format':
      if (typeof limit === 'string' && Object.hasOwn(FORMATS, limit)) return limit;
      throw invalid('format must be email, uuid or uri', limit, 'For any other, use pattern or shape.refine');
    default:
      return part.kind === 'textual' ? instanceOf(name, limit, part) : numberOf(name, limit);
  }
}

function numberOf(name: Name, limit: unknown): Decimal {
  const isNumeric = ['string', 'number', 'bigint'].includes(typeof limit) || limit instanceof Decimal;
  const exact = isNumeric ? Decimal.from(limit as Decimal) : Decimal.NaN;
  if (exact.isNaN) throw invalid(`${name} must be a finite number or its text`, limit);
  if (name === 'multipleOf' && exact.sign <= 0) throw invalid('multipleOf must be more than zero', limit);
  return exact;
}

function instanceOf(name: Name, limit: unknown, part: TextualPart): Bound {
  const visit = new Visit(FOR_DATA);
  const bound = takeTextual(part)(limit, visit);
  if (bound !== FAILED) return bound as Bound;
  throw new DrossError('invalid_argument', `Cannot use the limit ${name}: ${visit.issues[0]!.message}`);
}

/** JSON Schema's patterns are read with the flag `u`, and have no way to say another. */
function patternOf(limit: unknown): RegExp {
  const { source, flags } =
    typeof limit === 'string' ? { source: limit, flags: '' } : (Object(limit) as Partial<RegExp>);
  if (typeof source !== 'string' || flags === undefined)
    throw invalid('pattern must be a RegExp or its text', limit);
  if (/[^dgu]/.test(flags))
    throw invalid(
      'The only flag of a pattern may be u',
      flags,
      'Spell the cases out, as in [a-zA-Z], or use shape.refine',
    );
  try {
    return new RegExp(source, 'u');
  } catch (error) {
    throw invalid('pattern must be valid with the flag u', source, (error as Error).message);
  }
}

/** Limits that nothing can meet are surely a mistake. */
function checkRoom({ min, max, above, below, minLength = 0, maxLength = Infinity }: Limits): void {
  if (minLength > maxLength) throw invalid(`maxLength must be at least minLength, ${minLength}`, maxLength);
  for (const lower of [min, above]) {
    for (const upper of [max, below]) {
      if (lower === undefined || upper === undefined) continue;
      const order = lower.compare(upper as never);
      if (order < 0 || (order === 0 && above === undefined && below === undefined)) continue;
      throw new DrossError(
        'invalid_argument',
        `No value lies between the limits ${lower.toString()} and ${upper.toString()}`,
      );
    }
  }
}
