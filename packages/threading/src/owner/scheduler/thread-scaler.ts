import type { AsyncResource } from 'node:async_hooks';
import { availableParallelism } from 'node:os';
import { clearInterval, clearTimeout, setInterval, setTimeout } from 'node:timers';
import { clock } from '../../both/blocking/block.js';
import { BlockMonitor, MONITOR_INTERVAL } from './block-monitor.js';
import { END_GRACE } from './grace.js';
import { type Exit, PoolThread, type ThreadHooks } from './pool-thread.js';
import { SetupPatience } from './setup-patience.js';

/** The bounds on a number of threads. They can change at any time. */
export interface Limits {
  min: number;
  max: number;
}

/** What a scaler needs from its scheduler. */
export interface ThreadScalerHooks extends ThreadHooks {
  readonly limits: Limits;
  readonly idleTimeout: number;
  /** Threads start in this async context, so that none holds on to that of the caller who first needed it. */
  readonly home: AsyncResource;
  /** Brings each thread's items up to date, and returns the number of items that no thread has. */
  readonly countQueued: () => number;
  readonly onStartFailure: (exit: Exit) => void;
}

/** Looks in a row, about a second's worth, with more busy threads than cores before one of them is retired. */
const SURPLUS_LOOKS = 100;

/** Decides how many threads there are. */
export class ThreadScaler {
  readonly cores = availableParallelism();
  readonly #threads: PoolThread[];
  readonly #hooks: ThreadScalerHooks;
  readonly #setups = new SetupPatience(() => this.adjust());
  #watch: { readonly monitor: BlockMonitor; readonly timer: NodeJS.Timeout } | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #surplusLooks = 0;
  /** A thread died without having worked. Until more work comes, no thread is started that can be done without. */
  #isWary = false;
  #isDismissed = false;

