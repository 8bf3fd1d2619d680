import { cancelledBy, onAbort } from '@dross/core-types/protocol';
import { setImmediate } from 'node:timers';
import { holdOn, letGo } from '../../both/event-loop/keep-alive.js';
import { closedBeforeRoom } from '../scheduler/failures.js';

/**
 * The callers of `ready`, oldest first. They are let through one at a time, since they would otherwise all be
 * promised the same place. A turn lasts until an item is queued, or else until the event loop turns.
 */
export class RoomWaiters {
  readonly #waiters = new Set<(error?: Error) => void>();
  readonly #isFull: () => boolean;
  #isTurnTaken = false;
  #isLookDue = false;
  #isExpiryDue = false;

  constructor(isFull: () => boolean) {
    this.#isFull = isFull;
  }

  wait(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw cancelledBy(signal, 'The wait');
      const end = (error?: Error): void => {
        this.#waiters.delete(end);
        stopListening();
        letGo();
        if (error === undefined) resolve();
        else reject(error);
      };
      const stopListening = onAbort(signal, () => end(cancelledBy(signal!, 'The wait')));
      holdOn();
      this.#waiters.add(end);
      this.lookSoon();
    });
  }

  /** Rejects every wait. A producer that went on would start the closed pool again. */
  cancelAll(): void {
    for (const end of this.#waiters) end(closedBeforeRoom());
  }

  /** For whenever there may be more room. The look comes once the scheduler has finished its step. */
  lookSoon(): void {
    if (this.#waiters.size === 0 || this.#isLookDue) return;
    this.#isLookDue = true;
    void Promise.resolve().then(() => this.#look());
  }

  endTurn(): void {
    if (!this.#isTurnTaken) return;
    this.#isTurnTaken = false;
    this.lookSoon();
  }

  #look(): void {
    this.#isLookDue = false;
    if (this.#isTurnTaken || this.#isFull()) return;
    const [admit] = this.#waiters;
    if (admit === undefined) return;
    this.#isTurnTaken = true;
    admit();
    if (this.#isExpiryDue) return;
    this.#isExpiryDue = true;
    setImmediate(() => {
      this.#isExpiryDue = false;
      this.endTurn();
    });
  }
}
