import { checkBoolean, checkFunction, checkOptions } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { typeOf } from '../protocol/type.js';
import type { Err, Result } from '../result/result.js';
import { cancelledBy, checkSignal } from '../waiting/abort.js';
import { type Timeout, toMilliseconds } from '../waiting/timeout.js';
import { checkLimit, type SignalOptions } from './options.js';
import { pause } from './sleep.js';
import { runWithin } from './with-timeout.js';

/** What {@link retry} tells its action. */
export interface RetryContext {
  /** The number of this attempt, from 1. */
  readonly attempt: number;
  /** Aborts at this attempt's `timeout`, or with the `signal` of the whole call. */
  readonly signal: AbortSignal;
}

/** Options of {@link retry}. If one of the three functions throws, `retry` ends with that error. */
export interface RetryOptions extends SignalOptions {
  /** How often the action may run, the first time included. It may be `Infinity`. The default is 5. */
  readonly attempts?: number | undefined;
  /** The first pause, which is doubled each time. The default is 100 ms. */
  readonly delay?: Timeout | undefined;
  /** The longest pause, unless `delayFor` asks for more. The default is 30 seconds. */
  readonly maxDelay?: Timeout | undefined;
  /** Shortens each pause at random by up to half, so that clients do not return in step. The default is true. */
  readonly jitter?: boolean | undefined;
  /** How long each attempt may take before it counts as failed with `timed_out`. The default is for ever. */
  readonly timeout?: Timeout | undefined;
  /** Whether a failure is worth another attempt. By default every one is. */
  readonly when?: ((error: unknown) => boolean | PromiseLike<boolean>) | undefined;
  /** The exact pause after this failure, as from a `Retry-After` header, or `undefined` for the usual one. */
  readonly delayFor?: ((error: unknown) => Timeout | undefined) | undefined;
  /** Called and awaited before each pause, with the attempt that failed and the pause in milliseconds. */
  readonly onRetry?:
    ((error: unknown, details: { readonly attempt: number; readonly delay: number }) => unknown) | undefined;
}

const OPTIONS = [
  'attempts',
  'delay',
  'maxDelay',
  'jitter',
  'timeout',
  'when',
  'delayFor',
  'onRetry',
  'signal',
];
const OTHER_NAMES = {
  retries: 'attempts',
  maxAttempts: 'attempts',
  minTimeout: 'delay',
  maxTimeout: 'maxDelay',
  randomize: 'jitter',
  shouldRetry: 'when',
  onFailedAttempt: 'onRetry',
};

/**
 * Runs `action` until it succeeds, with growing pauses. It has failed if it throws or gives a failed `Result`, and the
 * last failure comes back as it came: thrown or returned. An abort rejects with `cancelled` at once, also during an attempt.
 */
export async function retry<T>(
  action: (context: RetryContext) => T,
  options: RetryOptions = {},
): Promise<Awaited<T>> {
  checkFunction('The action of retry', action);
  checkOptions(options, OPTIONS, OTHER_NAMES);
  const { attempts = 5, timeout = Infinity, when, delayFor, onRetry, signal } = options;
  for (const [name, hook] of Object.entries({ when, delayFor, onRetry })) {
    if (hook !== undefined) checkFunction(name, hook);
  }
  checkLimit('attempts', attempts);
  checkSignal(signal);
  const limit = toMilliseconds(timeout);
  const nextDelay = backOff(options);

  /** Gives false at once if `error` is the last failure, and otherwise true after the pause. */
  const pausesAfter = async (error: unknown, attempt: number): Promise<boolean> => {
    if (signal?.aborted) throw cancelledBy(signal, 'The retry');
    if (attempt >= attempts || (when !== undefined && !(await when(error)))) return false;
    const usual = nextDelay();
    const delay = askedDelay(delayFor?.(error) ?? usual, error);
    await onRetry?.(error, { attempt, delay });
    await pause(delay, signal, 'The retry');
    return true;
  };

  for (let attempt = 1; ; attempt++) {
    let outcome: Awaited<T>;
    try {
      outcome = await runWithin(
        limit,
        (own) => action({ attempt, signal: own }),
        signal,
        `Attempt ${attempt}`,
      );
    } catch (error) {
      if (await pausesAfter(error, attempt)) continue;
      throw error;
    }
    if (!isFailedResult(outcome) || !(await pausesAfter(outcome.error, attempt))) return outcome;
  }
}

/** A function that gives one pause after the other, in milliseconds. */
function backOff({ delay = 100, maxDelay = 30_000, jitter = true }: RetryOptions): () => number {
  checkBoolean('jitter', jitter);
  const longest = toMilliseconds(maxDelay, 'maxDelay');
  let next = toMilliseconds(delay, 'delay');
  return () => {
    const full = Math.min(next, longest);
    next *= 2;
    return jitter ? Math.min(Math.ceil(full * (1 - Math.random() / 2)), full) : full;
  };
}

/** A server's header may have gone into `delay`, so its refusal keeps the failure that the server sent. */
function askedDelay(delay: Timeout, failure: unknown): number {
  try {
    return Math.max(toMilliseconds(delay, 'What delayFor returns'), 0);
  } catch (error) {
    throw new DrossError('invalid_argument', (error as Error).message, { cause: failure });
  }
}

/** By its type, because a `Response` has `ok` too. */
function isFailedResult(outcome: unknown): outcome is Err<unknown> {
  return typeOf(outcome)?.name === 'Result' && !(outcome as Result<unknown>).ok;
}
