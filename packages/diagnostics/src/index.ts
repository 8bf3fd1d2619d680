/**
 * A stopwatch, and statistics on how long a function takes.
 *
 * @packageDocumentation
 */
export { Comparison, type ComparisonJson } from './measure/comparison.js';
export type { RatioInterval } from './measure/interval.js';
export { compare, compareAsync, measure, measureAsync } from './measure/measure.js';
export { Measurement, type MeasurementJson, type Sample } from './measure/measurement.js';
export type { CompareOptions, MeasureOptions, WaitOptions } from './measure/plan.js';
export { Timings } from './measure/timings.js';
export type { Clock, ClockOptions } from './stopwatch/clock.js';
export { type Lap, Stopwatch } from './stopwatch/stopwatch.js';
export { time, type Timed } from './stopwatch/time.js';
