import { checkFunction, checkOptions, TimeSpan } from '@dross/core-types/protocol';
import { isThenable } from '../thenable.js';
import { clockOf, type ClockOptions } from './clock.js';

/** What a function produced, and how long that took. */
export interface Timed<T> {
  /** What the function returned, or what its promise resolved to. */
  readonly value: T;
  /** The time from the call to the value. */
  readonly elapsed: TimeSpan;
}

/** Calls `fn` once and times it until its promise resolves. A rejection passes through. */
export function time<T>(fn: () => PromiseLike<T>, options?: ClockOptions): Promise<Timed<T>>;
/** Calls `fn` once and times it. What it throws passes through. */
export function time<T>(fn: () => T, options?: ClockOptions): Timed<T>;
export function time(
  fn: () => unknown,
  options: ClockOptions = {},
): Timed<unknown> | Promise<Timed<unknown>> {
  checkFunction('What is timed', fn);
  checkOptions(options, ['clock']);
  const clock = clockOf(options);
  const finish = (value: unknown): Timed<unknown> => {
    const nanoseconds = clock() - start;
    return { value, elapsed: TimeSpan.fromNanoseconds(nanoseconds) };
  };
  const start = clock();
  const outcome = fn();
  return isThenable(outcome) ? Promise.resolve(outcome).then(finish) : finish(outcome);
}
