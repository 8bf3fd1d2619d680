import type { Order, Result } from '@dross/core-types';
import { adopt, checkInteger, defineValueType, TimeSpan } from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { COUNT } from '../arguments/checks.js';
import { optionalLocale } from '../locale/locale.js';
import { urlOfEntry } from '../location.js';
import { formatInWords, formatPeriod, formatPostgres } from './format.js';
import { parsePeriod } from './parse.js';
import { compareParts, HOUR, partsOf } from './parts.js';

declare module '@dross/core-types' {
  interface ValueAtoms {
    /** A length of calendar time. */
    period: Period;
  }
}

/** Amounts that make a {@link Period}. Each may be negative, and those from `hours` down may have a fraction. */
export type PeriodFields = Readonly<
  Partial<
    Record<'years' | 'months' | 'weeks' | 'days', number | undefined> &
      Record<
        'hours' | 'minutes' | 'seconds' | 'milliseconds' | 'microseconds' | 'nanoseconds',
        number | bigint | undefined
      >
  >
>;

/** What {@link Period.from} takes. A `Temporal.Duration` passes as fields. */
export type PeriodInput = Period | PeriodFields | TimeSpan | string;

/**
 * An immutable length of calendar time: years, months, days and elapsed time. Each of the four has its own sign,
 * and none carries into another.
 */
export class Period {
  static {
    defineValueType(this, {
      name: 'Period',
      packageName: '@dross/datetime',
      moduleUrl: urlOfEntry('index'),
      pack: ({ years, months, days, time }) => [years, months, days, time.totalNanoseconds],
      unpack(packed) {
        const [years, months, days, nanoseconds] = packed as [number, number, number, bigint];
        return new Period(years, months, days, TimeSpan.fromNanoseconds(nanoseconds));
      },
      // JSON Schema's format `duration` has no sign and no fraction.
      jsonSchema: (io) => ({
        type: 'string',
        description: 'An ISO 8601 duration, such as P1M2D',
        ...(io === 'output' && { pattern: '^-?P[-0-9.YMDTHS]+$' }),
      }),
      traits: {
        kind: 'period',
        order: compareParts,
        revive(text) {
          const period = /^-?P[-\dT]/.test(text) ? Period.parse(text).valueOr(undefined) : undefined;
          return period?.toJSON() === text ? period : undefined;
        },
      },
    });
  }

  /** Whole years. */
  readonly years: number;
  /** Whole months, which may be more than 11. */
  readonly months: number;
  /** Whole days on the calendar, however long each is. */
  readonly days: number;
  /** The elapsed time, which may be more than 24 hours. */
  readonly time: TimeSpan;

  private constructor(years: number, months: number, days: number, time: TimeSpan) {
    this.years = checkInteger("A Period's years", years, COUNT);
    this.months = checkInteger("A Period's months", months, COUNT);
    this.days = checkInteger("A Period's days", days, COUNT);
    this.time = time;
  }

  /** @internal */
  static wrap(years: number, months: number, days: number, time: TimeSpan): Period {
    return new Period(years, months, days, time);
  }

  /**
   * A period from fields such as `{ months: 1, days: 3 }`, a `Temporal.Duration`, or text that
   * {@link Period.parse} reads. A week becomes 7 days, and all of a `TimeSpan` becomes `time`.
   */
  static from(input: PeriodInput): Period {
    const own = adopt(Period, input);
    if (own !== undefined) return own;
    const { years, months, days, time } = typeof input === 'string' ? parsePeriod(input) : partsOf(input);
    return new Period(years, months, days, time);
  }

  /**
   * Reads ISO 8601 (`P1Y2M3DT4H`, `-P1M`, `P1M-3D`, `P0001-02-03T04:00:00`) and each of Postgres's interval styles
   * (`1 year 2 mons -3 days +04:05:06.5`). It also reads what `TimeSpan.parse` does, with years and months in front
   * (`30d`, `1y 2mo 3h`). A part of a month or of a day is refused. In ISO 8601 and Postgres's styles, digits below a
   * nanosecond are dropped.
   */
  static parse(text: string): Result<Period> {
    return attemptOn(text, (input) => {
      const { years, months, days, time } = parsePeriod(input);
      return new Period(years, months, days, time);
    });
  }

  /** The whole hours of `time`, which may be more than 23. */
  get hours(): number {
    return Number(this.time.totalNanoseconds / HOUR);
  }

  /** The minutes part of `time`, from -59 to 59. */
  get minutes(): number {
    return this.time.minutes;
  }

  /** The whole seconds part of `time`, from -59 to 59. */
  get seconds(): number {
    return this.time.seconds;
  }

  /** Whether every part is zero. */
  get isZero(): boolean {
    return this.years === 0 && this.months === 0 && this.days === 0 && this.time.totalNanoseconds === 0n;
  }

  /** The sum, part by part. */
  add(other: PeriodInput): Period {
    const { years, months, days, time } = Period.from(other);
    return new Period(this.years + years, this.months + months, this.days + days, this.time.add(time));
  }

  /** The difference, part by part. */
  sub(other: PeriodInput): Period {
    return this.add(Period.from(other).neg());
  }

  /** Every part with the other sign. */
  neg(): Period {
    return new Period(-this.years, -this.months, -this.days, this.time.neg());
  }

  /** Every part times an integer. */
  mul(factor: number): Period {
    checkInteger("A Period's factor", factor, COUNT);
    return new Period(this.years * factor, this.months * factor, this.days * factor, this.time.mul(factor));
  }

  /** Whether all four parts are equal. So a year is not 12 months, nor a day 24 hours. */
  equals(other: PeriodInput): boolean {
    const { years, months, days, time } = Period.from(other);
    return this.years === years && this.months === months && this.days === days && this.time.equals(time);
  }

  /** Orders by years, then months, days and time, as a `Value` does. This is not by length: `P1M` comes after `P40D`. */
  compare(other: PeriodInput): Order {
    return compareParts(this, Period.from(other));
  }

  /** ISO 8601, such as `P1Y2M3DT4H` or `-P1M`. Where the signs differ, each amount has its own: `P1M-3D`. */
  toString(): string {
    return formatPeriod(this);
  }

  /** The same as `toString()`. */
  toJSON(): string {
    return formatPeriod(this);
  }

  /** For node-postgres: an `interval`. Digits below a microsecond are dropped. */
  toPostgres(): string {
    return formatPostgres(this);
  }

  /** Words such as `1 month, 3 days`, by default in the host's locale. A negative period has one sign, in front. */
  toLocaleString(locale?: string | readonly string[]): string {
    return formatInWords(this, optionalLocale(locale));
  }
}
