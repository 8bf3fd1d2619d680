import type { Order, Result } from '@dross/core-types';
import {
  adopt,
  checkInteger,
  checkOptions,
  defineValueType,
  invalid,
  ok,
  order,
  TimeSpan,
  type TimeSpanInput,
} from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { checkList, checkRange, COUNT, isIterable } from '../arguments/checks.js';
import { formatAll, formatDotnet, formatNamedOrStrftime } from '../built-in-formats/format.js';
import { formatIntl } from '../built-in-formats/format-intl.js';
import { formatIso } from '../built-in-formats/format-iso.js';
import { formatRelative } from '../built-in-formats/format-relative.js';
import { formatPostgres, formatSql } from '../built-in-formats/format-sql.js';
import { parseText, revive } from '../built-in-formats/parse.js';
import { parsePlainIso } from '../built-in-formats/parse-common-iso.js';
import { parseIsoBytes } from '../built-in-formats/parse-iso-bytes.js';
import { isoWeek, isoWeekYear } from '../calendar/calendar.js';
import * as civil from '../calendar/civil.js';
import { parseDotnet, parseStrftime } from '../format-patterns/parse.js';
import { optionalLocale } from '../locale/locale.js';
import { urlOfEntry } from '../location.js';
import { addBusinessDays, businessDaysBetween } from '../moment/business-days.js';
import {
  fromEpochMilliseconds,
  fromEpochNanoseconds,
  fromEpochSeconds,
  fromTicks,
} from '../moment/counts.js';
import { addPeriod, type DifferenceOptions, since, until } from '../moment/difference.js';
import { atTime, dateSeconds, timeSeconds, withFields, withZone } from '../moment/fields.js';
import * as move from '../moment/move.js';
import { type DateTimeRoundOptions, type DateTimeRoundUnit, round } from '../moment/round.js';
import {
  atMoment,
  atWall,
  compareStates,
  convert,
  momentOf,
  offsetOf,
  orderOnEveryHost,
  packState,
  type State,
  unpackState,
} from '../moment/state.js';
import { type TemporalClasses, toTemporal } from '../moment/temporal.js';
import type { DateTimePrecision, DateTimeUnit } from '../moment/types.js';
import { edgeWithWeekStart, nthWeekday, toWeekday } from '../moment/weekdays.js';
import { Period, type PeriodInput } from '../period/period.js';
import { isDaylightSaving } from '../time-zone/names.js';
import { LOCAL, UTC, type Zone } from '../time-zone/zone.js';
import { daysOfHolidays } from './holidays.js';
import { fromObject, isForeignMoment, zoneAmong } from './input.js';
import { jsonSchema } from './json-schema.js';
import { optionalZone, settingsOf, TEXT_OPTIONS } from './options.js';
import { DATE, formOf, isMoment, MOMENT, readerOf } from './reader.js';
import { TimeZone, type TimeZoneInput, zoneOf } from './time-zone.js';
import type {
  BusinessDayOptions,
  DateTimeFields,
  DateTimeInput,
  DateTimeKind,
  DateTimeParseOptions,
  DateTimeWithOptions,
  DisambiguationOptions,
  RelativeOptions,
  TemporalObject,
  TemporalValue,
  WeekOptions,
} from './types.js';

declare module '@dross/core-types' {
  interface ValueAtoms {
    /** A date, a time of day or both. */
    datetime: DateTime;
  }
}

/**
 * An immutable date, time of day or both, with or without a zone, exact to the nanosecond. The calendar is
 * Gregorian throughout, and a result outside the years 1 to 9999 throws `out_of_range`.
 */
export class DateTime {
  static {
    defineValueType(this, {
      name: 'DateTime',
      packageName: '@dross/datetime',
      moduleUrl: urlOfEntry('index'),
      pack: (dateTime) => packState(dateTime.state),
      unpack: (packed) => wrap(unpackState(packed)),
      traits: {
        kind: 'datetime',
        order: (a, b) => orderOnEveryHost(stateOf(a), stateOf(b)),
        revive(text) {
          const state = revive(text);
          return state && wrap(state);
        },
        toRfc3339: (dateTime) => dateTime.format('rfc3339'),
        toSql: (dateTime) => formatSql(stateOf(dateTime)),
      },
      isTimeOfDay: (dateTime) => dateTime.precision === 'time',
      readBytes: (bytes, start, end) => parseIsoBytes(bytes, start, end, DateTime.fromClock),
      reader: (options) => readerOf(DateTime, options),
      forms: { date: formOf(this, DATE), moment: formOf(this, MOMENT) },
      jsonSchema,
    });
  }

