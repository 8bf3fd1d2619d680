import { DrossError, type Timeout, toMilliseconds } from '@dross/core-types/protocol';
import { threadId } from 'node:worker_threads';
import { HandleState, Kind, Word } from './handle-state.js';
import { type LockOptions, whileHolding } from './lock.js';
import { isOwnedBy, rulesOf, unlock } from './rules.js';
import { defineHandle, WaitHandle } from './wait-handle.js';

/**
 * A lock with one holder at a time. A successful wait takes it. It is not reentrant, so it also keeps apart the
 * async functions of one thread.
 */
export class Mutex extends WaitHandle {
  static {
    defineHandle(this, {
      name: 'Mutex',
      moduleUrl: import.meta.url,
      show: ({ state }) => (rulesOf(state).isAvailable(state) ? 'free' : 'held'),
    });
  }

  /** A mutex that is free. */
  constructor() {
    super(HandleState.create(Kind.mutex, 0));
  }

  /**
   * Whether the latest holder got the mutex from a pool thread that died holding it, so that what it guards may
   * be half changed. Read it while you hold the mutex.
   */
  get wasAbandoned(): boolean {
    return this.state.read(Word.wasAbandoned) === 1;
  }

  /** Throws `invalid_operation` instead of waiting for ever on a mutex that this thread holds. */
  override waitSync(timeout: Timeout = Infinity): boolean {
    if (toMilliseconds(timeout) === Infinity && isOwnedBy(this.state, threadId)) {
      throw new DrossError(
        'invalid_operation',
        'This thread already holds the mutex, so waitSync would never return. Release it first, or use wait()',
      );
    }
    return super.waitSync(timeout);
  }

  /** Frees the mutex. Throws `invalid_operation` on any thread but the one that holds it. */
  release(): void {
    if (!isOwnedBy(this.state, threadId)) {
      throw new DrossError(
        'invalid_operation',
        'Cannot release a mutex that this thread does not hold. Release it once, after a wait that returned true',
      );
    }
    unlock(this.state);
  }

  /** Holds the mutex while `action` runs, to its end if it is async, and releases it however that ends. */
  lock<T>(action: () => T, options?: LockOptions): Promise<Awaited<T>> {
    return whileHolding(this, action, options, 'The mutex was not free');
  }
}
