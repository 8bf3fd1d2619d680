import { GRACE } from './grace.js';
import type { PoolThread } from './pool-thread.js';

/**
 * Ends the threads whose `setup` nobody waits for, because one that hangs would keep its place for ever.
 *
 * A slow setup looks the same, and callers who give up early would never let it finish. So after one has been
 * ended, the next may last twice as long, until one succeeds.
 */
export class SetupPatience {
  readonly #onEnded: () => void;
  readonly #watched = new WeakSet<PoolThread>();
  /** The milliseconds that a setup may last although nobody waits. */
  #patience = GRACE;
  #latest: PoolThread | undefined;

  constructor(onEnded: () => void) {
    this.#onEnded = onEnded;
  }

  noteStart(thread: PoolThread): void {
    if (this.#latest?.state.isReady) this.#patience = GRACE;
    this.#latest = thread;
  }

  /** Ends each of `threads` unless it gets ready in the time that it has left, and not within `delay`. */
  abandon(threads: readonly PoolThread[], delay = 0): void {
    const patience = this.#patience;
    for (const thread of threads) {
      if (delay === 0) this.#endAfter(patience, thread);
      else this.#lookAgain(delay, patience, thread);
    }
  }

  #endAfter(patience: number, thread: PoolThread): void {
    if (!thread.isStarting) return;
    const { setupTime } = thread.state;
    if (setupTime < patience) {
      this.#lookAgain(patience - setupTime, patience, thread);
      return;
    }
    thread.retire();
    // One that got ready before it was told to retire may have claimed an item, and leaves by itself.
    if (!thread.state.isReady) thread.terminate();
    this.#patience = Math.max(this.#patience, 2 * setupTime);
    this.#onEnded();
  }

  #lookAgain(delay: number, patience: number, thread: PoolThread): void {
    if (this.#watched.has(thread)) return;
    this.#watched.add(thread);
    thread.after(delay, () => {
      this.#watched.delete(thread);
      this.#endAfter(patience, thread);
    });
  }
}
