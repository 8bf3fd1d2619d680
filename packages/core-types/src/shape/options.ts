import { checkOptions, invalid } from '../arguments/checks.js';
import { chooseLocale } from '../arguments/locale.js';
import { Decimal } from '../decimal/decimal.js';
import { JSON_OPTIONS, settingsFrom } from '../json/options.js';
import { typeOf } from '../protocol/type.js';
import { checkDateForm } from '../value/atom-text.js';
import type { ShapeJsonOptions, ShapeStringifyOptions } from './types.js';
import type { Choices } from './visit.js';

export const DATA_OPTIONS = ['zone', 'locale', 'unknownKeys'];
export const DOCUMENT_OPTIONS = [...JSON_OPTIONS, ...DATA_OPTIONS];

const DEFAULTS: Choices = {
  json: settingsFrom(undefined),
  revivers: [],
  zone: undefined,
  locale: undefined,
  refusesUnknownKeys: false,
  isRow: false,
  dates: undefined,
};

export function readingChoices(
  options: ShapeJsonOptions | undefined,
  known: string[],
  isRow = false,
): Choices {
  // `texts.map(Payment.parseJson)` passes an index.
  if (options === undefined || typeof options === 'number') return isRow ? { ...DEFAULTS, isRow } : DEFAULTS;
  checkOptions(options, known, { timeZone: 'zone' });
  const settings = known === DATA_OPTIONS ? DEFAULTS.json : settingsFrom(options, known);
  const { zone, unknownKeys = 'ignore' } = options;
  const locale = options.locale === undefined ? undefined : chooseLocale(options.locale);
  if (!['ignore', 'error'].includes(unknownKeys))
    throw invalid('unknownKeys must be ignore or error', unknownKeys);
  if (zone !== undefined && typeof zone !== 'string' && typeOf(zone)?.name !== 'TimeZone')
    throw invalid('zone must be a TimeZone or text such as "Europe/Berlin"', zone);
  // Throws for a locale that the runtime lacks, whether or not this input has a number.
  if (locale !== undefined) Decimal.parse('0', { locale });
  const { revivers } = settings;
  const json = revivers.length === 0 ? settings : { ...settings, revivers: [] };
  return {
    json,
    revivers,
    zone,
    locale,
    refusesUnknownKeys: unknownKeys === 'error',
    isRow,
    dates: undefined,
  };
}

export function writingChoices(options: ShapeStringifyOptions | undefined): Choices {
  if (options === undefined || typeof options === 'number') return DEFAULTS;
  checkOptions(options, ['indent', 'dates']);
  checkDateForm(options.dates);
  return { ...DEFAULTS, dates: options.dates };
}
