import { clearTimeout, setTimeout } from 'node:timers';
import { MessageChannel, type MessagePort, type ResourceLimits, type Worker } from 'node:worker_threads';
import { clock } from '../../both/blocking/block.js';
import type { Message } from '../../both/codec/message.js';
import { type Mail, SETUP_WORK, wrap } from '../../both/transport/protocol.js';
import { createReportMemory, ReportReader } from '../../both/transport/reports.js';
import { ThreadState } from '../../both/transport/thread-state.js';
import { SLOTS } from '../../both/transport/work-queue.js';
import { HandleUse, type HandleUseMemory } from '../../both/wait-handles/handle-use.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { Fifo } from './fifo.js';
import { limitsHeap } from './heap-limits.js';
import type { Item } from './item.js';
import { Keepers } from './keepers.js';
import { launch } from './launch.js';

/** How a thread ended. */
export interface Exit {
  readonly code: number;
  /** Present if an exception or a resource limit ended it. */
  readonly thrown?: { readonly error: unknown } | undefined;
}

/** The work that each thread runs before its first item. */
export interface Setup {
  readonly work: WorkDefinition;
  readonly state: Message;
}

/** What a thread needs from its pool. */
export interface ThreadHooks {
  readonly queue: SharedArrayBuffer;
  readonly resourceLimits: ResourceLimits | undefined;
  readonly setup: Setup | undefined;
  /** Posts the mail that must be there before the thread can claim anything. */
  readonly prepare: (thread: PoolThread) => void;
  readonly onDoorbell: () => void;
  readonly onExit: (thread: PoolThread, exit: Exit) => void;
}

// Unread mail keeps shared memory from being freed, so a thread that is stuck or asleep is offered only so much.
const MOST_UNREAD_MAIL = 2 * SLOTS;
const MOST_UNREAD_BYTES = 32 * 1024 * 1024;

/** The owner's view of one thread. */
export class PoolThread {
  readonly id: number;
  readonly state = new ThreadState();
  readonly reports: ReportReader;
  /** What it has claimed and not yet reported on, oldest first. Only the last can still be running. */
  readonly items = new Fifo<Item>();
  /** Resolves after the pool has dealt with the exit. */
  readonly exited: Promise<void>;
  /** When it last finished an item, or started. */
  lastActive = clock.now();
  hasWorked = false;
  /** It has been asked to end, and claims no more than the item that it is on. */
  isLeaving = false;
  isTerminated = false;
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #keepers = new Keepers();
  readonly #handleUses = new Map<string, HandleUse>();
  readonly #offered = new WeakSet<SharedArrayBuffer>();
  #unreadBytes = 0;

  /** Throws if Node cannot create a thread. */
  constructor({ queue, resourceLimits, setup, prepare, onDoorbell, onExit }: ThreadHooks) {
    const { port1, port2 } = new MessageChannel();
    const reports = createReportMemory();
    this.#port = port1;
    this.reports = new ReportReader(reports, port1);
    if (setup !== undefined) {
      this.sendWork(SETUP_WORK, setup.work);
      this.sendState(setup.state);
    }
    prepare(this);
    const worker = launch(
      {
        queue,
        state: this.state.memory,
        reports,
        port: port2,
        keepers: this.#keepers.line,
        reportsHeap: limitsHeap(resourceLimits),
        hasSetup: setup !== undefined,
      },
      resourceLimits,
    );
    this.#worker = worker;
    this.#keepers.attend(worker);
    this.id = worker.threadId;
    let thrown: Exit['thrown'];
    worker.on('message', onDoorbell).on('error', (error) => (thrown ??= { error }));
    this.exited = new Promise((resolve) => {
      worker.on('exit', (code) => {
        onExit(this, { code, thrown });
        for (const use of this.#handleUses.values()) use.forfeit();
        port1.close();
        resolve();
      });
    });
    worker.unref();
  }

  /** Whether the owner knows of an item that it has claimed and not finished. */
  get isBusy(): boolean {
    return this.items.first !== undefined;
  }

  /** Whether it has yet to get through its start and its `setup`, and is still expected to. */
  get isStarting(): boolean {
    return !this.isLeaving && !this.state.isReady;
  }

  /** Milliseconds that its event loop has spent with nothing to do, or `undefined` before Node can tell. */
  get idleTime(): number | undefined {
    const { idle, active } = this.#worker.performance.eventLoopUtilization();
    return idle + active > 0 ? idle : undefined;
  }

  /** False if it was not asleep. */
  wake(): boolean {
    const wasAsleep = this.state.wake();
    if (wasAsleep) this.#worker.postMessage(undefined);
    return wasAsleep;
  }

  retire(): void {
    this.isLeaving = this.state.mustRetire = true;
    this.wake();
  }

  terminate(): void {
    this.isLeaving = this.isTerminated = true;
    this.#keepers.beforeStopping(() => {
      void this.#worker.terminate();
      // Node references a thread that it terminates, and one inside a native call may take long to end.
      this.#worker.unref();
    });
  }

  /** Terminates it if it is still there after `milliseconds`, and then calls `onLate`. */
  terminateAfter(milliseconds: number, onLate?: () => void): void {
    this.after(milliseconds, () => {
      if (this.isTerminated) return;
      this.terminate();
      onLate?.();
    });
  }

  /** Calls `action` if the thread is still there after `milliseconds`. */
  after(milliseconds: number, action: () => void): void {
    const timer = setTimeout(action, milliseconds).unref();
    void this.exited.then(() => clearTimeout(timer));
  }

  sendWork(id: number, definition: WorkDefinition): void {
    this.#post({ kind: 'work', id, definition });
  }

  /** If this is skipped and the thread wins the item, it asks for the state. */
  offerSharedMemory(ticket: number, { attachments }: Message): void {
    const { unreadMail } = this.state;
    if (unreadMail === 0) this.#unreadBytes = 0;
    const fresh = (attachments as SharedArrayBuffer[]).filter((memory) => !this.#offered.has(memory));
    if (unreadMail > MOST_UNREAD_MAIL || (fresh.length > 0 && this.#unreadBytes > MOST_UNREAD_BYTES)) return;
    for (const memory of fresh) {
      this.#offered.add(memory);
      this.#unreadBytes += memory.byteLength;
    }
    this.#post({ kind: 'sharedMemory', ticket, attachments });
  }

  sendState(state: Message): void {
    const [parcel, transfer] = wrap(state);
    this.#post({ kind: 'state', parcel }, transfer);
  }

  noteHandleUse(memory: HandleUseMemory): void {
    const use = new HandleUse(memory, this.id);
    this.#handleUses.set(use.id, use);
  }

  dropHandleUses(ids: readonly string[]): void {
    for (const id of ids) this.#handleUses.delete(id);
  }

  #post(mail: Mail, transfer?: ArrayBuffer[]): void {
    this.#port.postMessage(mail, transfer);
    this.state.countMailSent();
  }
}