  /** 1970-01-01T00:00:00Z. */
  static readonly EPOCH: DateTime = DateTime.wrap(atWall(0, 0, UTC, 'datetime'));
  /** 0001-01-01T00:00:00, without a zone. */
  static readonly MIN_VALUE: DateTime = DateTime.wrap(atWall(civil.MIN_SECONDS, 0, undefined, 'datetime'));
  /** 9999-12-31T23:59:59.999999999, without a zone. */
  static readonly MAX_VALUE: DateTime = DateTime.wrap(
    atWall(civil.MAX_SECONDS, 999_999_999, undefined, 'datetime'),
  );

  // The state is spread over fields of its own, and every number fits in 31 bits. So a value is a single object, with
  // no boxed number, which is what counts when a program keeps many.
  /** @internal */
  declare readonly wallDay: number;
  /** @internal */
  declare readonly wallSecond: number;
  /** @internal */
  declare readonly wallNanosecond: number;
  /** @internal */
  declare readonly wallOffset: number;
  /** @internal */
  declare readonly wallZone: Zone | undefined;
  /** @internal */
  declare readonly wallPrecision: DateTimePrecision;

  private constructor(
    day: number,
    second: number,
    nanosecond: number,
    offset: number,
    zone: Zone | undefined,
    precision: DateTimePrecision,
  ) {
    this.wallDay = day;
    this.wallSecond = second;
    this.wallNanosecond = nanosecond;
    this.wallOffset = offset;
    this.wallZone = zone;
    this.wallPrecision = precision;
  }

  /** @internal */
  get state(): State {
    return {
      wall: this.wallDay * civil.SECONDS_PER_DAY + this.wallSecond,
      nanosecond: this.wallNanosecond,
      offset: this.wallOffset,
      zone: this.wallZone,
      precision: this.wallPrecision,
    };
  }

  /** @internal */
  static wrap({ wall, nanosecond, offset, zone, precision }: State): DateTime {
    const day = civil.dayOf(wall);
    const second = wall - day * civil.SECONDS_PER_DAY;
    return new DateTime(day, second | 0, nanosecond | 0, offset | 0, zone, precision);
  }

  /** @internal */
  static fromClock(
    // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is passed as a function
    this: void,
    day: number,
    second: number,
    nanosecond: number,
    offset: number | undefined,
    precision: DateTimePrecision,
  ): DateTime {
    return new DateTime(day, second, nanosecond, offset ?? 0, offset, precision);
  }

  /** A date and time. January is 1, and a day that the month lacks throws `out_of_range`. */
  static of(
    year: number,
    month: number,
    day: number,
    hour = 0,
    minute = 0,
    second = 0,
    zone?: TimeZoneInput,
  ): DateTime {
    const wall = dateSeconds(year, month, day) + timeSeconds(hour, minute, second);
    return wrap(atWall(wall, 0, optionalZone(zone), 'datetime'));
  }

  /** A date alone. As a moment it is the start of that day. */
  static date(year: number, month: number, day: number, zone?: TimeZoneInput): DateTime {
    return wrap(atWall(dateSeconds(year, month, day), 0, optionalZone(zone), 'date'));
  }

  /** A time of day alone. It wraps at midnight, and where a date is needed it is on 1970-01-01. */
  static time(hour: number, minute: number, second = 0, zone?: TimeZoneInput): DateTime {
    return wrap(atWall(timeSeconds(hour, minute, second), 0, optionalZone(zone), 'time'));
  }

