import { cancelledBy, onAbort, startTimer } from '@dross/core-types/protocol';
import { keepAlive } from './keep-alive.js';

/** Whether `promise` resolves in time. It keeps the program alive meanwhile. */
export async function resolvesWithin(
  promise: Promise<unknown>,
  milliseconds: number,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  if (signal?.aborted) throw cancelledBy(signal, 'The wait');
  let stopTimer: (() => void) | undefined;
  let stopListening: (() => void) | undefined;
  const outcome = new Promise<boolean>((resolve, reject) => {
    stopTimer = startTimer(milliseconds, () => resolve(false));
    stopListening = onAbort(signal, () => reject(cancelledBy(signal!, 'The wait')));
    promise.then(() => resolve(true), reject);
  });
  try {
    return await keepAlive(outcome);
  } finally {
    stopTimer?.();
    stopListening?.();
  }
}
