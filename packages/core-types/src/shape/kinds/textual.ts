// The dross classes that JSON holds as strings.
import { adopt, type TypeDescriptor, typeOf, type TypeReader } from '../../protocol/type.js';
import { atomText } from '../../value/atom-text.js';
import { inferTimeOfDayTest } from '../../value/earlier-types.js';
import { type Atom, isTable, type Node } from '../../value/node.js';
import { quote } from '../../value/print.js';
import { toPlain } from '../../value/to-plain.js';
import { unwrap } from '../input.js';
import type { TextualPart } from '../part.js';
import { type Choices, FAILED, type Failed, type Take, type Visit, type Write } from '../visit.js';
import { withDecimalMark } from './numbers.js';

const WANTED_FORMS = {
  date: 'a date',
  moment: 'a date and time with its offset',
  timeOfDay: 'a time of day',
};

export function wantedInstance({ descriptor: { name }, form }: TextualPart): string {
  return form === undefined ? `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}` : WANTED_FORMS[form];
}

/** Present if the type has times of day among its instances. */
export function timeOfDayTest(descriptor: TypeDescriptor): ((instance: unknown) => boolean) | undefined {
  return descriptor.isTimeOfDay?.bind(descriptor) ?? inferTimeOfDayTest(descriptor);
}

export function takeTextual(part: TextualPart): Take {
  const wanted = wantedInstance(part);
  const checkForm = formCheck(part);
  let latest: { choices: Choices; read: TypeReader<unknown> } | undefined;
  return (given, visit) => {
    const { choices } = visit;
    if (latest?.choices !== choices) {
      const isAlike = latest !== undefined && readsAlike(latest.choices, choices);
      latest = { choices, read: isAlike ? latest!.read : readerOf(part, choices) };
    }
    const isReady =
      typeof given === 'string' ||
      (given as object | null | undefined)?.constructor === (part.type as unknown);
    const input = isReady ? given : unwrap(given);
    const result = latest.read(!isReady && isTable(input as Node) ? toPlain(input as Node) : input);
    if (result === undefined) return visit.mismatch(wanted, input);
    return result.ok ? checkForm(result.value as Atom, visit) : visit.unreadable(wanted, result.error);
  };
}

export function writeTextual(part: TextualPart): Write {
  const checkForm = formCheck(part);
  return (value, visit) => {
    if (typeOf(value)?.name !== part.descriptor.name) return visit.mismatch(wantedInstance(part), value);
    if (checkForm(value as Atom, visit) === FAILED) return FAILED;
    const { dates, numberLocale } = visit.choices;
    if (part.descriptor.isAmount)
      return quote(withDecimalMark((value as Atom).toJSON(), numberLocale, 'currency'));
    return quote(atomText(value as Atom, part.form === 'moment' && dates !== 'sql' ? 'rfc3339' : dates));
  };
}

/** Puts a time that names no zone into the shape's, or else into UTC, so that no comparison depends on the host. */
export function settling({ descriptor, form }: TextualPart): <T>(instance: T, visit: Visit) => T {
  if (descriptor.reader === undefined || form !== undefined) return (instance) => instance;
  let latest: { zone: unknown; read: TypeReader<unknown> } | undefined;
  return <T>(instance: T, { choices: { zone = 'UTC' } }: Visit): T => {
    if (latest === undefined || latest.zone !== zone)
      latest = { zone, read: descriptor.reader!({ zone, locale: undefined }) };
    const result = latest.read(instance);
    return result?.ok ? (result.value as T) : instance;
  };
}

function formCheck(part: TextualPart): (value: Atom, visit: Visit) => Atom | Failed {
  const { descriptor, form } = part;
  const isTimeOfDay = timeOfDayTest(descriptor);
  if (form === undefined) {
    return (value, visit) => {
      if (!isTimeOfDay?.(value)) return value;
      const message = `expected a date, but got only the time of day ${value.toString()}`;
      return visit.fail('wrong_format', message, [], 'For that, use shape.timeOfDay');
    };
  }
  const has = (value: Atom): boolean =>
    form === 'timeOfDay' ? isTimeOfDay!(value) : descriptor.forms![form]!.has(value);
  return (value, visit) =>
    has(value)
      ? value
      : visit.fail('wrong_format', `expected ${WANTED_FORMS[form]}, but got ${value.toString()}`);
}

function readsAlike(a: Choices, b: Choices): boolean {
  return (
    a.zone === b.zone &&
    a.numberLocale === b.numberLocale &&
    a.currency === b.currency &&
    a.dateLocale === b.dateLocale &&
    a.dateFormat?.join('\n') === b.dateFormat?.join('\n') &&
    (a.given.dateFormat === undefined) === (b.given.dateFormat === undefined)
  );
}

function readerOf(
  part: TextualPart,
  { zone, numberLocale, dateLocale: locale, dateFormat, currency, given }: Choices,
): TypeReader<unknown> {
  const { descriptor, form } = part;
  const source = form === 'date' || form === 'moment' ? descriptor.forms![form]! : descriptor;
  if (source.reader === undefined) return (input) => readPlainly(part, input);
  if (descriptor.isAmount) return source.reader({ zone, locale: numberLocale, currency });
  if (dateFormat === undefined) return source.reader({ zone, locale });
  const byFormat = source.reader({ zone, locale, dateFormat });
  if (given.dateFormat !== undefined) return byFormat;
  // The format is the shape's own, and a shape reads back what it writes.
  return (input) => {
    const result = byFormat(input);
    const written = !result?.ok && typeof input === 'string' ? descriptor.traits?.revive?.(input) : undefined;
    return written === undefined ? result : byFormat(written);
  };
}

function readPlainly({ type, descriptor }: TextualPart, input: unknown): ReturnType<TypeReader<unknown>> {
  if (typeof input === 'string') return type.parse(input);
  const value = adopt(type, input);
  if (value !== undefined) return { ok: true, value };
  // A database has one type for all lengths of time, so its driver cannot know which of ours a program means.
  return isDuration(descriptor) && isDuration(typeOf(input))
    ? type.parse((input as Atom).toJSON())
    : undefined;
}

/** Whether the type's JSON form is an ISO 8601 duration. */
function isDuration(descriptor: TypeDescriptor | undefined): boolean {
  return descriptor?.traits?.revive?.('PT0.5S') !== undefined;
}