  /**
   * A value from text that {@link DateTime.parse} reads, a `Date`, fields or a Temporal object. A `Date` or an
   * `Instant` is shown in `options.zone`, or else in UTC.
   */
  static from(source: DateTimeInput, options?: DateTimeParseOptions): DateTime {
    const settings = settingsOf(options, TEXT_OPTIONS);
    if (typeof source === 'string') return wrap(parseText(source, settings));
    if (settings.format !== undefined)
      throw invalid('With the option format, the input must be text', source);
    const own = adopt(DateTime, source);
    if (own === undefined) {
      return wrap(fromObject(source, settings, (text) => parseText(text, settings)));
    }
    if (own.wallZone !== undefined || settings.zone === undefined) return own;
    return wrap(withZone(own.state, settings.zone, settings));
  }

  /** The wall clock that is a number of ticks of 100 ns after 0001-01-01T00:00:00, as in .NET. */
  static fromTicks(ticks: bigint | number, zone?: TimeZoneInput): DateTime {
    return wrap(fromTicks(ticks, optionalZone(zone)));
  }

  /** A moment in Unix time, shown in `zone` or else in UTC. A fraction is kept as it prints. */
  static fromEpochSeconds(seconds: number, zone?: TimeZoneInput): DateTime {
    return wrap(fromEpochSeconds(seconds, optionalZone(zone) ?? UTC));
  }

  /** A moment in Unix time, shown in `zone` or else in UTC. A fraction is kept to the nanosecond. */
  static fromEpochMilliseconds(milliseconds: number, zone?: TimeZoneInput): DateTime {
    return wrap(fromEpochMilliseconds(milliseconds, optionalZone(zone) ?? UTC));
  }

  /** A moment in Unix time, shown in `zone` or else in UTC. */
  static fromEpochNanoseconds(nanoseconds: bigint | number, zone?: TimeZoneInput): DateTime {
    return wrap(fromEpochNanoseconds(nanoseconds, optionalZone(zone) ?? UTC));
  }

  /** The present moment by `Date.now()`, in `zone` or else in local time. */
  static now(zone: TimeZoneInput = LOCAL): DateTime {
    return DateTime.fromEpochMilliseconds(Date.now(), zone);
  }

  /** The present moment in UTC. */
  static utcNow(): DateTime {
    return DateTime.fromEpochMilliseconds(Date.now());
  }

  /** The present date in `zone`, or else on the host. */
  static today(zone?: TimeZoneInput): DateTime {
    return DateTime.now(zone).date;
  }

  /**
   * Reads ISO 8601, RFC 3339, RFC 9557, RFC 2822, HTTP dates, common English forms and the forms of
   * `options.locale`. Text such as `5/1/2008` is refused as ambiguous unless a locale settles it. With
   * `options.format`, only that standard is read.
   */
  static parse(text: string, options?: DateTimeParseOptions): Result<DateTime> {
    const plain =
      options === undefined && typeof text === 'string' ? parsePlainIso(text, DateTime.fromClock) : undefined;
    if (plain !== undefined) return ok(plain);
    return parseAny(text, options);
  }

  /** Reads text by a .NET standard format or custom pattern, or by the first of several that fits. */
  static parseExact(
    text: string,
    patterns: string | readonly string[],
    options?: DateTimeParseOptions,
  ): Result<DateTime> {
    return attemptOn(text, (input) => wrap(parseDotnet(input, patterns, settingsOf(options))));
  }

  /** Reads text by a strftime pattern. */
  static strptime(text: string, pattern: string, options?: DateTimeParseOptions): Result<DateTime> {
    return attemptOn(text, (input) => wrap(parseStrftime(input, pattern, settingsOf(options))));
  }

  /** The earliest of the values, given one by one or in iterables. Of equal ones it is the first, and none throws. */
  static min(...values: (DateTimeInput | Iterable<DateTimeInput>)[]): DateTime {
    return oneOrMore('min', values).reduce((best, value) => (value.lt(best) ? value : best));
  }

  /** The latest of the values, given one by one or in iterables. Of equal ones it is the first, and none throws. */
  static max(...values: (DateTimeInput | Iterable<DateTimeInput>)[]): DateTime {
    return oneOrMore('max', values).reduce((best, value) => (value.gt(best) ? value : best));
  }

  /** Whether a year from 1 to 9999 has a February 29. */
  static isLeapYear(year: number): boolean {
    return civil.isLeapYear(checkRange('year', year, 1, 9999));
  }

