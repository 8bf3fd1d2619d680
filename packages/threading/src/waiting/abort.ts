import { describe, DrossError } from '@dross/core-types/protocol';

/** Options of anything that can be given up. */
export interface WaitOptions {
  /** Rejects the promise with `cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

/** The signal among `options`, which may be anything that a JavaScript caller passed. */
export function signalOf(options: WaitOptions | undefined): AbortSignal | undefined {
  if (options === undefined) return undefined;
  if (Object(options) !== options || 'aborted' in options) {
    throw new DrossError(
      'invalid_argument',
      `Options must be an object such as { signal }, but got ${describe(options)}`,
    );
  }
  const { signal } = options;
  if (signal === undefined || 'aborted' in Object(signal)) return signal;
  throw new DrossError('invalid_argument', `signal must be an AbortSignal, but got ${describe(signal)}`);
}

// One signal often serves thousands of items, and an EventTarget is slow and noisy with that many listeners.
const groups = new WeakMap<AbortSignal, Set<() => void>>();

function dispatch(this: AbortSignal): void {
  // Newest first, so that a thread which is freed by one cancellation finds the items behind it already gone.
  for (const listener of [...groups.get(this)!].reverse()) listener();
}

/** Calls `listener` when `signal` aborts. Returns the function that stops listening. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const group = groups.get(signal) ?? new Set();
  if (group.size === 0) {
    groups.set(signal, group);
    signal.addEventListener('abort', dispatch);
  }
  group.add(listener);
  return () => {
    if (group.delete(listener) && group.size === 0) signal.removeEventListener('abort', dispatch);
  };
}
