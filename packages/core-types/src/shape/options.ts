import { checkOptions, invalid } from '../arguments/checks.js';
import { chooseLocale } from '../arguments/locale.js';
import { Decimal } from '../decimal/decimal.js';
import { checkCode } from '../decimal/written/code.js';
import { JSON_OPTIONS, settingsFrom } from '../json/options.js';
import { typeOf } from '../protocol/type.js';
import { checkDateForm } from '../value/atom-text.js';
import type { ShapeJsonOptions, ShapeOptions, ShapeStringifyOptions } from './types.js';
import type { Choices, Preferences } from './visit.js';

export const DATA_OPTIONS = [
  'zone',
  'locale',
  'numberLocale',
  'dateLocale',
  'dateFormat',
  'currency',
  'unknownKeys',
];
export const DOCUMENT_OPTIONS = [...JSON_OPTIONS, ...DATA_OPTIONS];

/** Those of `parse`, which leaves it to `shape.configure` whether its input is a row. */
export const FOR_DATA: Choices = {
  json: settingsFrom(undefined),
  revivers: [],
  given: {},
  zone: undefined,
  numberLocale: undefined,
  dateLocale: undefined,
  dateFormat: undefined,
  currency: undefined,
  refusesUnknownKeys: false,
  isRow: false,
  isText: false,
  dates: undefined,
  quotesNumbers: false,
};
export const FOR_ROWS: Choices = { ...FOR_DATA, given: { isRow: true }, isRow: true };
export const FOR_DOCUMENTS: Choices = { ...FOR_DATA, given: { isRow: false }, isText: true };

/** `known` names the options of the reader, and `defaults` are its choices without any. */
export function readingChoices(
  options: ShapeJsonOptions | undefined,
  known: string[],
  defaults: Choices,
): Choices {
  // `texts.map(Payment.parseJson)` passes an index.
  if (options === undefined || typeof options === 'number') return defaults;
  checkOptions(options, known, { timeZone: 'zone' });
  const settings = known === DATA_OPTIONS ? defaults.json : settingsFrom(options, known);
  const { revivers } = settings;
  const json = revivers.length === 0 ? settings : { ...settings, revivers: [] };
  const given = Object.assign(preferencesOf(options), defaults.given);
  return { ...defaults, json, revivers, given, ...given };
}

export function preferencesOf(options: ShapeOptions): Preferences {
  const {
    zone,
    locale,
    numberLocale = locale,
    dateLocale = locale,
    dateFormat,
    currency,
    unknownKeys,
  } = options;
  const preferences: { -readonly [Name in keyof Preferences]: Preferences[Name] } = {};
  if (zone !== undefined) preferences.zone = checkZone(zone);
  if (numberLocale !== undefined) preferences.numberLocale = checkLocale(numberLocale);
  if (dateLocale !== undefined)
    preferences.dateLocale =
      dateLocale === numberLocale ? preferences.numberLocale! : checkLocale(dateLocale);
  if (dateFormat !== undefined) preferences.dateFormat = checkDateFormat(dateFormat);
  if (currency !== undefined) preferences.currency = checkCode(currency);
  if (unknownKeys !== undefined) {
    if (!['ignore', 'error'].includes(unknownKeys))
      throw invalid('unknownKeys must be ignore or error', unknownKeys);
    preferences.refusesUnknownKeys = unknownKeys === 'error';
  }
  return preferences;
}

function checkZone(zone: unknown): unknown {
  if (typeof zone === 'string' || typeOf(zone)?.name === 'TimeZone') return zone;
  throw invalid('zone must be a TimeZone or text such as "Europe/Berlin"', zone);
}

function checkLocale(locales: string | readonly string[]): string {
  const locale = chooseLocale(locales);
  // Throws for a locale that the runtime lacks, whether or not this input has a number.
  Decimal.parse('0', { locale });
  return locale;
}

function checkDateFormat(dateFormat: unknown): string[] {
  const formats: unknown[] = [dateFormat].flat();
  if (formats.length > 0 && formats.every((format): format is string => typeof format === 'string'))
    return formats;
  throw invalid(
    'dateFormat must be one or more patterns such as "dd.MM.yyyy", or unix, unix-ms or excel',
    dateFormat,
  );
}

/** Gives the choices inside a configured part for those around it. */
export function configuring(preferences: Preferences): (outer: Choices) => Choices {
  let latest: readonly [outer: Choices, inner: Choices] | undefined;
  return (outer) => {
    if (latest?.[0] !== outer) latest = [outer, { ...outer, ...preferences, ...outer.given }];
    return latest[1];
  };
}

export const FOR_ENCODING: Choices = { ...FOR_DATA, quotesNumbers: true };

export function writingChoices(
  options: ShapeStringifyOptions | undefined,
  known: string[],
  defaults: Choices,
): Choices {
  if (options === undefined || typeof options === 'number') return defaults;
  checkOptions(options, known);
  const { dates, numbers } = options;
  checkDateForm(dates);
  if (numbers !== undefined && !['number', 'string'].includes(numbers))
    throw invalid('numbers must be "number" or "string"', numbers);
  return { ...defaults, dates, quotesNumbers: defaults.quotesNumbers || numbers === 'string' };
}
