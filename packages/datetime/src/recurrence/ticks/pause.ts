import { onAbort } from '@dross/core-types/protocol';

/**
 * Resolves after a time, or when one of the signals aborts. It uses `setTimeout` alone, where `sleep` also reads
 * `performance.now()`, which some fake timers leave real. The caller looks at the wall clock anyway.
 */
export function pause(milliseconds: number, signals: readonly AbortSignal[]): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      for (const stopListening of listeners) stopListening();
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    const listeners = signals.map((signal) => onAbort(signal, end));
  });
}