  /** The length of a month, January being 1. */
  static daysInMonth(year: number, month: number): number {
    return civil.daysInMonth(checkRange('year', year, 1, 9999), checkRange('month', month, 1, 12));
  }

  /** What the value's clock belongs to. */
  get kind(): DateTimeKind {
    const zone = this.wallZone;
    if (zone === undefined) return 'unspecified';
    return zone === UTC ? 'utc' : zone === LOCAL ? 'local' : 'zoned';
  }

  /** Whether this is a date with a time, a date alone or a time alone. */
  get precision(): DateTimePrecision {
    return this.wallPrecision;
  }

  /** Whether the kind is `utc` or `zoned`. */
  get hasTimeZone(): boolean {
    return (this.wallZone ?? LOCAL) !== LOCAL;
  }

  /** The value's zone, or `TimeZone.local()` if it has none. */
  get timeZone(): TimeZone {
    return TimeZone.wrap(this.wallZone ?? LOCAL);
  }

  /** From 1 to 9999. */
  get year(): number {
    return civil.civilFromDays(this.wallDay).year;
  }

  /** January is 1. */
  get month(): number {
    return civil.civilFromDays(this.wallDay).month;
  }

  /** The day of the month, from 1. */
  get day(): number {
    return civil.civilFromDays(this.wallDay).day;
  }

  /** From 0 to 23. */
  get hour(): number {
    return civil.hourOf(this.wallSecond);
  }

  /** From 0 to 59. */
  get minute(): number {
    return civil.minuteOf(this.wallSecond);
  }

  /** From 0 to 59: there are no leap seconds. */
  get second(): number {
    return civil.secondOf(this.wallSecond);
  }

  /** The fraction of the second in whole milliseconds. */
  get millisecond(): number {
    return (this.wallNanosecond / 1e6) | 0;
  }

  /** The whole fraction of the second, from 0 to 999,999,999. */
  get nanosecond(): number {
    return this.wallNanosecond;
  }

  /** Monday is 1 and Sunday 7. */
  get dayOfWeek(): number {
    return civil.dayOfWeek(this.wallDay);
  }

  /** January 1 is 1. */
  get dayOfYear(): number {
    return civil.dayOfYear(this.wallDay);
  }

  /** The ISO 8601 week, from 1 to 53. It belongs to {@link DateTime.isoWeekYear}. */
  get isoWeek(): number {
    return isoWeek(this.wallDay);
  }

  /** The year of the week's Thursday, which around New Year differs from `year`. */
  get isoWeekYear(): number {
    return isoWeekYear(this.wallDay);
  }

  /** The date alone, in the same zone. */
  get date(): DateTime {
    return wrap(atWall(this.wallDay * civil.SECONDS_PER_DAY, 0, this.wallZone, 'date'));
  }

  /** The date alone, without a zone. Two of these are always whole days apart. */
  get plainDate(): DateTime {
    const day = move.requireDay(this.state, 'take the date of');
    return wrap(atWall(day * civil.SECONDS_PER_DAY, 0, undefined, 'date'));
  }

  /** What the clock shows, as a span. On a day when the clocks change, it is not the time since midnight. */
  get timeOfDay(): TimeSpan {
    return TimeSpan.fromNanoseconds(this.wallSecond * 1e9 + this.wallNanosecond);
  }

  /** How far the wall clock is ahead of UTC. An unspecified value is read as local. */
  get offset(): TimeSpan {
    return TimeSpan.fromSeconds(offsetOf(this.state));
  }

  /**
   * Whether the zone's clocks are set ahead for the season. That also counts in Ireland and Morocco, where the law calls
   * the time that is ahead standard. The answer is inferred from the offsets, and can be wrong in a year when a zone
   * changed its standard offset. An unspecified value is read as local.
   */
  get isDaylightSavingTime(): boolean {
    return isDaylightSaving(this.wallZone ?? LOCAL, momentOf(this.state));
  }

  /** Whole ticks of 100 ns on the wall clock since 0001-01-01T00:00:00, as in .NET. */
  get ticks(): bigint {
    return move.joinNanoseconds(this.state.wall - civil.MIN_SECONDS, this.wallNanosecond) / 100n;
  }

