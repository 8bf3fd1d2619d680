import { defineInspect, defineType, describe, DrossError } from '@dross/core-types/protocol';
import { formatComparison } from './format.js';
import { Measurement, type MeasurementJson } from './measurement.js';
import type { Timings } from './run.js';

/** A {@link Comparison} as plain data, fastest first. */
export type ComparisonJson = (MeasurementJson & { readonly ratio: number })[];

/** The measurements of several functions, from {@link compare}. It prints as a table. */
export class Comparison<Name extends string = string> {
  static {
    defineType<Comparison>(this, {
      name: 'Comparison',
      packageName: '@dross/diagnostics',
      moduleUrl: import.meta.url,
      pack: (comparison) => comparison.measurements,
      unpack: (packed) => new Comparison(packed as Measurement[]),
    });
    defineInspect(this, String);
  }

  /** One for each function, fastest first. */
  readonly measurements: readonly Measurement[];
  readonly #basis: 'median' | 'total';

  private constructor(measurements: readonly Measurement[]) {
    // The counts are equal, so totals compare as the means do, and have not been rounded.
    const basis = measurements.some(({ median }) => median.totalNanoseconds === 0n) ? 'total' : 'median';
    this.#basis = basis;
    this.measurements = Object.freeze([...measurements].sort((a, b) => a[basis].compare(b[basis])));
  }

  /** @internal */
  static of<Name extends string>(timings: readonly Timings[]): Comparison<Name> {
    return new Comparison(timings.map((each) => Measurement.of(each)));
  }

  /** The measurement whose {@link Comparison.ratio} is 1. */
  get fastest(): Measurement {
    return this.measurements[0]!;
  }

  /** The measurement of one function. An unknown name throws `key_not_found`. */
  get(name: Name): Measurement {
    const found = this.measurements.find((measurement) => measurement.name === name);
    if (found !== undefined) return found;
    const names = this.measurements.map((measurement) => describe(measurement.name)).join(', ');
    throw new DrossError('key_not_found', `The comparison has ${names}, but not ${describe(name)}`);
  }

  /**
   * How many times as long as the fastest a function takes. Medians are compared, or means if the clock is so
   * coarse that a median is zero. Against a fastest that took no time at all, it is `Infinity`.
   */
  ratio(name: Name): number {
    const own = Number(this.get(name)[this.#basis].totalNanoseconds);
    const best = Number(this.fastest[this.#basis].totalNanoseconds);
    return own === best ? 1 : own / best;
  }

  /** A table for people. Its layout may change: programs should use `toJSON`. */
  toString(): string {
    const rows = this.measurements.map((each) => ({ figures: each, ratio: this.ratio(each.name as Name) }));
    return formatComparison(rows, this.#basis === 'total' ? 'mean' : 'median');
  }

  /** Each measurement's figures with its ratio. */
  toJSON(): ComparisonJson {
    return this.measurements.map((each) => ({ ...each.toJSON(), ratio: this.ratio(each.name as Name) }));
  }
}
