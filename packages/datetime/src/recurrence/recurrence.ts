import type { Order, Result } from '@dross/core-types';
import { adopt, defineValueType, DrossError, order } from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { checkString } from '../arguments/checks.js';
import { MIN_SECONDS, SECONDS_PER_DAY } from '../calendar/civil.js';
import { DateTime } from '../date-time/date-time.js';
import type { DateTimeInput } from '../date-time/types.js';
import { urlOfEntry } from '../location.js';
import { type Schedule, stateAt } from '../schedule/schedule.js';
import { instantFrom, instantUntil } from './instants.js';
import { type Defaults, defaultsOf, scheduleOfFields, scheduleOfText } from './read.js';
import { ticks, type TicksOptions } from './ticks/ticks.js';
import type { RecurrenceInput, RecurrenceOptions } from './types.js';

declare module '@dross/core-types' {
  interface ValueAtoms {
    /** A schedule from cron or from iCalendar's rules. */
    recurrence: Recurrence;
  }
}

const STORED = /^(CRON_TZ=|DTSTART[:;])/;

/**
 * An immutable schedule, from cron or from iCalendar's rules. An occurrence is a `DateTime` of the start's kind: a date,
 * a wall time, or a moment in the zone.
 *
 * An argument without a zone is read in the recurrence's zone. A recurrence without a zone goes by the clock that the
 * argument shows, and for the present by that of UTC.
 */
export class Recurrence {
  static {
    defineValueType<Recurrence>(
      this,
      {
        name: 'Recurrence',
        packageName: '@dross/datetime',
        moduleUrl: urlOfEntry('recurrence'),
        pack: ({ text }) => text,
        unpack: (packed) => Recurrence.from(packed as string),
        traits: {
          kind: 'recurrence',
          order: (a, b) => order(a.toJSON(), b.toJSON()),
          revive(text) {
            const recurrence = STORED.test(text) ? Recurrence.parse(text).valueOr(undefined) : undefined;
            return recurrence?.text === text ? recurrence : undefined;
          },
        },
        jsonSchema: (io) => ({
          type: 'string',
          description:
            'Cron with a zone, such as CRON_TZ=Europe/Berlin 30 2 * * 1-5, or the iCalendar lines DTSTART and RRULE',
          ...(io === 'output' && { pattern: STORED.source }),
        }),
        reader({ zone }) {
          const defaults = defaultsOf({ zone } as RecurrenceOptions);
          return (input) =>
            typeof input === 'string' || input instanceof Recurrence
              ? attemptOn(input, (given) => Recurrence.read(given, defaults))
              : undefined;
        },
      },
      ({ text }) => text.replaceAll('\n', ' '),
    );
  }

  /** @internal All of the state, for deep equality to see. The schedule only adds what it has worked out so far. */
  readonly text: string;
  readonly #schedule: Schedule;

  private constructor(schedule: Schedule) {
    this.text = schedule.text;
    this.#schedule = schedule;
  }

  private static read(input: RecurrenceInput, defaults: Defaults): Recurrence {
    if (typeof input === 'string') return new Recurrence(scheduleOfText(input, defaults));
    const own = adopt(Recurrence, input);
    if (own === undefined) return new Recurrence(scheduleOfFields(input, defaults));
    const takesZone = own.#schedule.zone === undefined && defaults.zone !== undefined;
    return takesZone ? Recurrence.read(own.text, defaults) : own;
  }

