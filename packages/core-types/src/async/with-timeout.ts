import { checkFunction } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { cancelledBy, onAbort } from '../waiting/abort.js';
import { startTimer, type Timeout, toMilliseconds } from '../waiting/timeout.js';
import { signalOf, type SignalOptions } from './options.js';

/**
 * Gives what `action` gives, unless `duration` passes or `signal` aborts first. It then aborts the action's signal and
 * rejects at once, with `timed_out` or `cancelled`. Whatever the action gives or throws after that is dropped.
 */
export async function withTimeout<T>(
  duration: Timeout,
  action: (signal: AbortSignal) => T,
  options?: SignalOptions,
): Promise<Awaited<T>> {
  const milliseconds = toMilliseconds(duration, 'duration');
  checkFunction('The action of withTimeout', action);
  return await runWithin(milliseconds, action, signalOf(options), 'The action');
}

/** {@link withTimeout} with checked arguments. `what` starts the message of either error. */
export async function runWithin<T>(
  milliseconds: number,
  action: (signal: AbortSignal) => T,
  signal: AbortSignal | undefined,
  what: string,
): Promise<Awaited<T>> {
  if (signal?.aborted) throw cancelledBy(signal, what);
  const controller = new AbortController();
  let stopTimer: (() => void) | undefined;
  let stopListening: (() => void) | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      stopTimer = startTimer(milliseconds, () => {
        const error = new DrossError('timed_out', `${what} did not finish within ${milliseconds} ms`);
        reject(error);
        controller.abort(error);
      });
      stopListening = onAbort(signal, () => {
        reject(cancelledBy(signal!, what));
        controller.abort(signal!.reason);
      });
      Promise.resolve(action(controller.signal)).then(resolve, reject);
    });
  } finally {
    stopTimer?.();
    stopListening?.();
  }
}