  /** Unix time in seconds, rounded down. An unspecified value is read as local. */
  get epochSeconds(): number {
    if (!isMoment(this)) return momentOf(this.state);
    return this.wallDay * civil.SECONDS_PER_DAY + (this.wallSecond - this.wallOffset);
  }

  /** Unix time in milliseconds, rounded down. An unspecified value is read as local. */
  get epochMilliseconds(): number {
    return this.epochSeconds * 1000 + this.millisecond;
  }

  /** Unix time in nanoseconds. An unspecified value is read as local. */
  get epochNanoseconds(): bigint {
    return move.joinNanoseconds(momentOf(this.state), this.wallNanosecond);
  }

  /** The `Date` at {@link DateTime.epochMilliseconds}. */
  toDate(): Date {
    return new Date(this.epochMilliseconds);
  }

  /**
   * A `PlainDate` or a `PlainTime` for a date or a time alone, whatever its zone. Otherwise a `PlainDateTime` if
   * unspecified, an `Instant` in UTC, or a `ZonedDateTime`. It throws if the runtime has no `Temporal`.
   */
  toTemporal(): TemporalValue;
  /** As above, with the `Temporal` of a polyfill. */
  toTemporal<T extends TemporalClasses>(temporal: T): TemporalValue<T>;
  toTemporal(temporal?: TemporalClasses): object {
    return toTemporal(this.state, temporal);
  }

  /**
   * Moves forward on the calendar: years and months together with the day clamped, then weeks and days on the wall
   * clock, then elapsed time. So `{ days: 1 }` keeps the time of day when the clocks change, and `{ hours: 24 }` does not.
   */
  plus(amount: PeriodInput): DateTime {
    return wrap(addPeriod(this.state, Period.from(amount)));
  }

  /** {@link DateTime.plus} of the negated amount, so months go first here too. */
  minus(amount: PeriodInput): DateTime {
    return this.plus(Period.from(amount).neg());
  }

  /**
   * Adds calendar time: years and months together with the day clamped, then days on the wall clock, then elapsed
   * time. A date in a zone gains a time if the period has one.
   */
  add(period: Period): DateTime;
  /**
   * Adds elapsed time; an unspecified value moves on the wall clock. A date stays a date if the span is whole
   * days, and otherwise gains a time. The span may be a `Temporal.Duration` without months or years.
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a released signature stays as it is
  add(span: TimeSpanInput): DateTime;
  add(amount: Period | TimeSpanInput): DateTime {
    const period = periodAmong(amount);
    if (period !== undefined) return wrap(addPeriod(this.state, period));
    return wrap(move.addNanoseconds(this.state, move.spanOf(amount).totalNanoseconds));
  }

  /** The time from `other` to this value: elapsed, or on the wall clock if both are unspecified. */
  sub(other: DateTime | Date): TimeSpan;
  /** The time from a Temporal value to this one, as for the `DateTime` that {@link DateTime.from} makes of it. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a released signature stays as it is
  sub(other: TemporalObject): TimeSpan;
  /** Adds the negated period, so months go first here too. */
  sub(period: Period): DateTime;
  /** Subtracts elapsed time, as {@link DateTime.add} adds it. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a released signature stays as it is
  sub(span: TimeSpanInput): DateTime;
  sub(other: DateTime | Date | TemporalObject | Period | TimeSpanInput): TimeSpan | DateTime {
    if (other instanceof DateTime || isForeignMoment(other)) {
      return TimeSpan.fromNanoseconds(move.nanosecondsBetween(this.state, stateOf(other as DateTime)));
    }
    return this.add((periodAmong(other) ?? move.spanOf(other as TimeSpanInput)).neg());
  }

  /**
   * The calendar time from this value to `other`, which is first shown in this value's zone. Adding it to this
   * value gives `other`. Two dates differ by whole days, whatever their zones.
   */
  until(other: DateTimeInput, options?: DifferenceOptions): Period {
    return Period.wrap(...until(this.state, stateOf(other), options));
  }

  /** {@link DateTime.until}, negated: subtracting it from this value gives `other`. */
  since(other: DateTimeInput, options?: DifferenceOptions): Period {
    return Period.wrap(...since(this.state, stateOf(other), options));
  }

