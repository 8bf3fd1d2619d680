import { checkOptions, describe, DrossError, type Result } from '@dross/core-types/protocol';
import { parse } from 'date-fns/parse';
import { secondOfDay } from '../calendar/civil.js';
import { DateTime } from '../date-time/date-time.js';
import { OTHER_NAMES, settingsOf } from '../date-time/input.js';
import { atWall } from '../date-time/state.js';
import type { DateTimeInput, DisambiguationOptions } from '../date-time/types.js';
import { attempt, checkString } from '../support/arguments.js';
import type { TimeZoneInput } from '../time-zone/time-zone.js';
import { parseOffset } from '../time-zone/zone.js';
import { wallDate } from './dates.js';
import { localeOf, PATTERN_OPTIONS, type PatternOptions, usingPattern } from './format.js';

/** Options of {@link parsePattern}. */
export interface ParsePatternOptions extends PatternOptions, DisambiguationOptions {
  /** The zone of text that has no offset. */
  readonly zone?: TimeZoneInput | undefined;
  /** Supplies the larger fields that the pattern lacks, and the century of `yy`. The default is today. */
  readonly referenceDate?: DateTimeInput | undefined;
}

const QUOTED = /'[^']*(?:'|$)/g;
const DATE_TOKEN = /[GyYRuQqMLwIdDEeciP]/;
const TIME_TOKEN = /[abBhHKkmsSp]/;

/** Reads text by a date-fns pattern, to the millisecond. The pattern decides whether it is a date, a time or both. */
export function parsePattern(
  text: string,
  pattern: string,
  options: ParsePatternOptions = {},
): Result<DateTime> {
  return attempt(() => {
    checkOptions(options, [...PATTERN_OPTIONS, 'zone', 'disambiguation', 'referenceDate'], OTHER_NAMES);
    const locale = localeOf(options);
    const { zone, disambiguation, referenceDate = DateTime.today(zone) } = options;
    const settings = settingsOf({ zone, disambiguation });
    const reference = wallDate(DateTime.from(referenceDate).date);
    const read = (candidate: string): number =>
      usingPattern(pattern, () => parse(candidate, pattern, reference, { ...options, locale }).getTime());

    const milliseconds = read(checkString('The text of a date or time', text));
    if (Number.isNaN(milliseconds)) {
      throw new DrossError(
        'parse_error',
        `Cannot read ${describe(text)} by the date-fns pattern ${describe(pattern)}: it does not fit, or names ` +
          'a date or time that does not exist',
      );
    }
    const tokens = pattern.replace(QUOTED, '');
    if (/[tT]/.test(tokens)) return DateTime.fromEpochMilliseconds(milliseconds, zone);
    const offset = /[xX]/.test(tokens) ? findOffset(text, milliseconds, read) : undefined;
    const seconds = Math.floor(milliseconds / 1000);
    const nanosecond = (milliseconds - seconds * 1000) * 1e6;
    const wall = seconds + (offset ?? 0);
    const precision = DATE_TOKEN.test(tokens) ? (TIME_TOKEN.test(tokens) ? 'datetime' : 'date') : 'time';
    const clock = precision === 'time' ? secondOfDay(wall) : wall;
    return DateTime.wrap(atWall(clock, nanosecond, offset ?? settings.zone, precision, disambiguation));
  });
}

/**
 * date-fns applies an offset and forgets it. It is the piece of the text that moves the result by its own
 * amount when its digits are made zeros. If there is none, the text said `Z`.
 */
function findOffset(text: string, milliseconds: number, read: (text: string) => number): number {
  for (const { 0: piece, index } of [...text.matchAll(/[+-]\d\d(?::?\d\d){0,2}/g)].reverse()) {
    const zeroed = text.slice(0, index) + piece.replace(/\d/g, '0') + text.slice(index + piece.length);
    const shift = (read(zeroed) - milliseconds) / 1000;
    if (shift === attempt(() => parseOffset(piece)).valueOr(undefined)) return shift;
  }
  return 0;
}
