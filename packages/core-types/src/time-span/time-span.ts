import { invalid } from '../arguments/checks.js';
import { atLeastOne, fold } from '../arguments/operands.js';
import { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { describe } from '../protocol/describe.js';
import { order, type Order } from '../protocol/order.js';
import { adopt } from '../protocol/type.js';
import type { Result } from '../result/result.js';
import { checkRounding, type RoundingMode } from '../rounding/mode.js';
import { defineValueType } from '../value-type/define.js';
import { formatClock, formatIso, formatPostgres, humanize } from './format.js';
import { parseNanoseconds } from './parse.js';
import {
  divideRounded,
  magnitude,
  MAX_NANOSECONDS,
  MIN_NANOSECONDS,
  ratio,
  sumFields,
  toFraction,
  toNanoseconds,
  UNITS,
} from './units.js';

/** Amounts that are added up to a {@link TimeSpan}. Each may be negative or have a fraction. */
export type TimeSpanFields = {
  readonly [
    Unit in
      | 'weeks'
      | 'days'
      | 'hours'
      | 'minutes'
      | 'seconds'
      | 'milliseconds'
      | 'microseconds'
      | 'ticks'
      | 'nanoseconds'
  ]?: number | bigint;
};

/** What {@link TimeSpan.from} takes. */
export type TimeSpanInput = TimeSpan | TimeSpanFields | string;

/** A signed length of time, exact to the nanosecond. Beyond ±100,000,000 days it throws `out_of_range`. */
export class TimeSpan {
  static {
    defineValueType(this, {
      name: 'TimeSpan',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('protocol'),
      pack: (span) => span.totalNanoseconds,
      unpack: (packed) => new TimeSpan(packed as bigint),
      // JSON Schema's format `duration` has no sign and no fraction.
      jsonSchema: (io) => ({
        type: 'string',
        description: 'An ISO 8601 duration, such as PT1H30M',
        ...(io === 'output' && { pattern: '^-?P[0-9.MDTHS]+$' }),
      }),
      traits: {
        kind: 'timespan',
        order: (a, b) => a.compare(b),
        revive(text) {
          const span = /^-?P[\dT]/.test(text) ? TimeSpan.parse(text).valueOr(undefined) : undefined;
          return span?.toJSON() === text ? span : undefined;
        },
      },
    });
  }

  /** No time at all. */
  static readonly ZERO: TimeSpan = new TimeSpan(0n);
  /** Ticks of 100 ns in a day. */
  static readonly TICKS_PER_DAY: bigint = 864_000_000_000n;
  /** Ticks of 100 ns in an hour. */
  static readonly TICKS_PER_HOUR: bigint = 36_000_000_000n;
  /** Ticks of 100 ns in a minute. */
  static readonly TICKS_PER_MINUTE: bigint = 600_000_000n;
  /** Ticks of 100 ns in a second. */
  static readonly TICKS_PER_SECOND: bigint = 10_000_000n;
  /** Ticks of 100 ns in a millisecond. */
  static readonly TICKS_PER_MILLISECOND: bigint = 10_000n;
  /** Ticks of 100 ns in a microsecond. */
  static readonly TICKS_PER_MICROSECOND: bigint = 10n;

  /** The whole length in nanoseconds. */
  readonly totalNanoseconds: bigint;

  private constructor(nanoseconds: bigint) {
    if (nanoseconds > MAX_NANOSECONDS || nanoseconds < MIN_NANOSECONDS) {
      throw new DrossError(
        'out_of_range',
        `A TimeSpan holds at most ±100,000,000 days, but got ${Number(nanoseconds / UNITS.days)} days`,
      );
    }
    this.totalNanoseconds = nanoseconds;
  }

  /** A span from fields such as `{ hours: 1, minutes: 30 }`, or from text that {@link TimeSpan.parse} reads. */
  static from(input: TimeSpanInput): TimeSpan {
    if (typeof input === 'string') return TimeSpan.parse(input).unwrap();
    const span = adopt(TimeSpan, input);
    if (span !== undefined) return span;
    // An instance of another class has no own fields to add up, and would pass as zero.
    if (describe(input) === 'an object') return new TimeSpan(sumFields(input));
    throw new DrossError(
      'invalid_argument',
      `A TimeSpan is made from fields such as { seconds: 5 } or text such as "PT5S", but got ${describe(input)}`,
    );
  }

  /**
   * Reads ISO 8601 (`PT1H30M`, `P2W`), `[-][d.]hh:mm[:ss[.f]]` with any number of hours, days and a clock as Python
   * and Postgres write them (`1 day, 2:00:00`), and amounts with units (`1h30m`, `2 hours`). Months and years are
   * refused.
   */
  static parse(text: string): Result<TimeSpan> {
    return parseNanoseconds(text).map((nanoseconds) => new TimeSpan(nanoseconds));
  }

  /** A number of days of 24 hours, to the nearest nanosecond. */
  static fromDays(days: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(days, 'days'));
  }

  /** A number of hours, to the nearest nanosecond. */
  static fromHours(hours: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(hours, 'hours'));
  }

  /** A number of minutes, to the nearest nanosecond. */
  static fromMinutes(minutes: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(minutes, 'minutes'));
  }

  /** A number of seconds, to the nearest nanosecond. */
  static fromSeconds(seconds: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(seconds, 'seconds'));
  }

  /** A number of milliseconds, to the nearest nanosecond. */
  static fromMilliseconds(milliseconds: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(milliseconds, 'milliseconds'));
  }

  /** A number of microseconds, to the nearest nanosecond. */
  static fromMicroseconds(microseconds: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(microseconds, 'microseconds'));
  }

  /** A number of nanoseconds, to the nearest nanosecond. */
  static fromNanoseconds(nanoseconds: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(nanoseconds, 'nanoseconds'));
  }

  /** A number of ticks of 100 ns, to the nearest nanosecond. */
  static fromTicks(ticks: number | bigint): TimeSpan {
    return new TimeSpan(toNanoseconds(ticks, 'ticks'));
  }

  /** The exact total of the arguments, and of the items of those that are iterables. Zero for none. */
  static sum(...spans: (TimeSpanInput | Iterable<TimeSpanInput>)[]): TimeSpan {
    return new TimeSpan(fold(spans, nanosecondsOf, (total, next) => total + next) ?? 0n);
  }

  /** The least of the spans, counting the sign. They are given as to {@link TimeSpan.sum}; throws if there are none. */
  static min(...spans: (TimeSpanInput | Iterable<TimeSpanInput>)[]): TimeSpan {
    return new TimeSpan(
      atLeastOne(
        'TimeSpan.min',
        fold(spans, nanosecondsOf, (a, b) => (b < a ? b : a)),
      ),
    );
  }

  /** The greatest of the spans, counting the sign. They are given as to {@link TimeSpan.sum}; throws if there are none. */
  static max(...spans: (TimeSpanInput | Iterable<TimeSpanInput>)[]): TimeSpan {
    return new TimeSpan(
      atLeastOne(
        'TimeSpan.max',
        fold(spans, nanosecondsOf, (a, b) => (b > a ? b : a)),
      ),
    );
  }

  /** Whether this is no time at all. */
  get isZero(): boolean {
    return this.totalNanoseconds === 0n;
  }

  /** The whole days. Every part has the span's sign. */
  get days(): number {
    return Number(this.totalNanoseconds / UNITS.days);
  }

  /** The hours part, from -23 to 23. */
  get hours(): number {
    return Number((this.totalNanoseconds / UNITS.hours) % 24n);
  }

  /** The minutes part, from -59 to 59. */
  get minutes(): number {
    return Number((this.totalNanoseconds / UNITS.minutes) % 60n);
  }

  /** The seconds part, from -59 to 59. */
  get seconds(): number {
    return Number((this.totalNanoseconds / UNITS.seconds) % 60n);
  }

  /** The milliseconds part, from -999 to 999. */
  get milliseconds(): number {
    return Number((this.totalNanoseconds / UNITS.milliseconds) % 1000n);
  }

  /** The microseconds part, from -999 to 999. */
  get microseconds(): number {
    return Number((this.totalNanoseconds / UNITS.microseconds) % 1000n);
  }

  /** The nanoseconds part, from -999 to 999. */
  get nanoseconds(): number {
    return Number(this.totalNanoseconds % 1000n);
  }

  /** The whole length in days, with a fraction. */
  get totalDays(): number {
    return ratio(this.totalNanoseconds, UNITS.days);
  }

  /** The whole length in hours, with a fraction. */
  get totalHours(): number {
    return ratio(this.totalNanoseconds, UNITS.hours);
  }

  /** The whole length in minutes, with a fraction. */
  get totalMinutes(): number {
    return ratio(this.totalNanoseconds, UNITS.minutes);
  }

  /** The whole length in seconds, with a fraction. */
  get totalSeconds(): number {
    return ratio(this.totalNanoseconds, UNITS.seconds);
  }

  /** The whole length in milliseconds, with a fraction. */
  get totalMilliseconds(): number {
    return ratio(this.totalNanoseconds, UNITS.milliseconds);
  }

  /** The whole length in microseconds, with a fraction. */
  get totalMicroseconds(): number {
    return ratio(this.totalNanoseconds, UNITS.microseconds);
  }

  /** The whole length in ticks of 100 ns, rounded toward zero. */
  get ticks(): bigint {
    return this.totalNanoseconds / UNITS.ticks;
  }

  /** The exact sum. */
  add(other: TimeSpanInput): TimeSpan {
    return new TimeSpan(this.totalNanoseconds + TimeSpan.from(other).totalNanoseconds);
  }

  /** The exact difference. */
  sub(other: TimeSpanInput): TimeSpan {
    return new TimeSpan(this.totalNanoseconds - TimeSpan.from(other).totalNanoseconds);
  }

  /** The product, to the nearest nanosecond. */
  mul(factor: number | bigint): TimeSpan {
    const [numerator, denominator] = toFraction(factor, 'factor');
    return new TimeSpan(divideRounded(this.totalNanoseconds * numerator, denominator));
  }

  /** The quotient, to the nearest nanosecond. Zero throws `invalid_argument`. */
  div(divisor: number | bigint): TimeSpan;
  /** How many times `divisor` fits, with a fraction. Zero throws `invalid_argument`. */
  div(divisor: TimeSpan): number;
  div(divisor: number | bigint | TimeSpan): TimeSpan | number {
    const isSpan = divisor instanceof TimeSpan;
    const [numerator, denominator] = toFraction(isSpan ? divisor.totalNanoseconds : divisor, 'divisor');
    if (numerator === 0n) {
      throw new DrossError('invalid_argument', `Cannot divide the TimeSpan ${this.toString()} by zero`);
    }
    if (isSpan) return ratio(this.totalNanoseconds, numerator);
    return new TimeSpan(divideRounded(this.totalNanoseconds * denominator, numerator));
  }

  /**
   * The nearest multiple of `increment`, such as `'15min'`. The default rounding is `halfExpand`. An increment of zero
   * or less throws `invalid_argument`.
   */
  round(increment: TimeSpanInput, rounding?: RoundingMode): TimeSpan {
    const step = nanosecondsOf(increment);
    if (step <= 0n) throw invalid('The increment must be above zero', formatIso(step));
    return new TimeSpan(divideRounded(this.totalNanoseconds, step, checkRounding(rounding)) * step);
  }

  /** The same length with the other sign. */
  neg(): TimeSpan {
    return new TimeSpan(-this.totalNanoseconds);
  }

  /** The same length without a sign. */
  abs(): TimeSpan {
    return new TimeSpan(magnitude(this.totalNanoseconds));
  }

  /** Whether both have the same length and sign. */
  equals(other: TimeSpanInput): boolean {
    return this.compare(other) === 0;
  }

  /** Orders spans from the most negative to the most positive. */
  compare(other: TimeSpanInput): Order {
    return order(this.totalNanoseconds, TimeSpan.from(other).totalNanoseconds);
  }

  /** Whether this span is shorter than `other`, counting the sign. */
  lt(other: TimeSpanInput): boolean {
    return this.compare(other) < 0;
  }

  /** Whether this span is at most `other`, counting the sign. */
  lte(other: TimeSpanInput): boolean {
    return this.compare(other) <= 0;
  }

  /** Whether this span is longer than `other`, counting the sign. */
  gt(other: TimeSpanInput): boolean {
    return this.compare(other) > 0;
  }

  /** Whether this span is at least `other`, counting the sign. */
  gte(other: TimeSpanInput): boolean {
    return this.compare(other) >= 0;
  }

  /** `[-][d.]hh:mm:ss[.fffffff]`, with nine decimals when seven would lose something. */
  toString(): string {
    return formatClock(this.totalNanoseconds);
  }

  /** ISO 8601, such as `P1DT2H3M4.5S`. A day is 24 hours. */
  toISOString(): string {
    return formatIso(this.totalNanoseconds);
  }

  /** The same as {@link TimeSpan.toISOString}. */
  toJSON(): string {
    return this.toISOString();
  }

  /** For node-postgres: an `interval` in hours, never days. Digits below a microsecond are dropped. */
  toPostgres(): string {
    return formatPostgres(this.totalNanoseconds);
  }

  /** Rounded for people: three digits below a minute (`1.25 ms`), two units from there (`2 h 5 min`). */
  humanize(): string {
    return humanize(this.totalNanoseconds);
  }
}

function nanosecondsOf(span: TimeSpanInput): bigint {
  return TimeSpan.from(span).totalNanoseconds;
}
