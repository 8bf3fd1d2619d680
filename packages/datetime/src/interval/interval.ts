import type { Order, Result } from '@dross/core-types';
import { adopt, defineValueType, invalid, order, type TimeSpan } from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { DateTime } from '../date-time/date-time.js';
import { settingsOf } from '../date-time/options.js';
import type { DateTimeInput, DateTimeParseOptions } from '../date-time/types.js';
import { urlOfEntry } from '../location.js';
import { isFloating, orderOnEveryHost, packState, unpackState } from '../moment/state.js';
import { Period, type PeriodInput } from '../period/period.js';
import { alike, type Ends, endsOf, endsWithOptions, parseEnds } from './ends.js';
import { split } from './split.js';

declare module '@dross/core-types' {
  interface ValueAtoms {
    /** The time between two dates or moments. */
    interval: Interval;
  }
}

/** What {@link Interval.from} takes. */
export type IntervalInput =
  Interval | string | { readonly start: DateTimeInput; readonly end: DateTimeInput };

/** Options for reading an {@link Interval}, as for a `DateTime`. `zone` counts only if neither end has one. */
export type IntervalOptions = Pick<DateTimeParseOptions, 'zone' | 'disambiguation' | 'offset'>;

/** The immutable stretch of time from a start, which it includes, to an end, which it excludes. */
export class Interval {
  static {
    defineValueType(this, {
      name: 'Interval',
      packageName: '@dross/datetime',
      moduleUrl: urlOfEntry('index'),
      pack: ({ start, end }) => [packState(start.state), packState(end.state)],
      unpack: (packed) =>
        new Interval((packed as unknown[]).map((state) => DateTime.wrap(unpackState(state))) as Ends),
      traits: {
        kind: 'interval',
        order: compareEnds,
        revive(text) {
          if (!/^\d{4}-\d\d-\d\d.*\/\d{4}-/.test(text)) return undefined;
          const interval = Interval.parse(text).valueOr(undefined);
          // A local time at an offset of zero is written +00:00, and reads back as Z.
          const tidy = (json: string): string => json.replaceAll('+00:00', 'Z');
          return interval && tidy(interval.toJSON()) === tidy(text) ? interval : undefined;
        },
        toRfc3339: ({ start, end }) => `${start.format('rfc3339')}/${end.format('rfc3339')}`,
      },
      jsonSchema: (io) => ({
        type: 'string',
        description: 'An ISO 8601 interval that excludes its end, such as 2024-01-01/2024-02-01',
        ...(io === 'output' && { pattern: String.raw`^\d{4}-\d\d-\d\d.*/\d{4}-\d\d-\d\d` }),
      }),
      // An interval is always in ISO 8601, so `dateFormat` is for the dates beside it.
      reader({ zone, locale }) {
        const options = { zone, locale } as DateTimeParseOptions;
        settingsOf(options);
        return (input) =>
          typeof input === 'string' || input instanceof Interval
            ? attemptOn(input, (given) => intervalFrom(given, options))
            : undefined;
      },
    });
  }

  /** The first moment inside. */
  readonly start: DateTime;
  /** The first moment after. */
  readonly end: DateTime;

  private constructor([start, end]: Ends) {
    this.start = start;
    this.end = end;
  }

  /** @internal */
  static wrap(ends: Ends): Interval {
    return new Interval(ends);
  }

  /**
   * From `start` to an end, or for a length: a `Period`, its fields or text, or a `TimeSpan`. If only one end has
   * a zone, the other takes it. An end before the start, or a time without a date, throws `invalid_argument`.
   */
  static of(start: DateTimeInput, end: DateTimeInput | PeriodInput): Interval {
    return new Interval(endsOf(start, end));
  }

