import { checkOptions, invalid } from '@dross/core-types/protocol';
import { checkChoice } from '../arguments/checks.js';
import { optionalLocale } from '../locale/locale.js';
import { DEFAULT_SETTINGS, type Settings } from '../moment/settings.js';
import type { Zone } from '../time-zone/zone.js';
import { type TimeZoneInput, zoneOf } from './time-zone.js';
import type { DateTimeParseOptions } from './types.js';

const PATTERN_OPTIONS = ['locale', 'zone', 'disambiguation', 'offset'];
/** The options of `parse` and `from`, which have no pattern. */
export const TEXT_OPTIONS = [...PATTERN_OPTIONS, 'format'];

/** What `Intl` calls an option. */
export const OTHER_NAMES = { timeZone: 'zone' };

const DISAMBIGUATIONS = ['compatible', 'earlier', 'later', 'reject'] as const;
const OFFSET_CHOICES = ['use', 'prefer', 'ignore', 'reject'] as const;
const FORMATS = ['rfc3339', 'iso8601', 'rfc2822'] as const;

export function settingsOf(
  options: DateTimeParseOptions | undefined,
  known: readonly string[] = PATTERN_OPTIONS,
): Settings {
  if (options === undefined) return DEFAULT_SETTINGS;
  checkOptions(options, known, OTHER_NAMES);
  const { zone, disambiguation, offset, format } = options;
  const locale = optionalLocale(options.locale);
  if (disambiguation !== undefined) checkChoice('disambiguation', disambiguation, DISAMBIGUATIONS);
  if (offset !== undefined) checkChoice('offset', offset, OFFSET_CHOICES);
  if (format !== undefined) {
    checkChoice('format', format, FORMATS);
    if (locale !== undefined) throw invalid(`locale must be left out with the format ${format}`, locale);
  }
  return { locale, zone: optionalZone(zone), disambiguation, offset, format };
}

export function optionalZone(zone: TimeZoneInput | undefined): Zone | undefined {
  return zone === undefined ? undefined : zoneOf(zone);
}
