// An operation looks at its signal only where it could also fail, so cancelling it needs no cleaning up of its own.
import { cancelledBy, onAbort } from '@dross/core-types/protocol';

export function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancelledBy(signal, 'It');
}

/** Stops waiting for `promise` when the signal aborts. What it stands for goes on. */
export function unlessCancelled<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return promise;
  let stopListening: () => void;
  return new Promise<T>((resolve, reject) => {
    const cancel = (): void => reject(cancelledBy(signal, 'It'));
    stopListening = onAbort(signal, cancel);
    if (signal.aborted) cancel();
    void promise.then(resolve, reject);
  }).finally(() => stopListening());
}
