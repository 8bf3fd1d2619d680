import { checkFunction, checkOptions, invalid } from '../arguments/checks.js';
import { cancelledBy, onAbort } from '../waiting/abort.js';
import { startTimer, type Timeout, toMilliseconds } from '../waiting/timeout.js';
import { MapResults } from './map-results.js';
import { type MapContext, MapWindow } from './map-window.js';
import { checkLimit, signalOf, type SignalOptions } from './options.js';
import { Queue } from './queue.js';
import { RateWindow } from './rate-window.js';

/** Options of the {@link Limiter} constructor. */
export interface LimiterOptions {
  /** How many actions may run at once. The default is no limit. */
  readonly concurrency?: number | undefined;
  /** How many actions may start in any stretch of time as long as `per`. The default is no limit. */
  readonly rate?: number | undefined;
  /** The length of time that `rate` is for, such as `'1s'`. Each of the two needs the other. */
  readonly per?: Timeout | undefined;
}

const OTHER_NAMES = { limit: 'rate', intervalCap: 'rate', interval: 'per', maxConcurrent: 'concurrency' };

/** Limits how many actions run at once, and how often they start. An idle limiter keeps no program alive. */
export class Limiter {
  readonly #concurrency: number;
  readonly #window: RateWindow | undefined;
  readonly #readAhead: number;
  /** Each waiter is the function that lets it go on. */
  readonly #waiters = new Queue<() => void>();
  #running = 0;
  /** The running actions whose call has not returned yet. One that has waited is called a microtask after its turn. */
  #starting = 0;
  /** Present while waiters are held back by the rate alone. */
  #stopTimer: (() => void) | undefined;

  /** As in `new Limiter({ concurrency: 4, rate: 10, per: '1s' })`. */
  constructor(options: LimiterOptions = {}) {
    checkOptions(options, ['concurrency', 'rate', 'per'], OTHER_NAMES);
    const { concurrency = Infinity, rate = Infinity } = options;
    this.#concurrency = checkLimit('concurrency', concurrency);
    this.#window = windowOf(options);
    this.#readAhead = 2 * (concurrency < Infinity ? concurrency : Math.min(Math.max(rate, 16), 512));
  }

  /** How many actions have started and not yet settled. */
  get running(): number {
    return this.#running;
  }

  /** How many actions are waiting to start. */
  get queued(): number {
    return this.#waiters.size;
  }

  /**
   * Starts `action` when its turn has come and the limits allow, and gives what it gives. `signal` cancels only the
   * wait. An action that has started keeps its place until it settles.
   */
  run<T>(action: () => T, options?: SignalOptions): Promise<Awaited<T>> {
    // Not an async function, because each waiter would then keep a suspended call in memory.
    try {
      checkFunction('The action of run', action);
      const signal = signalOf(options);
      if (signal?.aborted) throw cancelledBy(signal, 'The wait');
      if (this.#waiters.size > 0 || this.#starting > 0 || this.#timeUntilRoom() > 0) {
        return this.#turn(signal).then(() => this.#occupy(action, signal));
      }
      this.#takePlace();
      return this.#occupy(action, signal);
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- It is passed on as it came.
      return Promise.reject(error);
    }
  }

  /**
   * Runs `action` on each item under the limits, and yields the results in the items' order. Nothing is read before the
   * first result is asked for, and then at most twice `concurrency` items ahead of the loop, or 1,024 without that option.
   * The first failure in that order is thrown. It, or leaving the loop, cancels the rest.
   */
  map<Item, T>(
    action: (item: Item, context: MapContext) => T,
    items: Iterable<Item> | AsyncIterable<Item>,
    options?: SignalOptions,
  ): AsyncGenerator<Awaited<T>, void, undefined> {
    checkFunction('The action of map', action);
    if (!(Symbol.iterator in Object(items) || Symbol.asyncIterator in Object(items))) {
      throw invalid('map needs an iterable or async iterable', items);
    }
    const open = (): MapWindow<Item, T> => new MapWindow(this, action, items, this.#readAhead);
    return new MapResults(open, signalOf(options));
  }

  #timeUntilRoom(): number {
    if (this.#running >= this.#concurrency) return Infinity;
    return this.#window?.timeUntilRoom(this.#starting) ?? 0;
  }

  #takePlace(): void {
    this.#running++;
    this.#starting++;
  }

  /** Resolves with a place taken. An action that follows this promise has the async context of its own caller. */
  #turn(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      if (signal === undefined) this.#waiters.push(resolve);
      else this.#queueUntilAbort(signal, resolve, reject);
      this.#admit();
    });
  }

  #queueUntilAbort(signal: AbortSignal, resolve: () => void, reject: (error: Error) => void): void {
    const link = this.#waiters.push(() => {
      stopListening();
      resolve();
    });
    const stopListening = onAbort(signal, () => {
      stopListening();
      this.#waiters.remove(link);
      reject(cancelledBy(signal, 'The wait'));
      this.#admit();
    });
  }

  async #occupy<T>(action: () => T, signal: AbortSignal | undefined): Promise<Awaited<T>> {
    try {
      return await this.#start(action, signal);
    } finally {
      this.#running--;
      this.#admit();
    }
  }

  #start<T>(action: () => T, signal: AbortSignal | undefined): T {
    if (signal?.aborted) {
      this.#starting--;
      throw cancelledBy(signal, 'The wait');
    }
    try {
      return action();
    } finally {
      // Only now, so that the rate holds at whatever moment of its call the action sent its request.
      this.#window?.recordStart();
      this.#starting--;
      this.#admit();
    }
  }

  /** Lets in as many waiters as the limits allow. It is called after every change. */
  #admit(): void {
    while (this.#waiters.size > 0) {
      const milliseconds = this.#timeUntilRoom();
      if (milliseconds > 0) {
        if (milliseconds < Infinity) this.#admitAfter(milliseconds);
        return;
      }
      this.#takePlace();
      this.#waiters.shift()();
    }
    this.#stopTimer?.();
    this.#stopTimer = undefined;
  }

  #admitAfter(milliseconds: number): void {
    this.#stopTimer ??= startTimer(milliseconds, () => {
      this.#stopTimer = undefined;
      this.#admit();
    });
  }
}

function windowOf({ rate, per }: LimiterOptions): RateWindow | undefined {
  if (rate === undefined && per === undefined) return undefined;
  if (rate === undefined) throw invalid('per needs a rate', rate, "Write { rate: 10, per: '1s' }");
  checkLimit('rate', rate);
  if (per === undefined) throw invalid('rate needs per', per, `Write { rate: ${rate}, per: '1s' }`);
  const milliseconds = toMilliseconds(per, 'per');
  if (milliseconds <= 0) throw invalid('per must be longer than zero', per);
  return rate === Infinity ? undefined : new RateWindow(rate, milliseconds);
}