  /** An interval from text that {@link Interval.parse} reads, or from an object with a `start` and an `end`. */
  static from(input: IntervalInput): Interval;
  /** As above, with `options.zone` for ends that have none. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first lets it be passed to map
  static from(input: IntervalInput, options?: IntervalOptions): Interval;
  static from(input: IntervalInput, options?: IntervalOptions): Interval {
    return intervalFrom(input, checked(options));
  }

  /** Reads ISO 8601: `start/end`, `start/P1M`, `P1M/end`, and a shortened end as in `2024-02-15/03-14`. */
  static parse(text: string): Result<Interval>;
  /** As above, with `options.zone` for text that names none. A mistake in the options throws. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the first lets it be passed to map
  static parse(text: string, options?: IntervalOptions): Result<Interval>;
  static parse(text: string, options?: IntervalOptions): Result<Interval> {
    const given = checked(options);
    return attemptOn(text, (input) => new Interval(parseEnds(input, given)));
  }

  /** The elapsed time, or without zones the time on the wall clock. For days, use `start.until(end)`. */
  get length(): TimeSpan {
    return this.end.sub(this.start);
  }

  /** Whether it ends where it starts, and so holds no moment. */
  get isEmpty(): boolean {
    return this.start.equals(this.end);
  }

  /** Whether a moment lies inside, or whether another interval neither starts earlier nor ends later. */
  contains(other: DateTimeInput | Interval): boolean {
    if (!(other instanceof Interval)) {
      const moment = DateTime.from(other);
      return this.start.lte(moment) && this.end.gt(moment);
    }
    const { start, end } = Interval.from(other);
    return this.start.lte(start) && this.end.gte(end);
  }

  /** Whether some moment lies in both. Intervals that only touch do not overlap. */
  overlaps(other: IntervalInput): boolean {
    return this.intersection(other) !== undefined;
  }

  /** The moments that lie in both, or `undefined` if there are none. */
  intersection(other: IntervalInput): Interval | undefined {
    const theirs = Interval.from(other);
    const start = theirs.start.gt(this.start) ? theirs.start : this.start;
    const end = theirs.end.lt(this.end) ? theirs.end : this.end;
    return start.lt(end) ? new Interval(alike(start, end)) : undefined;
  }

  /** Whether both start and end at the same moments, whatever their zones. */
  equals(other: IntervalInput): boolean {
    const { start, end } = Interval.from(other);
    return this.start.equals(start) && this.end.equals(end);
  }

  /**
   * Orders by start and then by end, as a `Value` does. Intervals without a zone come before all that have one, so
   * that the order is the same on every host.
   */
  compare(other: IntervalInput): Order {
    return compareEnds(this, Interval.from(other));
  }

  /**
   * Yields consecutive intervals of one `step` each, with the last cut at the end. Each boundary is counted from the
   * start, so months from January 31 end on February 29 and March 31. A step that does not advance throws
   * `invalid_argument`.
   */
  split(step: PeriodInput): IterableIterator<Interval> {
    return split([this.start, this.end], Period.from(step), (ends) => new Interval(ends));
  }

  /** ISO 8601's `start/end`, each as `DateTime` writes it. */
  toString(): string {
    return `${this.start.toString()}/${this.end.toString()}`;
  }

  /** The same as `toString()`. */
  toJSON(): string {
    return this.toString();
  }

  /** For node-postgres: a `tstzrange`, `tsrange` or `daterange`, with each end as `DateTime` gives it. */
  toPostgres(): string {
    return `["${this.start.toPostgres()}","${this.end.toPostgres()}")`;
  }
}

function intervalFrom(input: IntervalInput, options: DateTimeParseOptions | undefined): Interval {
  if (typeof input === 'string') return Interval.wrap(parseEnds(input, options));
  const own = adopt(Interval, input);
  if (own !== undefined && (options?.zone === undefined || !isFloating(own.start.state))) return own;
  const { start, end } = own ?? (Object(input) as Partial<Interval>);
  if (start !== undefined && end !== undefined) return Interval.wrap(endsWithOptions([start, end], options));
  throw invalid('An interval must be an Interval, text such as "2024-01-01/P1M", or { start, end }', input);
}

/** A number is the index that `map` passes. */
function checked(options: IntervalOptions | number | undefined): IntervalOptions | undefined {
  if (typeof options === 'number') return undefined;
  settingsOf(options, ['zone', 'disambiguation', 'offset']);
  return options;
}

function compareEnds(a: Interval, b: Interval): Order {
  return order(
    orderOnEveryHost(a.start.state, b.start.state) || orderOnEveryHost(a.end.state, b.end.state),
    0,
  );
}