  /** Keeps `threads` as the list of those that have not exited. */
  constructor(threads: PoolThread[], hooks: ThreadScalerHooks) {
    this.#threads = threads;
    this.#hooks = {
      ...hooks,
      onExit: (thread, exit) => {
        hooks.onExit(thread, exit);
        threads.splice(threads.indexOf(thread), 1);
        if (!thread.hasWorked && !thread.isLeaving) this.#isWary = true;
        if (!thread.state.isReady && !thread.isLeaving) hooks.onStartFailure(exit);
        this.adjust();
      },
    };
  }

  /** The number of threads that there should be while none is blocked and there is work for all. */
  get target(): number {
    const { min, max } = this.#hooks.limits;
    return Math.min(max, Math.max(min, this.cores));
  }

  /** Called for each new item, with the number that are unfinished. */
  expect(items: number): void {
    this.#isWary = false;
    let count = 0;
    for (const thread of this.#threads) if (!thread.isLeaving) count++;
    if ((count < items && count < this.target) || count < this.#hooks.limits.min) this.adjust();
    this.#watch ??= {
      monitor: new BlockMonitor(),
      timer: setInterval(() => this.look(), MONITOR_INTERVAL).unref(),
    };
  }

  /** Starts and retires threads to suit the limits and the queue, given that `blocked` of them use no core. */
  adjust(blocked = 0): void {
    if (this.#isDismissed) return;
    const { min, max } = this.#hooks.limits;
    const queued = this.#hooks.countQueued();
    this.#shrinkTo(max);
    const staying = this.#staying();
    const busy = staying.filter((thread) => thread.isBusy).length;
    const wanted = this.#isWary
      ? Math.min(queued, 1)
      : Math.max(min, Math.min(busy + queued, this.target + blocked));
    // A thread that is retiring may still be on an item, so it counts against the maximum.
    const room = max - this.#threads.filter((thread) => !thread.isTerminated).length;
    for (let missing = Math.min(wanted - staying.length, room); missing > 0 && this.#start(); missing--);
    // A wake-up may have gone to a thread that has since left, or that is inside a long timer callback.
    if (queued > 0)
      for (const thread of staying.filter((thread) => !thread.isBusy).slice(0, queued)) thread.wake();
    this.#scheduleRetirement();
  }

  /** Runs every few milliseconds while items are queued. */
  look(): void {
    const watch = this.#watch;
    if (watch === undefined) return;
    if (this.#hooks.countQueued() === 0) {
      this.#stopWatching();
      return;
    }
    const staying = this.#staying();
    const blocked = watch.monitor.countBlocked(staying);
    this.#surplusLooks = blocked === 0 && staying.length > this.target ? this.#surplusLooks + 1 : 0;
    if (this.#surplusLooks >= SURPLUS_LOOKS) {
      this.#surplusLooks = 0;
      staying.at(-1)!.retire();
    }
    this.adjust(blocked);
  }

  /** For when the last item in the queue has been given up. */
  abandonSetups(): void {
    this.#setups.abandon(this.#inSetup());
  }

  /** Starts no thread that can be done without, until more work comes. */
  beWary(): void {
    this.#isWary = true;
  }

  /** Starts no more threads. */
  dismiss(): void {
    this.#isDismissed = true;
    this.#stopWatching();
    clearTimeout(this.#idleTimer);
  }

  #staying(): PoolThread[] {
    return this.#threads.filter((thread) => !thread.isLeaving);
  }

  #inSetup(): PoolThread[] {
    return this.#hooks.setup === undefined ? [] : this.#threads.filter((thread) => thread.isStarting);
  }

  #start(): boolean {
    try {
      const thread = this.#hooks.home.runInAsyncScope(() => new PoolThread(this.#hooks));
      this.#threads.push(thread);
      this.#setups.noteStart(thread);
      return true;
    } catch (error) {
      this.#isWary = true;
      this.#hooks.onStartFailure({ code: 1, thrown: { error } });
      return false;
    }
  }

  #shrinkTo(max: number): void {
    const staying = this.#staying();
    if (staying.length <= max) return;
    const busy = staying.filter((thread) => thread.isBusy);
    // If too many are busy, any that stayed might be the first to finish, and start an item over the limit.
    const leaving =
      busy.length > max ? staying : staying.filter((thread) => !thread.isBusy).slice(max - busy.length);
    for (const thread of leaving) thread.retire();
  }

  #stopWatching(): void {
    clearInterval(this.#watch?.timer);
    this.#watch = undefined;
    this.#surplusLooks = 0;
  }

  #scheduleRetirement(): void {
    const { limits, idleTimeout } = this.#hooks;
    const staying = this.#staying();
    if (this.#idleTimer !== undefined || staying.length <= limits.min || idleTimeout === Infinity) return;
    const now = clock.now();
    const idleSince = Math.min(...staying.map((thread) => (isIdle(thread) ? thread.lastActive : now)));
    const delay = Math.min(Math.max(idleSince + idleTimeout - now, MONITOR_INTERVAL), 2 ** 31 - 1);
    this.#idleTimer = setTimeout(() => this.#retireIdle(), delay).unref();
  }

  #retireIdle(): void {
    if (this.#hooks.countQueued() === 0) this.#retireUnneeded();
    this.#idleTimer = undefined;
    if (!this.#isDismissed) this.#scheduleRetirement();
  }

  #retireUnneeded(): void {
    const { limits, idleTimeout } = this.#hooks;
    const longAgo = clock.now() - idleTimeout;
    const surplus = (threads: readonly PoolThread[]): number => Math.max(threads.length - limits.min, 0);
    const staying = this.#staying();
    // A thread whose setup may never end cannot stand in for one that is ready.
    const ready = staying.filter((thread) => thread.state.isReady);
    const expired = ready.filter((thread) => isIdle(thread) && thread.lastActive <= longAgo);
    const stuck = this.#inSetup().filter((thread) => thread.state.setupTime > idleTimeout);
    for (const thread of expired.slice(0, surplus(ready))) thread.retire();
    this.#setups.abandon(stuck.slice(0, surplus(staying)), END_GRACE);
  }
}

function isIdle(thread: PoolThread): boolean {
  return thread.state.isReady && !thread.isBusy;
}
