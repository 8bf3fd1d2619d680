import { startTimer } from '@dross/core-types/protocol';
import type { AsyncResource } from 'node:async_hooks';
import { setTimeout } from 'node:timers';
import type { ResourceLimits } from 'node:worker_threads';
import { type Chore, chores } from '../../both/blocking/block.js';
import type { Message } from '../../both/codec/message.js';
import {
  closedBeforeStart,
  closedDuringStream,
  couldNotStart,
  diedWhileIdle,
  diedWhileRunning,
  endedTooSlowly,
  timedOut,
} from './failures.js';
import { END_GRACE, GRACE, STREAM_GRACE } from './grace.js';
import { warnIfOverridden } from './heap-limits.js';
import type { Item } from './item.js';
import type { Exit, PoolThread, Setup } from './pool-thread.js';
import { QueuedItems } from './queued-items.js';
import { ReportCollector } from './report-collector.js';
import { ThreadScaler, type Limits } from './thread-scaler.js';

export interface SchedulerSettings {
  readonly limits: Limits;
  readonly idleTimeout: number;
  readonly resourceLimits: ResourceLimits | undefined;
  readonly setup: Setup | undefined;
  /** The queue may have more room. */
  readonly onRoom: () => void;
  /** The async context that made the pool, for whatever belongs to no caller. */
  readonly home: AsyncResource;
  /** For a failure that belongs to no item. */
  readonly onError: (error: unknown) => void;
}

export interface Counts {
  readonly threads: number;
  readonly running: number;
  readonly queued: number;
}

/**
 * Items between looks at the results while the caller goes on queueing. Finished items then die young, which
 * halves the cost of a burst, and the rings and the queue keep their room.
 */
const COLLECT_EVERY = 128;

/** One queue and the threads that serve it. transport/protocol.ts explains how they talk. */
export class Scheduler implements Chore {
  readonly #threads: PoolThread[] = [];
  readonly #queued = new QueuedItems(this.#threads);
  readonly #collector: ReportCollector;
  readonly #scaler: ThreadScaler;
  readonly #onError: SchedulerSettings['onError'];
  readonly #onRoom: () => void;
  #unfinished = 0;
  #submitted = 0;
  readonly #onDrained: (() => void)[] = [];

