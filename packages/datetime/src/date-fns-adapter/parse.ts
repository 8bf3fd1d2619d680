import { checkOptions, describe, DrossError, type Result } from '@dross/core-types/protocol';
import { parse } from 'date-fns/parse';
import { attempt, attemptOn } from '../arguments/attempt.js';
import { checkString } from '../arguments/checks.js';
import { dayOf, hourOf, minuteOf, secondOf } from '../calendar/civil.js';
import { DateTime } from '../date-time/date-time.js';
import { OTHER_NAMES, settingsOf } from '../date-time/options.js';
import type { TimeZoneInput } from '../date-time/time-zone.js';
import type { DateTimeInput, DisambiguationOptions } from '../date-time/types.js';
import type { OffsetChoice } from '../moment/types.js';
import { type ParsedFields, settle } from '../parsed-fields/parsed-fields.js';
import { align, type Aligned } from './align.js';
import { wallDate } from './dates.js';
import {
  checkPatternOptions,
  localeOf,
  PATTERN_OPTIONS,
  type PatternOptions,
  usingPattern,
} from './format.js';

/** Options of {@link parsePattern}. */
export interface ParsePatternOptions extends PatternOptions, DisambiguationOptions {
  /** The zone of text that has no offset. */
  readonly zone?: TimeZoneInput | undefined;
  /** With `zone`, puts text that has an offset in that zone, and settles a contradiction between the two. */
  readonly offset?: OffsetChoice | undefined;
  /** Supplies the larger fields that the pattern lacks, and the century of `yy`. The default is today. */
  readonly referenceDate?: DateTimeInput | undefined;
}

const DATE_TOKEN = /[GyYRuQqMLwIdDEeci]/;
const TIME_TOKEN = /[abBhHKkmsS]/;

/**
 * Reads text by a date-fns pattern, to the millisecond. The pattern decides whether it is a date, a time or both.
 * A space in the pattern matches any white space.
 */
export function parsePattern(
  text: string,
  pattern: string,
  options: ParsePatternOptions = {},
): Result<DateTime> {
  return attemptOn(text, (input) => {
    checkOptions(
      options,
      [...PATTERN_OPTIONS, 'zone', 'disambiguation', 'offset', 'referenceDate'],
      OTHER_NAMES,
    );
    checkPatternOptions(options);
    const { zone, disambiguation, referenceDate } = options;
    const settings = settingsOf({ zone, disambiguation, offset: options.offset });
    const reference =
      referenceDate === undefined ? DateTime.today(zone) : DateTime.from(referenceDate, { zone });
    const { milliseconds, letters, offset } = read(input, pattern, reference, options);
    if (/[tT]/.test(letters)) return DateTime.fromEpochMilliseconds(milliseconds, zone);
    const wall = Math.floor(milliseconds / 1000);
    const precision = DATE_TOKEN.test(letters) ? (TIME_TOKEN.test(letters) ? 'datetime' : 'date') : 'time';
    const clock = precision === 'date' ? 0 : wall;
    const parsed: ParsedFields = {
      precision,
      days: precision === 'time' ? 0 : dayOf(wall),
      hour: hourOf(clock),
      minute: minuteOf(clock),
      second: secondOf(clock),
      nanosecond: precision === 'date' ? 0 : (milliseconds - wall * 1000) * 1e6,
      offset,
      zone: undefined,
    };
    return DateTime.wrap(settle(parsed, settings));
  });
}

/** What the text says, with its wall clock in milliseconds. */
function read(
  text: string,
  pattern: string,
  reference: DateTime,
  options: PatternOptions,
): Aligned & { milliseconds: number } {
  checkString('The text of a date or time', text);
  const locale = localeOf(options);
  const outcome = usingPattern(pattern, () => attempt(() => align(text, pattern, locale)));
  if (!outcome.ok) throw refusal(text, pattern, outcome.error.message.replace(/^A/, 'a'));
  // Text that does not fit goes to date-fns all the same, which finds the faults of the pattern.
  const aligned = outcome.value;
  const milliseconds = usingPattern(pattern, () =>
    parse(aligned?.text ?? text, aligned?.pattern ?? pattern, wallDate(reference), {
      ...options,
      locale,
    }).getTime(),
  );
  if (aligned !== undefined && !Number.isNaN(milliseconds)) return { ...aligned, milliseconds };
  throw refusal(text, pattern, 'it does not fit, or names a date or time that does not exist');
}

function refusal(text: string, pattern: string, reason: string): DrossError {
  return new DrossError(
    'parse_error',
    `Cannot read ${describe(text)} by the date-fns pattern ${describe(pattern)}: ${reason}`,
  );
}