  /** {@link DateTime.add} for hours, which may have a fraction. */
  addHours(hours: number | bigint): DateTime {
    return this.add(TimeSpan.fromHours(hours));
  }

  /** {@link DateTime.add} for minutes, which may have a fraction. */
  addMinutes(minutes: number | bigint): DateTime {
    return this.add(TimeSpan.fromMinutes(minutes));
  }

  /** {@link DateTime.add} for seconds, which may have a fraction. */
  addSeconds(seconds: number | bigint): DateTime {
    return this.add(TimeSpan.fromSeconds(seconds));
  }

  /** {@link DateTime.add} for milliseconds, which may have a fraction. */
  addMilliseconds(milliseconds: number | bigint): DateTime {
    return this.add(TimeSpan.fromMilliseconds(milliseconds));
  }

  /** {@link DateTime.add} for microseconds, which may have a fraction. */
  addMicroseconds(microseconds: number | bigint): DateTime {
    return this.add(TimeSpan.fromMicroseconds(microseconds));
  }

  /** {@link DateTime.add} for nanoseconds. */
  addNanoseconds(nanoseconds: number | bigint): DateTime {
    return this.add(TimeSpan.fromNanoseconds(nanoseconds));
  }

  /** {@link DateTime.add} for ticks of 100 ns. */
  addTicks(ticks: number | bigint): DateTime {
    return this.add(TimeSpan.fromTicks(ticks));
  }

  /**
   * The same wall time a whole number of days later, however long those days are. As in Temporal, a day that the zone
   * skipped gives the day after it, in either direction.
   */
  addDays(days: number): DateTime {
    return wrap(move.addDays(this.state, days));
  }

  /** The same wall time and day in another month, or that month's last day if it is shorter. */
  addMonths(months: number): DateTime {
    return wrap(move.addMonths(this.state, checkInteger('months', months, COUNT)));
  }

  /** The same wall time and date in another year. February 29 becomes the 28th in a common year. */
  addYears(years: number): DateTime {
    return wrap(move.addMonths(this.state, checkInteger('years', years, COUNT) * 12));
  }

  /**
   * The same wall time on the nth business day after this one, or before it. Zero stays, even on a day off. A day that
   * the zone skipped does not count.
   */
  addBusinessDays(days: number, options: BusinessDayOptions = {}): DateTime {
    return wrap(addBusinessDays(this.state, days, ...daysOffIn(options)));
  }

  /**
   * The inverse of {@link DateTime.addBusinessDays}: it counts the day of `other`, shown in this value's zone, but
   * not this day. The count is negative if `other` is earlier.
   */
  businessDaysUntil(other: DateTimeInput, options: BusinessDayOptions = {}): number {
    return businessDaysBetween(this.state, stateOf(other), ...daysOffIn(options));
  }

  /** The same wall time on the next such weekday after this day. Monday is 1. */
  next(weekday: number): DateTime {
    return wrap(toWeekday(this.state, weekday, 1));
  }

  /** The same wall time on the last such weekday before this day. Monday is 1. */
  previous(weekday: number): DateTime {
    return wrap(toWeekday(this.state, weekday, -1));
  }

  /** The same wall time on the month's nth such weekday; -1 is the last. A missing fifth throws `out_of_range`. */
  nthWeekday(n: number, weekday: number): DateTime {
    return wrap(nthWeekday(this.state, n, weekday));
  }

  /**
   * This date at a time of day such as `'09:30'`, on the clocks of `zone` or else of this value's zone. Of a `time` that
   * has a date, only the clock counts. A time alone that names a zone (`'09:30Z'`) is read there, and shown in `zone`.
   */
  at(time: DateTime | string, zone?: TimeZoneInput): DateTime {
    return wrap(atTime(this.state, stateOf(time), optionalZone(zone)));
  }

