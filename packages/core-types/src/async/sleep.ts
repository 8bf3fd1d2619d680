import { cancelledBy, onAbort } from '../waiting/abort.js';
import { startTimer, type Timeout, toMilliseconds } from '../waiting/timeout.js';
import { signalOf, type SignalOptions } from './options.js';

/** Resolves after `duration`, however long that is, and never sooner. It keeps the program alive meanwhile. */
export async function sleep(duration: Timeout, options?: SignalOptions): Promise<void> {
  await pause(toMilliseconds(duration, 'duration'), signalOf(options), 'The sleep');
}

/** {@link sleep} with checked arguments. `what` starts the `cancelled` message. */
export function pause(milliseconds: number, signal: AbortSignal | undefined, what: string): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw cancelledBy(signal, what);
    // Infinity would start no timer, and the program would end in its sleep.
    const stopTimer = startTimer(Math.min(milliseconds, Number.MAX_VALUE), () => {
      stopListening();
      resolve();
    });
    const stopListening = onAbort(signal, () => {
      stopTimer();
      stopListening();
      reject(cancelledBy(signal!, what));
    });
  });
}
