import { TimeSpan } from '@dross/core-types/protocol';

/** Blocks the thread, for the moments when there is no event loop to return to. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Milliseconds on a steady clock that fake timers leave alone: a frozen one would never come to force. */
export function now(): number {
  return process.uptime() * 1000;
}

/** The time since an earlier `now()`. */
export function since(start: number): TimeSpan {
  return TimeSpan.fromNanoseconds(Math.round((now() - start) * 1e6));
}
