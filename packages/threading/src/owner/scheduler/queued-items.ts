import * as types from 'node:util/types';
import { keep, type Message, sizeOf } from '../../both/codec/message.js';
import { ItemFlag } from '../../both/transport/protocol.js';
import { LARGEST_STATE, QueueWriter, WITHDRAWN } from '../../both/transport/work-queue.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { Fifo } from './fifo.js';
import type { Item } from './item.js';
import type { PoolThread } from './pool-thread.js';

/** The items that no thread has claimed: those in the shared queue, and behind them those that do not fit yet. */
export class QueuedItems {
  readonly queue = new QueueWriter();
  readonly #threads: readonly PoolThread[];
  readonly #published = new Fifo<Item>();
  readonly #overflow = new Fifo<Item>();
  readonly #workIds = new Map<WorkDefinition, number>();
  readonly #wakeOne = (): boolean => this.#threads.some((thread) => !thread.isLeaving && thread.wake());
  #size = 0;

  /** `threads` is the pool's own list, which changes. */
  constructor(threads: readonly PoolThread[]) {
    this.#threads = threads;
  }

  /** As of the last {@link noteClaims}. */
  get size(): number {
    return this.#size;
  }

  /** Oldest first, as of the last {@link noteClaims}. */
  *items(): Generator<Item> {
    for (const line of [this.#published, this.#overflow])
      for (const item of line) if (!item.isSettled) yield item;
  }

  add(item: Item, state: Message): void {
    this.#size++;
    item.flags |= routeOf(state);
    if (item.flags & (ItemFlag.isHeldBack | ItemFlag.hasSharedMemory)) item.state = keep(state);
    if (this.#overflow.first === undefined && this.#publish(item, state)) return;
    item.state ??= keep(state);
    this.#overflow.push(item);
  }

  /** Takes an item out for good, and the caller must settle it. False if a thread has it. */
  withdraw(item: Item): boolean {
    if (item.threadId === undefined && (item.ticket < 0 || this.queue.withdraw(item.ticket))) {
      this.#size--;
      return true;
    }
    this.noteClaims();
    return false;
  }

  /** Moves each item that has been claimed to its thread. */
  noteClaims(): void {
    for (let id = this.queue.releaseOldest(); id >= 0; id = this.queue.releaseOldest()) {
      const item = this.#published.shift()!;
      if (id === WITHDRAWN) continue;
      this.#size--;
      item.threadId = id;
      for (const thread of this.#threads) if (thread.id === id) thread.items.push(item);
    }
  }

  /** Publishes as much of the overflow as now fits. */
  refill(): void {
    for (let item = this.#overflow.first; item !== undefined; item = this.#overflow.first) {
      if (!item.isSettled && !this.#publish(item, item.state!)) return;
      this.#overflow.shift();
    }
  }

  /** The mail that a new thread has missed. */
  catchUp(thread: Pick<PoolThread, 'sendWork' | 'offerSharedMemory'>): void {
    for (const [definition, id] of this.#workIds) thread.sendWork(id, definition);
    for (const { flags, ticket, state } of this.#published) {
      if (flags & ItemFlag.hasSharedMemory && state !== undefined) thread.offerSharedMemory(ticket, state);
    }
  }

  #publish(item: Item, state: Message): boolean {
    const { queue } = this;
    const inQueue = item.flags & ItemFlag.isHeldBack ? undefined : state;
    const size = inQueue === undefined ? 0 : sizeOf(inQueue);
    let offset = queue.findRoom(size);
    if (offset < 0) {
      this.noteClaims();
      offset = queue.findRoom(size);
      if (offset < 0) return false;
    }
    item.ticket = queue.nextTicket;
    if (item.flags & ItemFlag.hasSharedMemory) {
      for (const thread of this.#threads) thread.offerSharedMemory(item.ticket, state);
    } else if (inQueue !== undefined) {
      item.state = undefined;
    }
    queue.publish(offset, this.#workIds.get(item.work) ?? this.#introduce(item.work), item.flags, inQueue);
    this.#published.push(item);
    if (!queue.alertWatcher()) queue.wakeSleeper(this.#wakeOne);
    return true;
  }

  #introduce(definition: WorkDefinition): number {
    const id = this.#workIds.size;
    this.#workIds.set(definition, id);
    for (const thread of this.#threads) thread.sendWork(id, definition);
    return id;
  }
}

function routeOf(state: Message): number {
  if (sizeOf(state) > LARGEST_STATE || state.transfer.length > 0) return ItemFlag.isHeldBack;
  if (state.attachments.length === 0) return 0;
  return state.attachments.every(types.isSharedArrayBuffer) ? ItemFlag.hasSharedMemory : ItemFlag.isHeldBack;
}