  /**
   * A copy with some fields replaced. A day that the month lacks throws `out_of_range`, unless `overflow` is
   * `constrain`. A date that is given a time, or a time that is given a date, has both from then on.
   */
  with(fields: DateTimeFields, options?: DisambiguationOptions): DateTime;
  /** As above. With `offset: 'prefer'`, the present offset stays wherever the zone allows it, as in Temporal. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a released signature stays as it is
  with(fields: DateTimeFields, options?: DateTimeWithOptions): DateTime;
  with(fields: DateTimeFields, options?: DateTimeWithOptions): DateTime {
    const settings = settingsOf(options, ['disambiguation', 'offset', 'overflow']);
    const zone = zoneAmong(fields) ?? this.wallZone;
    return wrap(withFields(this.state, fields, zone, settings, options?.overflow));
  }

  /** The first moment of the period, which is not midnight where the clocks skip it. A date stays a date. */
  startOf(unit: DateTimeUnit): DateTime;
  /** As above, with weeks that start on `options.weekStart`. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a released signature stays as it is
  startOf(unit: DateTimeUnit, options?: WeekOptions): DateTime;
  startOf(unit: DateTimeUnit, options?: WeekOptions): DateTime {
    return wrap(edgeWithWeekStart(this.state, unit, 'start', weekStartIn(options)));
  }

  /** The last nanosecond of the period, or for a date its last day. */
  endOf(unit: DateTimeUnit): DateTime;
  /** As above, with weeks that start on `options.weekStart`. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a released signature stays as it is
  endOf(unit: DateTimeUnit, options?: WeekOptions): DateTime;
  endOf(unit: DateTimeUnit, options?: WeekOptions): DateTime {
    return wrap(edgeWithWeekStart(this.state, unit, 'end', weekStartIn(options)));
  }

  /** The wall clock rounded to a multiple of `unit`. A day in a zone has its real length, and a date stays as it is. */
  round(unit: DateTimeRoundUnit, options?: DateTimeRoundOptions): DateTime {
    return wrap(round(this.state, unit, options));
  }

  /** {@link DateTime.toZone} for UTC. */
  toUniversalTime(): DateTime {
    return shownIn(this, UTC);
  }

  /** {@link DateTime.toZone} for the host's zone. */
  toLocalTime(): DateTime {
    return shownIn(this, LOCAL);
  }

  /**
   * The same moment on another zone's clocks. An unspecified value is read as local, except that a date without
   * a zone stays that date. A time of day converts only between fixed offsets.
   */
  toZone(zone: TimeZoneInput): DateTime {
    return shownIn(this, zoneOf(zone));
  }

  /** The same wall clock in another zone, which is another moment. `null` removes the zone. */
  withZone(zone: TimeZoneInput | null, options?: DisambiguationOptions): DateTime {
    const settings = settingsOf(options, ['disambiguation']);
    return wrap(withZone(this.state, zone === null ? undefined : zoneOf(zone), settings));
  }

  /** Whether both are the same moment, whatever their zones. See {@link DateTime.compare}. */
  equals(other: DateTimeInput): boolean {
    return this.compare(other) === 0;
  }

  /** Orders by moment. Two unspecified values compare by wall clock; a single one is read as local. */
  compare(other: DateTimeInput): Order {
    const that = DateTime.from(other);
    if (!isMoment(this) || !isMoment(that)) return compareStates(this.state, that.state);
    return order(this.epochSeconds - that.epochSeconds || this.wallNanosecond - that.wallNanosecond, 0);
  }

  /** Whether this value is before `other`. */
  lt(other: DateTimeInput): boolean {
    return this.compare(other) < 0;
  }

  /** Whether this value is not after `other`. */
  lte(other: DateTimeInput): boolean {
    return this.compare(other) <= 0;
  }

  /** Whether this value is after `other`. */
  gt(other: DateTimeInput): boolean {
    return this.compare(other) > 0;
  }

  /** Whether this value is not before `other`. */
  gte(other: DateTimeInput): boolean {
    return this.compare(other) >= 0;
  }

  /**
   * Whether the two are less than `tolerance` apart, or with `period`, that close to a whole number of periods
   * apart. A number is milliseconds.
   */
  isCloseTo(
    other: DateTimeInput,
    tolerance: TimeSpanInput | number,
    period?: TimeSpanInput | number,
  ): boolean {
    return move.isClose(move.nanosecondsBetween(this.state, stateOf(other)), tolerance, period);
  }

