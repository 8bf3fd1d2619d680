import type { Result } from '@dross/core-types';
import { adopt, defineValueType, invalid, type TimeSpan } from '@dross/core-types/protocol';
import { attempt } from '../arguments/attempt.js';
import { DateTime } from '../date-time/date-time.js';
import { settingsOf } from '../date-time/options.js';
import type { DateTimeInput, DateTimeParseOptions } from '../date-time/types.js';
import { orderOnEveryHost, packState, unpackState } from '../moment/state.js';
import { Period, type PeriodInput } from '../period/period.js';
import { alike, type Ends, endsOf, parseEnds } from './ends.js';
import { split } from './split.js';

declare module '@dross/core-types' {
  interface ValueAtoms {
    /** The time between two dates or moments. */
    interval: Interval;
  }
}

/** The immutable stretch of time from a start, which it includes, to an end, which it excludes. */
export class Interval {
  static {
    defineValueType(this, {
      name: 'Interval',
      packageName: '@dross/datetime',
      moduleUrl: import.meta.url,
      pack: ({ start, end }) => [packState(start.state), packState(end.state)],
      unpack: (packed) =>
        new Interval((packed as unknown[]).map((state) => DateTime.wrap(unpackState(state))) as Ends),
      traits: {
        kind: 'interval',
        order: (a, b) =>
          orderOnEveryHost(a.start.state, b.start.state) || orderOnEveryHost(a.end.state, b.end.state),
        revive(text) {
          if (!/^\d{4}-\d\d-\d\d.*\/\d{4}-/.test(text)) return undefined;
          const interval = Interval.parse(text).valueOr(undefined);
          // A local time at an offset of zero is written +00:00, and reads back as Z.
          const tidy = (json: string): string => json.replaceAll('+00:00', 'Z');
          return interval && tidy(interval.toJSON()) === tidy(text) ? interval : undefined;
        },
        toRfc3339: ({ start, end }) => `${start.format('rfc3339')}/${end.format('rfc3339')}`,
      },
      reader(shared) {
        const options = shared as DateTimeParseOptions;
        const { zone } = settingsOf(options);
        return (input) => {
          if (typeof input === 'string') return attempt(() => new Interval(parseEnds(input, options)));
          const own = adopt(Interval, input);
          if (own === undefined) return undefined;
          if (zone === undefined) return { ok: true, value: own };
          return attempt(() =>
            Interval.of(DateTime.from(own.start, options), DateTime.from(own.end, options)),
          );
        };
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

  /**
   * From `start` to an end, or for a length: a `Period`, its fields or ISO text, or a `TimeSpan`. If only one end has
   * a zone, the other takes it. An end before the start, or a time without a date, throws `invalid_argument`.
   */
  static of(start: DateTimeInput, end: DateTimeInput | PeriodInput): Interval {
    return new Interval(endsOf(start, end));
  }

  /** Reads ISO 8601: `start/end`, `start/P1M`, `P1M/end`, and a shortened end as in `2024-02-15/03-14`. */
  static parse(text: string): Result<Interval> {
    return attempt(() => new Interval(parseEnds(text)));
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
    const { start, end } = intervalOf(other);
    return this.start.lte(start) && this.end.gte(end);
  }

  /** Whether some moment lies in both. Intervals that only touch do not overlap. */
  overlaps(other: Interval): boolean {
    return this.intersection(other) !== undefined;
  }

  /** The moments that lie in both, or `undefined` if there are none. */
  intersection(other: Interval): Interval | undefined {
    const theirs = intervalOf(other);
    const start = theirs.start.gt(this.start) ? theirs.start : this.start;
    const end = theirs.end.lt(this.end) ? theirs.end : this.end;
    return start.lt(end) ? new Interval(alike(start, end)) : undefined;
  }

  /** Whether both start and end at the same moments, whatever their zones. */
  equals(other: Interval): boolean {
    const { start, end } = intervalOf(other);
    return this.start.equals(start) && this.end.equals(end);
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
}

function intervalOf(input: Interval): Interval {
  const interval = adopt(Interval, input);
  if (interval !== undefined) return interval;
  throw invalid('The other interval must be an Interval', input, 'Use Interval.of or Interval.parse');
}