  /** A recurrence from text that {@link Recurrence.parse} reads. A `Recurrence` is returned as it is. */
  static from(input: RecurrenceInput): Recurrence;
  /** As above, or from a rule's fields. Cron needs a zone and a rule needs a start, in the text or as an option. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first lets it be passed to map
  static from(input: RecurrenceInput, options?: RecurrenceOptions): Recurrence;
  static from(input: RecurrenceInput, options?: RecurrenceOptions): Recurrence {
    return Recurrence.read(input, defaultsOf(options));
  }

  /**
   * Reads cron after `CRON_TZ=`, or the iCalendar lines `DTSTART`, `RRULE`, `RDATE` and `EXDATE`, folded or not and with
   * IANA or Windows names of zones.
   */
  static parse(text: string): Result<Recurrence>;
  /** As above, and also cron with `options.zone` and a rule with `options.start`. A mistake in the options throws. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first lets it be passed to map
  static parse(text: string, options?: RecurrenceOptions): Result<Recurrence>;
  static parse(text: string, options?: RecurrenceOptions): Result<Recurrence> {
    const defaults = defaultsOf(options);
    return attemptOn(text, (input) => Recurrence.read(checkString('A recurrence', input), defaults));
  }

  /** The first occurrence strictly after a time, by default the present. `undefined` if none follows by the year 9999. */
  next(after: DateTimeInput = DateTime.utcNow()): DateTime | undefined {
    const instant = this.#schedule.next(instantUntil(this.#schedule, after));
    return instant === undefined ? undefined : this.#at(instant);
  }

  /** The last occurrence strictly before a time, by default the present. `undefined` if there was none. */
  previous(before: DateTimeInput = DateTime.utcNow()): DateTime | undefined {
    const instant = this.#schedule.previous(instantFrom(this.#schedule, before));
    return instant === undefined ? undefined : this.#at(instant);
  }

  /** Yields the occurrences in order, and finds each only when it is asked for. `from` is included, and `to` is not. */
  between(from: DateTimeInput, to: DateTimeInput): IterableIterator<DateTime> {
    return this.#occurrences(instantFrom(this.#schedule, from), instantFrom(this.#schedule, to));
  }

  /** Yields every occurrence in order, which may be without end. Cron has no start, and throws `invalid_operation`. */
  [Symbol.iterator](): IterableIterator<DateTime> {
    if (this.#schedule.hasStart) return this.#occurrences(MIN_SECONDS - SECONDS_PER_DAY, Infinity);
    throw new DrossError(
      'invalid_operation',
      'Cron has no start to iterate from. Use between(from, to) or next()',
    );
  }

  /** Whether a time is an occurrence, to the nanosecond. A date counts as the start of its day. */
  contains(moment: DateTimeInput): boolean {
    const value = DateTime.from(moment);
    const instant = instantUntil(this.#schedule, value);
    return value.nanosecond === 0 && this.#schedule.next(instant - 1) === instant;
  }

  /**
   * Yields each occurrence when it is due: never early, and never twice. The loop keeps the program alive, follows a
   * suspend or a corrected clock, and ends with the recurrence. Without a zone this throws `invalid_operation`.
   */
  ticks(options?: TicksOptions): AsyncIterableIterator<DateTime> {
    return ticks(this.#schedule, options);
  }

  /** Whether both have the same `toString()`. Two rules that only happen to give the same times are not equal. */
  equals(other: RecurrenceInput): boolean {
    return this.compare(other) === 0;
  }

  /** Orders by `toString()`, as a `Value` does. */
  compare(other: RecurrenceInput): Order {
    return order(this.text, Recurrence.from(other).text);
  }

  /** Text that `parse` reads back with no options: `CRON_TZ=Europe/Berlin 30 2 * * 1-5`, or iCalendar lines. */
  toString(): string {
    return this.text;
  }

  /** The same as `toString()`. */
  toJSON(): string {
    return this.text;
  }

  /** For node-postgres: the same as `toString()`, for a `text` column. */
  toPostgres(): string {
    return this.text;
  }

  #at(instant: number): DateTime {
    return DateTime.wrap(stateAt(this.#schedule, instant));
  }

  *#occurrences(from: number, to: number): IterableIterator<DateTime> {
    let instant = this.#schedule.next(from - 1);
    for (; instant !== undefined && instant < to; instant = this.#schedule.next(instant))
      yield this.#at(instant);
  }
}
