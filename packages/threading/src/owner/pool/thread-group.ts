import { cancelledBy, onAbort } from '@dross/core-types/protocol';
import type { AsyncResource } from 'node:async_hooks';
import { encode } from '../../both/codec/encode.js';
import type { Message } from '../../both/codec/message.js';
import { keepCompiled } from '../../both/codec/keep-compiled.js';
import { ItemFlag } from '../../both/transport/protocol.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { timedOut } from '../scheduler/failures.js';
import { Item, type StreamSink, type Supervision, type Tally } from '../scheduler/item.js';
import { type Counts, Scheduler, type SchedulerSettings } from '../scheduler/scheduler.js';
import type { Limits } from '../scheduler/thread-scaler.js';
import type { RunSettings } from './options.js';

const ignore = (): void => undefined;

/**
 * One of a pool's two kinds of thread: those for ordinary work, or those for the callbacks of waits and timers.
 * It has a scheduler from its first item until it is closed, and a new one for any item after that.
 */
export class ThreadGroup {
  readonly limits: Limits;
  /** How often it has been closed, so that what feeds it can tell. */
  closings = 0;
  readonly #settings: SchedulerSettings;
  readonly #tally: Tally;
  readonly #closing = new Map<Scheduler, Promise<void>>();
  #open: Scheduler | undefined;

  constructor(settings: SchedulerSettings, tally: Tally) {
    this.limits = settings.limits;
    this.#settings = settings;
    this.#tally = tally;
    this.setLimit('min', this.limits.min);
  }

  /** The open scheduler, and any that are still closing. */
  get schedulers(): Scheduler[] {
    return [...this.#closing.keys(), ...(this.#open === undefined ? [] : [this.#open])];
  }

  count(): Counts {
    const total = { threads: 0, running: 0, queued: 0 };
    for (const scheduler of this.schedulers) {
      const { threads, running, queued } = scheduler.count();
      total.threads += threads;
      total.running += running;
      total.queued += queued;
    }
    return total;
  }

  allows(bound: keyof Limits, value: number): boolean {
    const min = bound === 'min' ? value : this.limits.min;
    const max = bound === 'max' ? value : this.limits.max;
    return Number.isInteger(value) && min >= 0 && max >= 1 && min <= max;
  }

  setLimit(bound: keyof Limits, value: number): void {
    this.limits[bound] = value;
    (bound === 'min' && value > 0 ? this.#scheduler() : this.#open)?.adjust();
    this.#settings.onRoom();
  }

  isFull(maxQueue: number): boolean {
    return this.#open?.isFull(maxQueue) ?? false;
  }

  /** Queues an item that keeps the program alive. Throws if it cannot. */
  run(
    work: WorkDefinition,
    state: unknown,
    settings: RunSettings | undefined,
    resolve: (output: unknown) => void,
    reject: (error: unknown) => void,
  ): void {
    if (settings !== undefined) refuseIfOver(settings);
    const message = encode(state, 'state', settings?.transfer);
    const scheduler = this.#scheduler();
    const item = new Item(work, 0, this.#tally, resolve, reject);
    if (settings !== undefined) supervise(item, settings, scheduler);
    scheduler.submit(item, message);
  }

  /** Queues an item whose values go to `sink`. Throws if it cannot. */
  stream(work: WorkDefinition, state: Message, settings: RunSettings, sink: StreamSink): [Scheduler, Item] {
    refuseIfOver(settings);
    const scheduler = this.#scheduler();
    const item = new Item(
      work,
      ItemFlag.isStream,
      this.#tally,
      () => sink.end(),
      (error) => sink.fail(error),
    );
    supervise(item, settings, scheduler, sink);
    scheduler.submit(item, state);
    return [scheduler, item];
  }

  /** Queues an item that nobody waits for. Its failure is reported in `context`. */
  queue(work: WorkDefinition, state: Message, context: AsyncResource, flags = 0): Item {
    const item = new Item(work, flags | ItemFlag.isBackground, this.#tally, ignore, this.#settings.onError);
    item.context = context;
    this.#scheduler().submit(item, state);
    return item;
  }

  /** Takes back a background item of the open scheduler, if no thread has it yet. */
  withdraw(item: Item): void {
    this.#open?.withdraw(item, undefined);
  }

  async close(): Promise<void> {
    const scheduler = this.#open;
    this.#open = undefined;
    this.closings++;
    if (scheduler !== undefined) {
      this.#closing.set(
        scheduler,
        scheduler.close().finally(() => this.#closing.delete(scheduler)),
      );
    }
    await Promise.all(this.#closing.values());
  }

  #scheduler(): Scheduler {
    return (this.#open ??= this.#newScheduler());
  }

  #newScheduler(): Scheduler {
    keepCompiled(new Item({ source: '' }, ItemFlag.isBackground, this.#tally, ignore, ignore));
    return new Scheduler(this.#settings);
  }
}

function refuseIfOver({ signal, timeout }: RunSettings): void {
  if (signal?.aborted) throw cancelledBy(signal, 'The work');
  if (timeout <= 0) throw timedOut(timeout);
}

function supervise(
  item: Item,
  { signal, timeout, onProgress }: RunSettings,
  scheduler: Scheduler,
  stream?: StreamSink,
): void {
  const cleanUps: Supervision['cleanUps'] = [];
  item.supervision = { timeout, onProgress, stream, cleanUps };
  if (timeout !== Infinity) item.flags |= ItemFlag.wantsStart;
  if (onProgress !== undefined) item.flags |= ItemFlag.wantsProgress;
  if (signal !== undefined) {
    cleanUps.push(onAbort(signal, () => scheduler.cancel(item, cancelledBy(signal, 'The work'))));
  }
}
