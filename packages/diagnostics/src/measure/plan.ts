import {
  checkFunction,
  checkInteger,
  checkOptions,
  DrossError,
  invalid,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { type Clock, clockOf, type ClockOptions } from '../stopwatch/clock.js';

/** Options of {@link compare}: how often each function is called. */
export interface CompareOptions extends ClockOptions {
  /**
   * The calls that are timed together, for a function that is quicker than the clock. Each call is given the average
   * of its group. `auto` finds a size at which a group lasts 100 steps of the clock and at least 10 µs, by further
   * calls that are in none of the figures. The default is 1.
   *
   * `auto` doubles the group until it is long enough, which takes 50 ms or more for each function. In a comparison,
   * functions within about 16 times of the quickest share its size, and slower ones get their own.
   */
  readonly batch?: number | 'auto' | undefined;
  /**
   * The calls that are timed or, with `batch`, the groups. The default is 10,000. With `auto` on a coarse clock it
   * is as many as fill about a second, and at least 30.
   */
  readonly iterations?: number | undefined;
  /**
   * How long to go on calling, in place of `iterations`: milliseconds, a `TimeSpan` or text such as `'500ms'`. It runs
   * from the end of the warm-up and of the trial of `auto`, and is for all functions together. Each is timed at least once.
   */
  readonly time?: Timeout | undefined;
  /** Earlier calls whose times are thrown away, because first calls pay for compiling. The default is 1. */
  readonly warmup?: number | undefined;
}

/** Options of {@link measure}. */
export interface MeasureOptions extends CompareOptions {
  /** The heading of the summary. The default is the function's own name, or `anonymous`. */
  readonly name?: string | undefined;
}

/** The further option of {@link measureAsync} and {@link compareAsync}. */
export interface WaitOptions {
  /** Rejects with `cancelled`, without waiting for the call in progress. No further call starts. */
  readonly signal?: AbortSignal | undefined;
}

export interface Subject {
  readonly name: string;
  readonly fn: () => unknown;
}

/** The checked arguments of a run. */
export interface Plan {
  readonly subjects: readonly Subject[];
  readonly batch: number | 'auto';
  readonly iterations: number | undefined;
  /** The option `time` in nanoseconds. */
  readonly budget: number | undefined;
  readonly warmup: number;
  readonly clock: Clock;
}

const RUN_OPTIONS = ['iterations', 'time', 'warmup', 'batch', 'clock'];

export function planMeasurement(fn: () => unknown, options: MeasureOptions, ...moreOptions: string[]): Plan {
  checkFunction('What is measured', fn);
  checkOptions(options, ['name', ...RUN_OPTIONS, ...moreOptions]);
  const { name = fn.name || 'anonymous' } = options;
  if (typeof name !== 'string') throw invalid('name must be a string', name);
  return plan([{ name, fn }], options);
}

export function planComparison(functions: unknown, options: CompareOptions, ...moreOptions: string[]): Plan {
  const isRecord = typeof functions === 'object' && functions !== null && !Array.isArray(functions);
  const entries = isRecord ? Object.entries(functions as Record<string, () => unknown>) : [];
  if (entries.length === 0) {
    throw invalid('A comparison needs one or more named functions, such as { old: f, new: g }', functions);
  }
  for (const [name, fn] of entries) checkFunction(JSON.stringify(name), fn);
  checkOptions(options, [...RUN_OPTIONS, ...moreOptions]);
  const subjects = entries.map(([name, fn]) => ({ name, fn }));
  return plan(subjects, options);
}

function plan(subjects: readonly Subject[], options: CompareOptions): Plan {
  const { iterations, warmup = 1, batch = 1 } = options;
  if (iterations !== undefined) checkInteger('iterations', iterations, { min: 1 });
  checkInteger('warmup', warmup, { min: 0 });
  if (batch !== 'auto' && !(Number.isSafeInteger(batch) && batch >= 1)) {
    throw invalid("batch must be 'auto' or an integer of at least 1", batch);
  }
  return { subjects, batch, iterations, budget: budgetOf(options), warmup, clock: clockOf(options) };
}

function budgetOf({ time, iterations }: CompareOptions): number | undefined {
  if (time === undefined) return undefined;
  if (iterations !== undefined) throw new DrossError('invalid_argument', 'Give time or iterations, not both');
  const nanoseconds = Math.round(toMilliseconds(time, 'time') * 1e6);
  if (nanoseconds === Infinity) throw invalid('time must have an end', time);
  return Math.max(nanoseconds, 1);
}
