/// <reference types="node" preserve="true" />
/// <reference lib="esnext.disposable" preserve="true" />
import { checkBoolean, DrossError, type Timeout, waitLimitsOf } from '@dross/core-types/protocol';
import { EventEmitter } from 'node:events';
import { signalOf, type TimedWaitOptions, type WaitOptions } from '../../both/arguments/wait-options.js';
import { messageOf } from '../../both/codec/classify.js';
import { encode } from '../../both/codec/encode.js';
import { captureContext } from '../../both/event-loop/async-context.js';
import { resolvesWithin } from '../../both/event-loop/deadline.js';
import { keepAlive } from '../../both/event-loop/keep-alive.js';
import { Kind } from '../../both/wait-handles/handle-state.js';
import { stateOf, type WaitHandle } from '../../both/wait-handles/wait-handle.js';
import type { Work } from '../../both/work/work.js';
import type { Tally } from '../scheduler/item.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import type { Limits } from '../scheduler/thread-scaler.js';
import { Callback } from './callback.js';
import { definitionOf } from './definition.js';
import { mapOn } from './map.js';
import {
  intervalOf,
  type MapOptions,
  type RunOptions,
  runSettingsOf,
  settingsOf,
  type StreamOptions,
  type ThreadPoolOptions,
} from './options.js';
import { RegisteredWait, type RegisteredWaitHandle } from './registered-wait.js';
import { RoomWaiters } from './room-waiters.js';
import { type StreamHost, streamOn } from './stream.js';
import { ThreadGroup } from './thread-group.js';

/** A figure for each of a pool's two kinds of thread. */
export interface ThreadCounts {
  /** Threads for `run`, `map`, `stream` and `queueUserWorkItem`. */
  readonly workerThreads: number;
  /** Threads for the callbacks of registered waits and timers, which ordinary work never occupies. */
  readonly completionPortThreads: number;
}

/** A pool at one moment, both kinds of thread together. */
export interface ThreadPoolStats {
  /** Threads that exist, starting and ending ones included. */
  readonly threads: number;
  /** Items that a thread is on. */
  readonly running: number;
  /** Items that no thread has taken yet. */
  readonly queued: number;
  /** Items that have returned, since the pool was made. */
  readonly completed: number;
  /** Items that have thrown, been cancelled, timed out or lost their thread, since the pool was made. */
  readonly failed: number;
}

/** The events of a {@link ThreadPool}. */
export interface ThreadPoolEvents {
  /**
   * Something failed that nobody waits for: background work, a clean-up, a `setup` with no item queued, or a thread
   * between items. With no listener it becomes a process warning. Listeners run in the async context that queued the
   * work, or else in the one that made the pool.
   */
  error: [error: unknown];
}

/** Worker threads that start when there is work, take it in order, and retire when there is none. */
export class ThreadPool extends EventEmitter<ThreadPoolEvents> implements AsyncDisposable {
  /** The functions that stop this pool's registered waits and timers. @internal */
  readonly registrations = new Set<() => void>();
  readonly #workers: ThreadGroup;
  readonly #callbacks: ThreadGroup;
  readonly #maxQueue: number;
  readonly #tally: Tally = { completed: 0, failed: 0 };
  readonly #roomWaiters = new RoomWaiters(() => this.#workers.isFull(this.#maxQueue));
  readonly #streamHost: StreamHost;

  /** A private pool. It needs no `close()` for the program to end. */
  constructor(options: ThreadPoolOptions = {}) {
    super();
    const { workers, callbacks, maxQueue, ...shared } = settingsOf(options);
    // Listeners run apart from the scheduler, which one that throws would leave half-way through a step.
    const onError = (error: unknown): void => void Promise.resolve().then(() => this.#report(error));
    const onRoom = (): void => this.#roomWaiters.lookSoon();
    const home = captureContext();
    this.#maxQueue = maxQueue;
    this.#workers = new ThreadGroup({ ...shared, limits: workers, onRoom, onError, home }, this.#tally);
    this.#callbacks = new ThreadGroup({ ...shared, limits: callbacks, onRoom, onError, home }, this.#tally);
    this.#streamHost = { group: this.#workers, checkRoom: () => this.#checkRoom('limit_exceeded'), onError };
  }

  /** What the pool is doing and has done. */
  get stats(): ThreadPoolStats {
    const [a, b] = [this.#workers.count(), this.#callbacks.count()];
    return {
      threads: a.threads + b.threads,
      running: a.running + b.running,
      queued: a.queued + b.queued,
      ...this.#tally,
    };
  }

  /** Runs work that needs no state. */
  run<Output>(work: Work<undefined, Output>): Promise<Awaited<Output>>;
  /**
   * Runs work with a copy of `state`, taken now, and keeps the program alive until it settles. Rejects with what
   * the work throws, or with `cancelled`, `timed_out`, `worker_failed`, `limit_exceeded` (past `maxQueue`) or
   * `not_supported` (something cannot be cloned). Work that is cancelled or times out sees `isCancelled`, and
   * loses its thread unless it returns within a quarter of a second.
   */
  run<State, Output, Progress = unknown>(
    work: Work<State, Output>,
    state: State,
    options?: RunOptions<Progress>,
  ): Promise<Awaited<Output>>;
  run(work: unknown, state?: unknown, options?: RunOptions<never>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const definition = definitionOf(work);
      const settings = options === undefined ? undefined : runSettingsOf(options);
      this.#checkRoom('limit_exceeded');
      this.#workers.run(definition, state, settings, resolve, reject);
    });
  }

