import { Comparison } from './comparison.js';
import { Measurement } from './measurement.js';
import {
  type CompareOptions,
  type MeasureOptions,
  planComparison,
  planMeasurement,
  type WaitOptions,
} from './plan.js';
import { run, runAsync } from './run.js';

/**
 * Calls `fn` many times and times each call. What it throws ends the run and passes through. If it returns a
 * promise, this throws `invalid_argument`: use {@link measureAsync}.
 */
export function measure(fn: () => unknown, options: MeasureOptions = {}): Measurement {
  const [timings] = run(planMeasurement(fn, options), 'measureAsync');
  return Measurement.of(timings!);
}

/** {@link measure} that times each call until its promise resolves. Calls never overlap. */
export async function measureAsync(
  fn: () => unknown,
  options: MeasureOptions & WaitOptions = {},
): Promise<Measurement> {
  const [timings] = await runAsync(planMeasurement(fn, options, 'signal'), options.signal);
  return Measurement.of(timings!);
}

/**
 * Measures several functions in alternation, so that a change in the machine's speed affects all alike. The
 * result prints as a table.
 */
export function compare<Name extends string>(
  functions: Readonly<Record<Name, () => unknown>>,
  options: CompareOptions = {},
): Comparison<Name> {
  const timings = run(planComparison(functions, options), 'compareAsync');
  return Comparison.of(timings);
}

/** {@link compare} that times each call until its promise resolves. Calls never overlap. */
export async function compareAsync<Name extends string>(
  functions: Readonly<Record<Name, () => unknown>>,
  options: CompareOptions & WaitOptions = {},
): Promise<Comparison<Name>> {
  const timings = await runAsync(planComparison(functions, options, 'signal'), options.signal);
  return Comparison.of(timings);
}
