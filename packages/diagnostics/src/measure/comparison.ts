import { defineInspect, defineType, describe, DrossError, typeOf } from '@dross/core-types/protocol';
import { urlOfEntry } from '../location.js';
import { formatComparison } from './format.js';
import type { Basis, RatioInterval } from './interval.js';
import { Measurement, type MeasurementJson } from './measurement.js';
import { basisOf, ratioOf, type Figures, typical } from './figures.js';

/** A {@link Comparison} as plain data, fastest first. */
export type ComparisonJson = (MeasurementJson & {
  /** As {@link Comparison.ratio} gives it. */
  readonly ratio: number;
  /** As {@link Comparison.interval} gives it. It is left out where there is none. */
  readonly interval?: RatioInterval;
})[];

/** The measurements of several functions, from {@link compare}. It prints as a table. */
export class Comparison<Name extends string = string> {
  static {
    defineType<Comparison>(this, {
      name: 'Comparison',
      packageName: '@dross/diagnostics',
      moduleUrl: urlOfEntry('index'),
      pack: (comparison) => comparison.measurements,
      unpack: (packed) => new Comparison(packed as Measurement[]),
    });
    defineInspect(this, String);
  }

  /** One for each function, fastest first. */
  readonly measurements: readonly Measurement[];
  readonly #basis: Basis;

  private constructor(measurements: readonly Measurement[]) {
    const basis = basisOf(measurements.map(figuresOf));
    const timeOf = (measurement: Measurement): number => typical(figuresOf(measurement), basis);
    this.#basis = basis;
    this.measurements = Object.freeze([...measurements].sort((a, b) => timeOf(a) - timeOf(b)));
  }

  /** @internal */
  static of<Name extends string>(figures: readonly Figures[]): Comparison<Name> {
    return new Comparison(figures.map((each) => Measurement.of(each)));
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
    return ratioOf(figuresOf(this.get(name)), figuresOf(this.fastest), this.#basis);
  }

  /**
   * The 95% confidence interval of {@link Comparison.ratio}, by a paired randomisation over stretches of the run. Where
   * it includes 1, the difference may be noise. The fastest function's own is 1 to 1. It is `undefined` for a lone
   * function, for fewer than 10 rounds, and where the clock saw too little time pass.
   *
   * The run is cut into 20 stretches of consecutive rounds. The slower function's times are divided by the ratio, and
   * swapped with the fastest function's in random stretches, 400 times over. The spread of the ratio's logarithm over
   * those trials, widened by the clock's step, gives a Student's t interval. If the stretches' own ratios show a larger
   * error, as they do under strong drift, that error counts. So the times may be skewed, drift that all functions share
   * cancels out, and noise may linger as long as it is much shorter than a stretch.
   */
  interval(name: Name): RatioInterval | undefined {
    const { interval } = figuresOf(this.get(name));
    return interval && { ...interval };
  }

  /** A table for people. Its layout may change: programs should use `toJSON`. */
  toString(): string {
    const rows = this.measurements.map((each) => ({ figures: figuresOf(each), ...this.#standing(each) }));
    return formatComparison(rows, this.#basis);
  }

  /** Each measurement's figures with its ratio and interval. */
  toJSON(): ComparisonJson {
    return this.measurements.map((each) => ({ ...each.toJSON(), ...this.#standing(each) }));
  }

  #standing({ name }: Measurement): { ratio: number; interval?: RatioInterval } {
    const interval = this.interval(name as Name);
    return { ratio: this.ratio(name as Name), ...(interval && { interval }) };
  }
}

/** Through the packed form, because the measurement may be of another copy of this package. */
function figuresOf(measurement: Measurement): Figures {
  return typeOf(measurement)!.pack(measurement) as Figures;
}
