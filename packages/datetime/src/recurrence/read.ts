// Tells the kinds of input apart, and makes a schedule of each.
import { checkOptions, describe, DrossError, unshare } from '@dross/core-types/protocol';
import { parseCron } from '../cron/parse.js';
import { optionalZone } from '../date-time/options.js';
import type { DateTimeInput } from '../date-time/types.js';
import { isICalendar, type Lines, parseLines } from '../icalendar/lines.js';
import { setOf } from '../icalendar/recurrence-set.js';
import { scheduleOfSet } from '../icalendar/schedule.js';
import type { Stamp } from '../icalendar/stamp.js';
import { atMoment, isFloating } from '../moment/state.js';
import { namedZone, type Schedule } from '../schedule/schedule.js';
import { isNamed, type Zone } from '../time-zone/zone.js';
import { draftOfFields } from './fields.js';
import { datedState } from './instants.js';
import type { RecurrenceOptions } from './types.js';

/** Enough for 60,000 dates. */
const MAX_LENGTH = 1_000_000;

/** The options, checked. */
export interface Defaults {
  readonly zone?: Zone | undefined;
  readonly start?: Stamp | undefined;
}

/** A number is the index that `map` passes. */
export function defaultsOf(options: RecurrenceOptions | number | undefined): Defaults {
  if (options === undefined || typeof options === 'number') return {};
  checkOptions(options, ['zone', 'start'], {
    timeZone: 'zone',
    timezone: 'zone',
    tz: 'zone',
    dtstart: 'start',
  });
  const given = optionalZone(options.zone);
  const zone = given === undefined ? undefined : namedZone(given);
  return { zone, start: options.start === undefined ? undefined : startOf(options.start, zone) };
}

export function scheduleOfText(input: string, defaults: Defaults): Schedule {
  if (input.length > MAX_LENGTH) {
    throw new DrossError(
      'limit_exceeded',
      `The text of a recurrence may have ${MAX_LENGTH} characters, but this has ${input.length}`,
    );
  }
  // An error's stack keeps pieces of the text, which must not keep the file that it was cut from.
  const text = unshare(input.trim());
  if (isICalendar(text)) return scheduleOfLines(parseLines(text), defaults, 'parse_error');
  if (text === '') {
    throw new DrossError(
      'parse_error',
      'A recurrence must be cron such as "30 2 * * *" or a rule such as "FREQ=DAILY", but the text is empty',
    );
  }
  const { zone, start } = defaults;
  if (start !== undefined) {
    throw new DrossError(
      'invalid_argument',
      `The option start is for a rule such as "FREQ=DAILY", but got ${describe(text)}. Cron has no start`,
    );
  }
  return parseCron(text, zone);
}

export function scheduleOfFields(fields: unknown, defaults: Defaults): Schedule {
  const lines = { start: undefined, rules: [draftOfFields(fields)], added: [], excluded: [] };
  return scheduleOfLines(lines, defaults, 'invalid_argument');
}

function scheduleOfLines(
  lines: Lines,
  defaults: Defaults,
  code: 'parse_error' | 'invalid_argument',
): Schedule {
  const start = lines.start ?? defaults.start;
  if (start === undefined) {
    throw new DrossError(
      code,
      'A rule needs a start. Give it the option start, or a line such as DTSTART:20240131T090000Z',
    );
  }
  return scheduleOfSet(setOf(lines, { ...start, zone: start.zone ?? defaults.zone }));
}

function startOf(input: DateTimeInput, zone: Zone | undefined): Stamp {
  const state = datedState(input);
  const isDate = state.precision === 'date';
  if (isFloating(state)) return { wall: state.wall, zone: undefined, isDate };
  if (isNamed(state.zone)) return { wall: writtenWall(input) ?? state.wall, zone: state.zone, isDate };
  if (zone === undefined || isDate) return { wall: state.wall, zone: zone ?? namedZone(state.zone!), isDate };
  return { wall: atMoment(state.wall - state.offset, 0, zone).wall, zone, isDate };
}

/** A `DateTime` moves a skipped 02:30 to 03:30, but a rule that starts then means 02:30 on all other days. */
function writtenWall(input: DateTimeInput): number | undefined {
  const clock = typeof input === 'string' ? /^[\d-]+[T ][\d:.]+(?=\[)/.exec(input)?.[0] : undefined;
  return clock === undefined ? undefined : datedState(clock).wall;
}
