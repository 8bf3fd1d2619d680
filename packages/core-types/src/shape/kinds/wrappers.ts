// Parts that hand their value on to another.
import { typeOf } from '../../protocol/type.js';
import type { Result } from '../../result/result.js';
import { isPlainObject } from '../../value/from-input.js';
import { refuseWaiting } from '../errors.js';
import { unwrap } from '../input.js';
import { configuring } from '../options.js';
import {
  type CodecPart,
  type ConfiguredPart,
  isNullable,
  isOptional,
  leadsTo,
  type OptionalPart,
  type Part,
  type RefinedPart,
} from '../part.js';
import { type Choices, FAILED, splitAdvice, type Take, Visit, type Write } from '../visit.js';
import { fromCell } from './row.js';
import { validatorKeepsNull, validatorTakesMissing } from './validator.js';

/** Tells whether null is one of a part's values. A lazy part must not be asked before it is used. */
function nullTest(part: Part): (visit: Visit) => boolean {
  let keepsNull: boolean | undefined;
  return (visit) =>
    (keepsNull ??=
      isNullable(part) ||
      leadsTo(
        part,
        (inner) => inner.kind === 'value' || (inner.kind === 'validator' && validatorKeepsNull(inner, visit)),
      ));
}

export function takeOptional({ inner, fallback }: OptionalPart, take: Take): Take {
  const keepsNull = nullTest(inner);
  return (input, visit) =>
    input === undefined || (unwrap(input) === null && !keepsNull(visit))
      ? copyOf(fallback)
      : take(input, visit);
}

export function writeOptional({ inner }: OptionalPart, write: Write): Write {
  const keepsNull = nullTest(inner);
  return (value, visit) =>
    value === undefined || (value === null && !keepsNull(visit)) ? undefined : write(value, visit);
}

/** Each record gets arrays and objects of its own, so that a change to one shows in no other. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, copyOf(child)]));
}

export function takeNullable(take: Take): Take {
  return (input, visit) => (unwrap(input) === null ? null : take(input, visit));
}

export function writeNullable(write: Write): Write {
  return (value, visit) => (value === null ? 'null' : write(value, visit));
}

/** A field of `shape.partial`. `cleared` stands for the null that clears an optional one. */
export function patched<T>(inner: Part, run: (input: unknown, visit: Visit) => T, cleared: T) {
  const keepsNull = nullTest(inner);
  const mayBeMissing = (visit: Visit): boolean =>
    isOptional(inner) ||
    leadsTo(inner, (part) => part.kind === 'validator' && validatorTakesMissing(part, visit));
  return (input: unknown, visit: Visit): T | undefined => {
    if (input === undefined) return undefined;
    return unwrap(input) === null && !keepsNull(visit) && mayBeMissing(visit) ? cleared : run(input, visit);
  };
}

/** Says whether a value passes, and reports it if not. */
export type Check = (value: unknown, visit: Visit) => boolean;

export function takeChecked(take: Take, check: Check): Take {
  return (input, visit) => {
    const value = take(input, visit);
    return value === FAILED || check(value, visit) ? value : FAILED;
  };
}

export function writeChecked(write: Write, check: Check): Write {
  return (value, visit) => {
    const text = write(value, visit);
    return text === FAILED || check(value, visit) ? text : FAILED;
  };
}

export function refinement({ test, message, path }: RefinedPart): Check {
  return (value, visit) =>
    Boolean(refuseWaiting('The test of refine', test(value))) ||
    visit.fail('custom', message, path) !== FAILED;
}

export function takeCodec({ decode }: CodecPart, take: Take): Take {
  return (input, visit) => {
    const value = take(input, visit);
    return value === FAILED ? value : outcomeOf(refuseWaiting('The decode of a codec', decode(value)), visit);
  };
}

export function writeCodec(part: CodecPart, write: Write): Write {
  const { inner, encode } = part;
  let takesMissing: boolean | undefined;
  return (value, visit) => {
    if (value === undefined && !(takesMissing ??= isOptional(inner) || carriesUndefined(part, visit)))
      return write(value, visit);
    const encoded = outcomeOf(refuseWaiting('The encode of a codec', encode(value)), visit);
    return encoded === FAILED ? encoded : write(encoded, visit);
  };
}

/** Whether `undefined` is one of the codec's own values, as where it stands for `""` or for null. */
function carriesUndefined({ decode, encode }: CodecPart, { choices }: Visit): boolean {
  const trial = new Visit(choices);
  try {
    const encoded = outcomeOf(refuseWaiting('The encode of a codec', encode(undefined)), trial);
    return (
      encoded !== FAILED &&
      outcomeOf(refuseWaiting('The decode of a codec', decode(encoded)), trial) === undefined
    );
  } catch {
    return false;
  }
}

function outcomeOf(answer: unknown, visit: Visit): unknown {
  if (typeOf(answer)?.name !== 'Result') return answer;
  const result = answer as Result<unknown, unknown>;
  if (result.ok) return result.value;
  const { message, code } = Object(result.error) as { message?: unknown; code?: unknown };
  const text = typeof message === 'string' ? message : String(result.error);
  const [reason, advice] = code === 'parse_error' ? splitAdvice(text) : [text];
  return visit.fail('custom', reason, [], advice);
}

export function takeConfigured({ inner, preferences }: ConfiguredPart, take: Take): Take {
  const configure = configuring(preferences);
  return (input, visit) => {
    const choices = configure(visit.choices);
    return within(
      choices,
      take,
      choices.isRow && !visit.choices.isRow ? fromCell(inner, input) : input,
      visit,
    );
  };
}

/**
 * In writing, the locale bears on quoted numbers and the zone on limits. Unknown keys are left out, but inside an
 * `anyOf` a strict option refuses them, so that the option which has them gets its turn.
 */
export function writeConfigured({ preferences }: ConfiguredPart, write: Write): Write {
  const only = (...names: string[]): ((outer: Choices) => Choices) =>
    configuring(Object.fromEntries(Object.entries(preferences).filter(([name]) => names.includes(name))));
  const [alone, asOption] = [
    only('numberLocale', 'zone'),
    only('numberLocale', 'zone', 'refusesUnknownKeys'),
  ];
  return (value, visit) =>
    within((visit.verdicts === undefined ? alone : asOption)(visit.choices), write, value, visit);
}

/** Whatever `run` throws ends the whole visit, so the choices need no `finally`. */
function within<T>(
  choices: Choices,
  run: (input: unknown, visit: Visit) => T,
  input: unknown,
  visit: Visit,
): T {
  const outer = visit.choices;
  visit.choices = choices;
  const result = run(input, visit);
  visit.choices = outer;
  return result;
}
