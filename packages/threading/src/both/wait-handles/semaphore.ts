import { checkInteger, DrossError } from '@dross/core-types/protocol';
import { countFrom, LARGEST_COUNT } from '../arguments/count.js';
import { HandleState, Kind, Word } from './handle-state.js';
import { type LockOptions, whileHolding } from './lock.js';
import { defineHandle, WaitHandle } from './wait-handle.js';

/** A number of permits. Each wait takes one, and any thread can release them. */
export class Semaphore extends WaitHandle {
  static {
    defineHandle(this, {
      name: 'Semaphore',
      moduleUrl: import.meta.url,
      show: ({ state }) => `${state.value} of ${state.read(Word.maximum)}`,
    });
  }

  /** Starts with `initial` permits free, and never has more than `maximum`. */
  constructor(initial: number, maximum: number = LARGEST_COUNT) {
    checkInteger("A semaphore's maximum", maximum, countFrom(1));
    super(
      HandleState.create(
        Kind.semaphore,
        checkInteger("A semaphore's initial count", initial, countFrom(0, maximum)),
      ),
    );
    this.state.write(Word.maximum, maximum);
  }

  /** The permits that are free at this moment. */
  get currentCount(): number {
    return this.state.value;
  }

  /**
   * Frees permits, and returns how many were free before. Throws `invalid_operation`, and frees none, if that
   * would pass the maximum.
   */
  release(count = 1): number {
    checkInteger('The number of permits to release', count, countFrom(1));
    const maximum = this.state.read(Word.maximum);
    const previous = this.state.update((free) => {
      if (free + count <= maximum) return free + count;
      throw new DrossError(
        'invalid_operation',
        `Cannot release ${count} of a semaphore's permits: ${free} of at most ${maximum} are already free. ` +
          'Release once for each wait that returned true',
      );
    });
    this.state.wakeAll();
    return previous;
  }

  /**
   * Holds one permit while `action` runs, to its end if it is async, and releases it however that ends. If the
   * thread dies meanwhile, the permit is not given back.
   */
  lock<T>(action: () => T, options?: LockOptions): Promise<Awaited<T>> {
    return whileHolding(this, action, options, 'No permit of the semaphore was free');
  }
}
