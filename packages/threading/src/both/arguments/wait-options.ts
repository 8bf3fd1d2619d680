import {
  checkOptions,
  checkSignal,
  describe,
  invalid,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';

/** Options of anything that can be given up. */
export interface WaitOptions {
  /** Rejects the promise with `cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

/** A timeout and a signal in one object, for a wait that also takes them as two arguments. */
export interface TimedWaitOptions extends WaitOptions {
  /** How long to wait before giving up, which is not an error. The default is for ever. */
  readonly timeout?: Timeout | undefined;
}

/** The signal among `options`, once they are checked to have only `known` names. */
export function signalOf(
  options: WaitOptions | undefined,
  known: readonly string[] = ['signal'],
): AbortSignal | undefined {
  if (options === undefined) return undefined;
  checkOptions(options, known);
  return checkSignal(options.signal);
}

/** What ends a wait that was called with `(timeout, { signal })` or with `({ timeout, signal })`. */
export function waitLimitsOf(
  first: Timeout | TimedWaitOptions = Infinity,
  second?: WaitOptions,
): [milliseconds: number, signal: AbortSignal | undefined] {
  if (!isOptions(first)) return [toMilliseconds(first), signalOf(second)];
  if (second !== undefined) throw invalid('Nothing may follow { timeout, signal }', second);
  const signal = signalOf(first, ['timeout', 'signal']);
  const { timeout = Infinity } = first;
  return [toMilliseconds(timeout), signal];
}

/** Fields such as `{ seconds: 5 }` are an object too, but have neither name and are never empty. */
function isOptions(argument: unknown): argument is TimedWaitOptions {
  if (typeof argument !== 'object' || argument === null) return false;
  if ('timeout' in argument || 'signal' in argument) return true;
  return describe(argument) === 'an object' && Object.keys(argument).length === 0;
}
