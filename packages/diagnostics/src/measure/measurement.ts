import {
  defineInspect,
  defineType,
  describe,
  DrossError,
  invalid,
  TimeSpan,
} from '@dross/core-types/protocol';
import { urlOfEntry } from '../location.js';
import { formatSummary } from './format.js';
import { percentile } from './tally.js';
import type { Figures } from './figures.js';

/** One timed call. With `batch`, it is the first call of a group, and has the group's average time. */
export interface Sample {
  /** Its place among the timed calls, from 0. Of calls that took equally long, it is the first. */
  readonly index: number;
  /** How long it took. */
  readonly elapsed: TimeSpan;
}

/** A {@link Measurement} as plain data. Every time is a number of nanoseconds. */
export interface MeasurementJson {
  /** What was measured. */
  readonly name: string;
  /** The number of timed calls. */
  readonly count: number;
  /** The calls that were timed together. It is left out where each was timed alone. */
  readonly batch?: number;
  /** The calls that failed. Only {@link Timings} has it. */
  readonly failures?: number;
  /** The unit of every time. */
  readonly unit: 'ns';
  /** The sum of the calls' times. */
  readonly total: number;
  /** The average time. */
  readonly mean: number;
  /** The 50th percentile. */
  readonly median: number;
  /** The 99th percentile. */
  readonly p99: number;
  /** The sample standard deviation. */
  readonly standardDeviation: number;
  /** The shortest call. */
  readonly fastest: { readonly index: number; readonly elapsed: number };
  /** The longest call. */
  readonly slowest: { readonly index: number; readonly elapsed: number };
  /** What timing an empty function gives. */
  readonly overhead: number;
}

/**
 * The times of many calls of one function, from {@link measure} or {@link Timings}. It prints as a summary with a
 * histogram. Every time but `total` is that of one call, to the nearest nanosecond.
 */
export class Measurement {
  static {
    defineType(this, {
      name: 'Measurement',
      packageName: '@dross/diagnostics',
      moduleUrl: urlOfEntry('index'),
      pack: (measurement) => measurement.#figures,
      unpack: (packed) => new Measurement(packed as Figures),
    });
    defineInspect(this, String);
  }

  /** What was measured. */
  readonly name: string;
  /** The number of timed calls. The warm-up is in none of the figures. */
  readonly count: number;
  /** The calls that were timed together. Above 1, percentiles, extremes and deviation are of the groups' averages. */
  readonly batch: number;
  /** The sum of the calls' times, without the bookkeeping between them. */
  readonly total: TimeSpan;
  /** The average time, to the nearest nanosecond. A few interrupted calls can dominate it. */
  readonly mean: TimeSpan;
  /** The 50th percentile: the typical call. */
  readonly median: TimeSpan;
  /** The sample standard deviation. It is zero for a single call. */
  readonly standardDeviation: TimeSpan;
  /** The shortest call. */
  readonly fastest: Sample;
  /** The longest call. */
  readonly slowest: Sample;
  /**
   * The clock's own cost: the median time of an empty function. Every call's time includes about this much.
   * {@link Timings} does not measure it, and gives zero.
   */
  readonly overhead: TimeSpan;
  readonly #figures: Figures;

  private constructor(figures: Figures) {
    this.#figures = figures;
    this.name = figures.name;
    this.count = figures.count;
    this.batch = figures.groups?.batch ?? 1;
    this.total = TimeSpan.fromNanoseconds(figures.total);
    this.mean = this.total.div(figures.count);
    this.median = this.percentile(50);
    this.standardDeviation = TimeSpan.fromNanoseconds(figures.standardDeviation);
    this.fastest = { index: figures.fastest[0], elapsed: TimeSpan.fromNanoseconds(figures.fastest[1]) };
    this.slowest = { index: figures.slowest[0], elapsed: TimeSpan.fromNanoseconds(figures.slowest[1]) };
    this.overhead = TimeSpan.fromNanoseconds(figures.overhead);
  }

  /** @internal */
  static of(figures: Figures): Measurement {
    return new Measurement(figures);
  }

  /** The calls that failed, which are in all the figures too. Only {@link Timings} has any. */
  get failures(): number {
    return this.#figures.failures ?? 0;
  }

  /**
   * The shortest time within which `percent` (0 to 100) of the calls ended. It is exact below 10 µs and at both
   * ends, and otherwise rounded to four digits.
   */
  percentile(percent: number): TimeSpan {
    const rule = 'A percentile is a number from 0 to 100';
    if (typeof percent !== 'number' || Number.isNaN(percent)) throw invalid(rule, percent);
    if (percent < 0 || percent > 100) {
      throw new DrossError('out_of_range', `${rule}, but got ${describe(percent)}`);
    }
    return TimeSpan.fromNanoseconds(percentile(this.#figures, percent));
  }

  /** A summary for people, over several lines. Its layout may change: programs should use `toJSON`. */
  toString(): string {
    return formatSummary(this.#figures);
  }

  /** The figures as numbers of nanoseconds. */
  toJSON(): MeasurementJson {
    const nanoseconds = (span: TimeSpan): number => Number(span.totalNanoseconds);
    return {
      name: this.name,
      count: this.count,
      ...(this.batch > 1 && { batch: this.batch }),
      ...(this.#figures.failures !== undefined && { failures: this.failures }),
      unit: 'ns',
      total: nanoseconds(this.total),
      mean: nanoseconds(this.mean),
      median: nanoseconds(this.median),
      p99: nanoseconds(this.percentile(99)),
      standardDeviation: nanoseconds(this.standardDeviation),
      fastest: { index: this.fastest.index, elapsed: nanoseconds(this.fastest.elapsed) },
      slowest: { index: this.slowest.index, elapsed: nanoseconds(this.slowest.elapsed) },
      overhead: nanoseconds(this.overhead),
    };
  }
}
