import { parentPort } from 'node:worker_threads';
import { encode } from '../codec/encode.js';
import { Report, type ThreadSetup } from '../transport/protocol.js';
import { ReportWriter } from '../transport/reports.js';
import type { ThreadState } from '../transport/thread-state.js';
import type { QueueReader } from '../transport/work-queue.js';
import { Cell } from '../wait-handles/cell.js';
import { abandon } from '../wait-handles/rules.js';
import type { Host } from '../waiting/host.js';

const MOST_MUTEXES = 1024;

/** A thread's line to the owner of its pool. */
export class Owner implements Host {
  loadingModule: string | undefined;
  readonly #reports: ReportWriter;
  readonly #queue: QueueReader;
  readonly #thread: ThreadState;
  readonly #mutexes = new Map<string, SharedArrayBuffer>();

  constructor({ reports, port }: ThreadSetup, queue: QueueReader, thread: ThreadState) {
    this.#reports = new ReportWriter(reports, port);
    this.#queue = queue;
    this.#thread = thread;
  }

  /** Throws if `value` cannot be cloned. `subject` names it in that error. */
  send(kind: number, value?: unknown, subject = 'value'): void {
    this.#reports.write(kind, encode(value, subject));
    if (this.#queue.takeDoorbell()) parentPort!.postMessage(undefined);
  }

  /**
   * Sends console output as reports. Node's own route waits for the owner after each write, so the result could
   * overtake the output, and the program end without it.
   */
  carryOutput(): void {
    for (const name of ['stdout', 'stderr'] as const) {
      process[name]._writev = (chunks: { chunk: string | Uint8Array; encoding: BufferEncoding }[], done) => {
        for (const { chunk, encoding } of chunks) {
          const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
          this.send(Report[name], new Uint8Array(bytes));
        }
        done();
      };
    }
  }

  setBlocked(isBlocked: boolean): void {
    this.#thread.isBlocked = isBlocked;
  }

  announceMutex(id: string, memory: SharedArrayBuffer): void {
    if (this.#mutexes.has(id)) return;
    if (this.#mutexes.size >= MOST_MUTEXES) this.forgetMutexes();
    this.#mutexes.set(id, memory);
    this.send(Report.mutex, memory);
  }

  forgetMutexes(): void {
    if (this.#mutexes.size === 0) return;
    this.#mutexes.clear();
    this.send(Report.forgetMutexes);
  }

  /** The owner does this too when it hears of the exit, but it may itself be blocked on one of these. */
  abandonMutexes(threadId: number): void {
    for (const memory of this.#mutexes.values()) abandon(new Cell(memory), threadId);
  }
}
