import { checkOptions, invalid } from '../arguments/checks.js';
import { describe } from '../protocol/describe.js';
import { checkSignal, type Signal } from './abort.js';
import { type Timeout, toMilliseconds } from './timeout.js';

/** What ends a wait that was called with `(timeout, { signal })` or with `({ timeout, signal })`. */
export function waitLimitsOf<S extends Signal>(
  first: Timeout | { readonly timeout?: Timeout | undefined; readonly signal?: S | undefined } = Infinity,
  second?: { readonly signal?: S | undefined },
): [milliseconds: number, signal: S | undefined] {
  if (!isOptions(first)) {
    if (second !== undefined) checkOptions(second, ['signal']);
    return [toMilliseconds(first), checkSignal(second?.signal)];
  }
  if (second !== undefined) throw invalid('Nothing may follow { timeout, signal }', second);
  checkOptions(first, ['timeout', 'signal']);
  const { timeout = Infinity, signal } = first;
  return [toMilliseconds(timeout), checkSignal(signal)];
}

/** Fields such as `{ seconds: 5 }` are an object too, but have neither name and are never empty. */
function isOptions(argument: unknown): argument is { timeout?: unknown; signal?: unknown } {
  if (typeof argument !== 'object' || argument === null) return false;
  if ('timeout' in argument || 'signal' in argument) return true;
  return describe(argument) === 'an object' && Object.keys(argument).length === 0;
}