  constructor({ limits, idleTimeout, resourceLimits, setup, home, onRoom, onError }: SchedulerSettings) {
    this.#onRoom = onRoom;
    this.#onError = (error) => home.runInAsyncScope(onError, undefined, error);
    this.#collector = new ReportCollector(this.#threads, this.#queued, {
      onStart: (item, millisecondsAgo) => this.#startTimeout(item, millisecondsAgo),
      onOutput: (stream, bytes) => home.runInAsyncScope(() => stream.write(bytes)),
      onHeap: (heap) => home.runInAsyncScope(() => warnIfOverridden(resourceLimits!, heap)),
      onSetupFailure: (thread, error) => this.#handleSetupFailure(thread, error),
      onEnding: (thread) => this.#limitEnding(thread),
      onEndFailure: this.#onError,
      onFinish: (item) => this.#finish(item),
      cancel: (item, error) => this.cancel(item, error),
    });
    this.#scaler = new ThreadScaler(this.#threads, {
      limits,
      idleTimeout,
      resourceLimits,
      setup,
      home,
      queue: this.#queued.queue.memory,
      prepare: (thread) => {
        chores.add(this);
        this.#queued.catchUp(thread);
        onRoom();
      },
      countQueued: () => this.count().queued,
      onDoorbell: () => this.#collector.answerDoorbell(),
      onExit: (thread, exit) => this.#handleExit(thread, exit),
      onStartFailure: (exit) => this.#handleStartFailure(exit),
    });
  }

  /** Whether anything is queued or running. */
  get isPending(): boolean {
    return this.#unfinished > 0;
  }

  attend(): void {
    this.#collector.collect();
    this.#scaler.look();
  }

  count(): Counts {
    this.#collector.collect();
    const running = this.#threads.filter((thread) => thread.isBusy).length;
    return { threads: this.#threads.length, running, queued: this.#queued.size };
  }

  /** Whether one more item would make more than `maxQueue` that have no thread, started or to be started. */
  isFull(maxQueue: number): boolean {
    const exceeds = (): boolean =>
      this.#unfinished >= maxQueue + Math.max(this.#scaler.target, this.#threads.length);
    if (this.#unfinished < maxQueue || !exceeds()) return false;
    this.#collector.collect();
    return exceeds();
  }

  submit(item: Item, state: Message): void {
    this.#unfinished++;
    // Polling pays only if it leaves a core for each item.
    if (this.#unfinished < this.#scaler.cores && !item.isBackground) this.#collector.pollFor(item);
    this.#queued.add(item, state);
    this.#scaler.expect(this.#unfinished);
    if (++this.#submitted % COLLECT_EVERY !== 0) return;
    this.#queued.queue.announceBurst();
    this.#collector.collect();
  }

  /** Delivers what the threads have reported so far. */
  collect(): void {
    this.#collector.collect();
  }

  /** Lets a stream that is still running send `limit` values in all. */
  allow(item: Item, limit: number): void {
    for (const thread of this.#threads)
      if (thread.items.first === item) thread.state.allow(item.ticket, limit);
  }

  /** Stops a stream whose other values are not wanted. That is no failure, unless it never got to run. */
  cutShort(item: Item): void {
    if (this.withdraw(item, undefined)) return;
    item.succeed(undefined);
    this.#interrupt(item);
  }

  /** Takes an item back if no thread has it yet. */
  withdraw(item: Item, error: unknown): boolean {
    if (item.isSettled || !this.#queued.withdraw(item)) return false;
    item.drop(error);
    this.#finish(item);
    if (this.#queued.size === 0) this.#scaler.abandonSetups();
    return true;
  }

  /** Fails an item now, and stops its work. */
  cancel(item: Item, error: unknown): void {
    if (item.isSettled || this.withdraw(item, error)) return;
    item.fail(error);
    this.#interrupt(item);
  }

  #interrupt(item: Item): void {
    const thread = this.#threads.find(({ id }) => id === item.threadId);
    // An item that is followed by another has ended, and must not overwrite that one's cancellation.
    if (thread === undefined || thread.items.last !== item) return;
    thread.state.cancel(item.ticket);
    setTimeout(
      () => {
        if (item.isFinished || !thread.state.condemn(item.ticket)) return;
        thread.terminate();
        this.#scaler.adjust();
      },
      item.isStream ? STREAM_GRACE : GRACE,
    ).unref();
  }

  /** Applies limits that have changed. */
  adjust(): void {
    this.#scaler.adjust();
  }

  /** The items that are running, and those that an idle or starting thread is about to take. */
  itemsWithThreads(): Item[] {
    this.#collector.collect();
    const items = this.#threads.flatMap((thread) => [...thread.items]);
    let free = this.#threads.filter((thread) => !thread.isLeaving && !thread.isBusy).length;
    for (const item of this.#queued.items()) {
      if (free-- === 0) break;
      items.push(item);
    }
    return items;
  }

  whenDrained(): Promise<void> {
    return new Promise((resolve) => {
      if (this.isPending) this.#onDrained.push(resolve);
      else resolve();
    });
  }

  /** Nothing may be submitted afterwards. */
  async close(): Promise<void> {
    this.#scaler.dismiss();
    for (const thread of this.#threads) thread.retire();
    const error = closedBeforeStart();
    this.#withdrawAll((item) => item.drop(error));
    this.#collector.collect();
    // A stream goes on only while someone takes its values, so waiting for one might never end.
    for (const item of this.#threads.flatMap((thread) => [...thread.items])) {
      if (item.isStream)
        void Promise.resolve(item.delivery).then(() => this.cancel(item, closedDuringStream()));
    }
    await this.whenDrained();
    for (const thread of this.#threads) hurry(thread);
    await Promise.all(this.#threads.map((thread) => thread.exited));
  }

  #withdrawAll(settle: (item: Item) => void): void {
    const withdrawn = [...this.#queued.items()].filter((item) => this.#queued.withdraw(item));
    for (const item of withdrawn) {
      settle(item);
      this.#finish(item);
    }
  }

  #startTimeout(item: Item, millisecondsAgo: number): void {
    if (item.isSettled) return;
    const { timeout, cleanUps } = item.supervision!;
    const elapse = (): void => {
      // A result that came while this thread was busy is not thrown away.
      this.#collector.collect();
      void Promise.resolve(item.delivery).then(() => this.cancel(item, timedOut(timeout)));
    };
    cleanUps.push(startTimer(timeout - millisecondsAgo, elapse));
  }

  #finish(item: Item): void {
    item.finish();
    this.#onRoom();
    if (--this.#unfinished > 0 || this.#onDrained.length === 0) return;
    for (const resolve of this.#onDrained.splice(0)) resolve();
  }

  #handleExit(thread: PoolThread, exit: Exit): void {
    // The thread may have died between taking the doorbell and ringing it.
    this.#collector.answerDoorbell();
    const item = thread.items.shift();
    if (item !== undefined) {
      thread.hasWorked = true;
      const fail = (): void => {
        item.fail(diedWhileRunning(exit));
        this.#finish(item);
      };
      // What the thread sent before it died comes first.
      if (item.delivery === undefined) fail();
      else void item.delivery.then(fail);
    } else if (thread.state.isReady && (exit.thrown !== undefined || !thread.isLeaving)) {
      this.#onError(diedWhileIdle(exit));
    }
    if (this.#threads.length === 1) chores.delete(this);
  }

  #limitEnding(thread: PoolThread): void {
    thread.terminateAfter(END_GRACE, () => {
      this.#onError(endedTooSlowly(END_GRACE));
      this.#scaler.adjust();
    });
  }

  #handleSetupFailure(failed: PoolThread, error: unknown): void {
    if (failed.isLeaving) return;
    this.#scaler.beWary();
    // The others that are starting go too. Their failures would only strike the items that come next.
    for (const thread of this.#threads) {
      if (!thread.isStarting) continue;
      thread.retire();
      hurry(thread);
    }
    this.#failQueued(error);
  }

  #handleStartFailure(exit: Exit): void {
    if (this.#threads.some((thread) => !thread.isLeaving)) return;
    if (this.#threads.length === 0) chores.delete(this);
    this.#failQueued(couldNotStart(exit));
  }

  #failQueued(error: unknown): void {
    if (this.count().queued === 0) this.#onError(error);
    else this.#withdrawAll((item) => item.fail(error));
  }
}

/** A thread does not get round to retiring while it starts, or while a leftover timer holds it. */
function hurry(thread: PoolThread): void {
  if (thread.state.needsTimeToEnd) thread.terminateAfter(END_GRACE + GRACE);
  else if (thread.state.isReady) thread.terminateAfter(GRACE);
  else thread.terminate();
}
