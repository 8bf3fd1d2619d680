const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Calls `listener` in place of ending the program, until the result is called. A second signal is caught too,
 * because under `npm start` one Ctrl+C can arrive twice.
 */
export function catchSignals(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => SIGNALS.forEach((signal) => process.off(signal, listener));
}

/** `Promise.race` would keep every result in memory for as long as the signal lives. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
