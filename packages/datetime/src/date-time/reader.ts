// How a shape reads a DateTime, whole or in one of its forms.
import {
  adopt,
  describe,
  ok,
  tagOf,
  type TypeForm,
  typeOf,
  type TypeReader,
  type TypeReaderOptions,
} from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { parseText } from '../built-in-formats/parse.js';
import { parsePlainIso } from '../built-in-formats/parse-common-iso.js';
import { dateFormatParser } from '../built-in-formats/parse-date-format.js';
import { withZone } from '../moment/fields.js';
import { isFloating, type State } from '../moment/state.js';
import { unreadable } from '../parsed-fields/parsed-fields.js';
import { UTC } from '../time-zone/zone.js';
import type { DateTime } from './date-time.js';
import { fromObject, isForeignMoment } from './input.js';
import { settingsOf } from './options.js';
import type { DateTimeParseOptions } from './types.js';

interface Form {
  readonly has: (value: DateTime) => boolean;
  /** The text that is taken where no option says otherwise. */
  readonly syntax: RegExp;
  readonly takesLocale?: true;
  readonly wanted: string;
  readonly example: string;
}

export const DATE: Form = {
  has: (value) => value.wallPrecision === 'date' && isFloating(value.state),
  syntax: /^\d{4}-\d\d-\d\d$/,
  takesLocale: true,
  wanted: 'a date without a time or zone',
  example: '2024-01-31',
};

export const MOMENT: Form = {
  has: isMoment,
  // Postgres writes a space for the T, and an offset without its minutes.
  syntax: /^\d{4}-\d\d-\d\d[T ]\d\d:[\d:.]+(Z|[+-][\d:]+)?(\[.+\])?$/i,
  wanted: 'a date and time that names its offset or zone',
  example: '2024-01-31T08:00:00Z',
};

/** Whether the fields alone tell the moment. The commonest work on such a value makes no state of it. */
export function isMoment(value: DateTime): boolean {
  return value.wallZone !== undefined && value.wallPrecision === 'datetime';
}

export function formOf(type: typeof DateTime, form: Form): TypeForm<DateTime> {
  return { has: form.has, reader: (options) => readerOf(type, options, form) };
}

export function readerOf(
  type: typeof DateTime,
  { dateFormat, ...options }: TypeReaderOptions,
  form?: Form,
): TypeReader<DateTime> {
  const given = settingsOf(options as DateTimeParseOptions);
  // In a form, `zone` only shows a moment that is already known. It never settles a wall clock.
  const settings = form ? { ...given, zone: undefined } : given;
  const parse = (text: string): State => parseText(text, settings);
  const parseFormat = dateFormat && dateFormatParser(dateFormat, settings, given.zone ?? UTC);
  const isIso = !dateFormat && given.locale === undefined;
  const syntax = dateFormat || (form?.takesLocale && !isIso) ? undefined : form?.syntax;
  const isSettled =
    form?.has ?? ((value: DateTime): boolean => value.wallZone !== undefined || given.zone === undefined);

  const refusal = (input: unknown): Error => {
    const example = syntax ? `, such as "${form!.example}"` : '';
    // Drivers put a date at local midnight and browsers at midnight in UTC, so the day of a Date is a guess.
    const remedy =
      tagOf(input) === 'Date' ? '. Pass its text, as pgTypes() or the option dateStrings gives it' : '';
    const shown = describe(typeOf(input) ? String(input) : input);
    return unreadable(`Cannot read ${shown} as ${form!.wanted}${example}${remedy}`);
  };
  const stateOf = (input: unknown): State => {
    if (typeof input === 'string') {
      if (syntax?.test(input) === false) throw refusal(input);
      return (parseFormat ?? parse)(input);
    }
    const own = adopt(type, input);
    if (own === undefined) return fromObject(input, given, parse);
    return form ? own.state : withZone(own.state, given.zone, given);
  };
  const read = (input: unknown): DateTime => {
    const value = type.wrap(stateOf(input));
    if (form?.has(value) === false) throw refusal(input);
    return value;
  };

  return (input) => {
    const isText = typeof input === 'string';
    const ready = isText ? (isIso || syntax) && parsePlainIso(input, type.fromClock) : adopt(type, input);
    if (ready && isSettled(ready)) return ok(ready);
    if (isText || ready || isForeignMoment(input)) return attemptOn(input, read);
    return dateFormat && isNumeric(input) ? attemptOn(String(input), read) : undefined;
  };
}

function isNumeric(input: unknown): boolean {
  return typeof input === 'number' || typeof input === 'bigint' || typeOf(input)?.name === 'Decimal';
}
