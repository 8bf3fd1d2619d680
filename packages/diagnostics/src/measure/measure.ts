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
  const [figures] = run(planMeasurement(fn, options), 'measureAsync');
  return Measurement.of(figures!);
}

/** {@link measure} that times each call until its promise resolves. Calls never overlap. */
export async function measureAsync(
  fn: () => unknown,
  options: MeasureOptions & WaitOptions = {},
): Promise<Measurement> {
  const [figures] = await runAsync(planMeasurement(fn, options, 'signal'), options.signal);
  return Measurement.of(figures!);
}

/**
 * Measures several functions in alternation, so that a change in the machine's speed affects all alike. The
 * result prints as a table.
 */
export function compare<Name extends string>(
  functions: Readonly<Record<Name, () => unknown>>,
  options: CompareOptions = {},
): Comparison<Name> {
  const figures = run(planComparison(functions, options), 'compareAsync');
  return Comparison.of(figures);
}

/** {@link compare} that times each call until its promise resolves. Calls never overlap. */
export async function compareAsync<Name extends string>(
  functions: Readonly<Record<Name, () => unknown>>,
  options: CompareOptions & WaitOptions = {},
): Promise<Comparison<Name>> {
  const figures = await runAsync(planComparison(functions, options, 'signal'), options.signal);
  return Comparison.of(figures);
}
