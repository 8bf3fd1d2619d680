import {
  checkOptions,
  checkSignal,
  describe,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { contradiction, isRecord } from '../options/checks.js';
import type { TimedWaitOptions, WaitOptions } from '../options/types.js';

interface Wait {
  /** Milliseconds. */
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
}

/** Reads the arguments of a wait, which are `(timeout?, { signal }?)` or `({ timeout, signal })`. */
export function waitFrom(first: Timeout | TimedWaitOptions = Infinity, second?: WaitOptions): Wait {
  if (!isOptions(first)) {
    if (second !== undefined) checkOptions(second, ['signal']);
    return { timeout: toMilliseconds(first), signal: checkSignal(second?.signal) };
  }
  if (second !== undefined) throw contradiction('A wait takes one object of options, but got two arguments');
  checkOptions(first, ['timeout', 'signal']);
  const { timeout = Infinity, signal } = first;
  return { timeout: toMilliseconds(timeout), signal: checkSignal(signal) };
}

/** Any other object is taken for a timeout, such as `{ seconds: 5 }`. */
function isOptions(value: unknown): value is TimedWaitOptions {
  if (!isRecord(value)) return false;
  return (
    'timeout' in value ||
    'signal' in value ||
    (describe(value) === 'an object' && Object.keys(value).length === 0)
  );
}