  /**
   * Runs work on each item, and yields the results in the items' order. Items are read only as results are taken,
   * so memory stays bounded. The first failure in that order is thrown. It, or leaving the loop, cancels the rest.
   */
  map<State, Output, Progress = unknown>(
    work: Work<State, Output>,
    items: Iterable<State> | AsyncIterable<State>,
    options: MapOptions<State, Progress> = {},
  ): AsyncGenerator<Awaited<Output>, void, undefined> {
    return mapOn(this.#workers, definitionOf(work), items, options) as AsyncGenerator<
      Awaited<Output>,
      void,
      undefined
    >;
  }

  /** Streams the values of work that needs no state. */
  stream<Value>(
    work: Work<
      undefined,
      Iterable<Value> | AsyncIterable<Value> | PromiseLike<Iterable<Value> | AsyncIterable<Value>>
    >,
  ): AsyncGenerator<Awaited<Value>, void, undefined>;
  /**
   * Runs a generator, sync or async, on one thread, and yields its values. `state` is copied now, and the work is
   * queued when the loop begins. A failure, as for `run`, is thrown after the values before it, but an aborted signal
   * skips those. Leaving the loop, the signal, the timeout or `close()` ends the generator at its next `yield`. It has
   * two seconds to get there and run its `finally`, and then loses its thread. `return()` does not wait for a pending
   * `next()`, which ends as done.
   */
  stream<State, Value, Progress = unknown>(
    work: Work<
      State,
      Iterable<Value> | AsyncIterable<Value> | PromiseLike<Iterable<Value> | AsyncIterable<Value>>
    >,
    state: State,
    options?: StreamOptions<Progress>,
  ): AsyncGenerator<Awaited<Value>, void, undefined>;
  stream(
    work: unknown,
    state?: unknown,
    options: StreamOptions<never> = {},
  ): AsyncGenerator<unknown, void, undefined> {
    return streamOn(this.#streamHost, definitionOf(work), state, options);
  }

  /**
   * Resolves when the queue has room under `maxQueue`, and keeps the program alive meanwhile. Callers are let through
   * in order and one at a time, so each can queue one item straight afterwards. Rejects with `cancelled` if the pool
   * is closed meanwhile.
   */
  async ready(options?: WaitOptions): Promise<void> {
    const signal = signalOf(options);
    if (this.#maxQueue !== Infinity || signal?.aborted) await this.#roomWaiters.wait(signal);
  }

  /** Queues background work that needs no state. */
  queueUserWorkItem(work: Work<undefined, unknown>): true;
  /**
   * Queues background work, which does not keep the program alive. Its result is dropped, and a failure goes to
   * the `error` event. Throws `not_supported` if the queue is full or `state` cannot be cloned.
   */
  queueUserWorkItem<State>(work: Work<State, unknown>, state: State): true;
  queueUserWorkItem(work: unknown, state?: unknown): true {
    const definition = definitionOf(work);
    this.#checkRoom('not_supported');
    this.#workers.queue(definition, encode(state, 'state'), captureContext());
    return true;
  }

  /**
   * Runs background work each time `handle` is signalled or `timeout` passes without a signal, which sets
   * `context.timedOut`. A timeout of 0 tests at once, -1 never elapses, and less throws `out_of_range`. The wait
   * holds no thread. A `Mutex` throws `invalid_argument`.
   */
  registerWaitForSingleObject<State>(
    handle: WaitHandle,
    work: Work<State, unknown>,
    state: State,
    timeout: Timeout = -1,
    executeOnlyOnce = false,
  ): RegisteredWaitHandle {
    const handleState = stateOf(handle);
    if (handleState.kind === Kind.mutex) {
      throw new DrossError(
        'invalid_argument',
        'Cannot register a wait for a Mutex, because the callback would not be on the thread that holds it. Use ' +
          'a Semaphore(1, 1)',
      );
    }
    checkBoolean('executeOnlyOnce', executeOnlyOnce);
    const interval = intervalOf(timeout, 'timeout');
    return new RegisteredWait(
      handleState,
      this.createCallback(work, state),
      interval,
      executeOnlyOnce,
      this.registrations,
    );
  }

  /** The threads that are kept when there is no work. */
  getMinThreads(): ThreadCounts {
    return this.#counts((group) => group.limits.min);
  }

  /** The most items that run at once. */
  getMaxThreads(): ThreadCounts {
    return this.#counts((group) => group.limits.max);
  }

  /** The maximum less the items that are running. */
  getAvailableThreads(): ThreadCounts {
    return this.#counts((group) => Math.max(group.limits.max - group.count().running, 0));
  }

  /** Starts any threads that are missing. False, with nothing changed, unless both are integers from 0 to the maximum. */
  setMinThreads(workerThreads: number, completionPortThreads: number = this.#callbacks.limits.min): boolean {
    return this.#setLimits('min', workerThreads, completionPortThreads);
  }

  /**
   * Items that are already running finish first. False, with nothing changed, unless both are integers, at least 1
   * and at least the minimum.
   */
  setMaxThreads(workerThreads: number, completionPortThreads: number = this.#callbacks.limits.max): boolean {
    return this.#setLimits('max', workerThreads, completionPortThreads);
  }

  /** Waits for the items that have a thread now, with the timeout and the signal in one object. False on timeout. */
  joinAll(options: TimedWaitOptions): Promise<boolean>;
  /**
   * Waits for the items that have a thread now, even one that is still starting. False on timeout. The pool stays
   * open, and queued items go on to run.
   */
  joinAll(timeout?: Timeout, options?: WaitOptions): Promise<boolean>;
  async joinAll(timeout?: Timeout | TimedWaitOptions, options?: WaitOptions): Promise<boolean> {
    const items = this.#schedulers().flatMap((scheduler) => scheduler.itemsWithThreads());
    const finished = Promise.all(items.map((item) => item.whenFinished()));
    return resolvesWithin(finished, ...waitLimitsOf(timeout, options));
  }

  /** Waits until nothing is queued or running, background work included. */
  async drain(options?: WaitOptions): Promise<void> {
    const signal = signalOf(options);
    do {
      const drained = Promise.all(this.#schedulers().map((scheduler) => scheduler.whenDrained()));
      await resolvesWithin(drained, Infinity, signal);
    } while (this.#schedulers().some((scheduler) => scheduler.isPending));
  }

  /**
   * Stops registered waits and timers, and waits for the items that are running. Other items, streams, the rest of a
   * `map` and calls of `ready` fail with `cancelled`. The threads end after their `onThreadEnd` functions, and new
   * work starts the pool again.
   */
  async close(): Promise<void> {
    for (const stop of this.registrations) stop();
    this.#roomWaiters.cancelAll();
    await keepAlive(Promise.all([this.#workers.close(), this.#callbacks.close()]));
  }

  /** The same as {@link ThreadPool.close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  createCallback(work: unknown, state: unknown): Callback {
    return new Callback(this.#callbacks, work, state);
  }

  #schedulers(): Scheduler[] {
    return [...this.#workers.schedulers, ...this.#callbacks.schedulers];
  }

  #counts(of: (group: ThreadGroup) => number): ThreadCounts {
    return { workerThreads: of(this.#workers), completionPortThreads: of(this.#callbacks) };
  }

  #setLimits(bound: keyof Limits, workers: number, callbacks: number): boolean {
    if (!this.#workers.allows(bound, workers) || !this.#callbacks.allows(bound, callbacks)) return false;
    this.#workers.setLimit(bound, workers);
    this.#callbacks.setLimit(bound, callbacks);
    return true;
  }

  #checkRoom(code: 'limit_exceeded' | 'not_supported'): void {
    this.#roomWaiters.endTurn();
    if (!this.#workers.isFull(this.#maxQueue)) return;
    throw new DrossError(
      code,
      `Cannot queue the work: every thread is busy and the queue is at its maxQueue of ${this.#maxQueue}. Await ` +
        'ready() first, use map(), or raise maxQueue',
    );
  }

  #report(error: unknown): void {
    if (this.listenerCount('error') > 0) this.emit('error', error);
    else {
      process.emitWarning(`Background work failed: ${messageOf(error)}`, {
        type: 'ThreadPoolWarning',
        detail: process.getBuiltinModule('node:util').inspect(error),
      });
    }
  }
}

/** The shared pool. It has no thread until it gets work. On a pool thread, this is that thread's own. */
export const threadPool: ThreadPool = /* @__PURE__ */ new ThreadPool();