  /**
   * Text in a named standard or by a strftime pattern such as `%Y-%m-%d %H:%M`, by default in the C locale. The RFC
   * formats cannot write a historic offset that has seconds, so they give such a moment in UTC.
   */
  format(
    pattern: 'iso8601' | 'rfc3339' | 'rfc2822' | (string & {}) = 'iso8601',
    locale?: string | readonly string[],
  ): string {
    return formatNamedOrStrftime(this.state, pattern, optionalLocale(locale));
  }

  /**
   * ISO 8601 text that {@link DateTime.from} reads back as an equal value. With a .NET standard format (`G`) or
   * custom pattern (`yyyy-MM-dd HH:mm`), that text, by default in the invariant culture.
   */
  toString(specifier?: string, locale?: string | readonly string[]): string {
    return specifier === undefined && locale === undefined
      ? formatIso(this.state)
      : formatDotnet(this.state, specifier ?? 'G', optionalLocale(locale));
  }

  /** The same as `toString()`. */
  toJSON(): string {
    return formatIso(this.state);
  }

  /** For node-postgres: the wall clock and any offset, with no zone name. Digits below a microsecond are dropped. */
  toPostgres(): string {
    return formatPostgres(this.state);
  }

  /** The text of a `Date`: UTC with `Z` and three digits of the fraction. An unspecified value is read as local. */
  toISOString(): string {
    return this.toDate().toISOString();
  }

  /**
   * "In 3 days" or "yesterday", in the largest whole unit from seconds to years, without weeks. From 24 hours on,
   * and for a date, days count by the calendar of this value's zone.
   */
  toRelative(options: RelativeOptions = {}): string {
    checkOptions(options, ['base', 'locale']);
    const { base = DateTime.now(), locale } = options;
    return formatRelative(this.state, stateOf(base), optionalLocale(locale));
  }

  /**
   * `Intl`'s text for the value's own wall clock and zone, by default in the host's locale. The option `timeZone` does
   * not move a date that has no time, or a time of day that has no zone.
   */
  toLocaleString(locale?: string | readonly string[], options?: Intl.DateTimeFormatOptions): string {
    return formatIntl(this.state, optionalLocale(locale), options);
  }

  /**
   * The value in every standard format, without repeats, by default in the invariant culture. If `locale` is
   * given, `parse` with that locale reads each one.
   */
  getDateTimeFormats(locale?: string | readonly string[]): string[] {
    return formatAll(this.state, optionalLocale(locale));
  }
}

function wrap(state: State): DateTime {
  return DateTime.wrap(state);
}

function shownIn(value: DateTime, zone: Zone): DateTime {
  if (value.wallPrecision !== 'datetime') return wrap(convert(value.state, zone));
  return wrap(atMoment(value.epochSeconds, value.wallNanosecond, zone));
}

function parseAny(text: string, options: DateTimeParseOptions | undefined): Result<DateTime> {
  return attemptOn(text, (input) => wrap(parseText(input, settingsOf(options, TEXT_OPTIONS))));
}

function periodAmong(amount: unknown): Period | undefined {
  return amount instanceof TimeSpan ? undefined : adopt(Period, amount);
}

function stateOf(source: DateTimeInput): State {
  return DateTime.from(source).state;
}

function oneOrMore(method: string, given: (DateTimeInput | Iterable<DateTimeInput>)[]): DateTime[] {
  const values = given.flatMap((item) => (isIterable(item) ? [...item] : [item]));
  if (values.length === 0) throw invalid(`DateTime.${method} needs at least one value`, values);
  return values.map((value) => DateTime.from(value));
}

const NO_HOLIDAYS: readonly DateTimeInput[] = [];

function daysOffIn(options: BusinessDayOptions): [holidays: ReadonlySet<number>, weekend: number[]] {
  checkOptions(options, ['holidays', 'weekend']);
  const { holidays = NO_HOLIDAYS, weekend = [6, 7] } = options;
  return [daysOfHolidays(holidays, stateOf), checkList('weekend', weekend)];
}

function weekStartIn(options: WeekOptions | undefined): number | string | undefined {
  if (options === undefined) return undefined;
  checkOptions(options, ['weekStart']);
  const { weekStart } = options;
  return Array.isArray(weekStart) ? optionalLocale(weekStart) : (weekStart as number | string | undefined);
}
