import { cancelledBy, DrossError, onAbort, startTimer } from '@dross/core-types/protocol';
import type { EventEmitter } from 'node:events';
import type { Child } from '../launch/child.js';
import { Backlog } from '../streams/backlog.js';
import { echoTo } from '../streams/echo.js';
import { throwUncaught } from '../streams/line-events.js';
import { Output, type OutputKind } from '../streams/output.js';
import type { Pipe } from '../streams/pipe.js';
import { Writer } from '../streams/writer.js';
import type { ProcessEvents } from './events.js';
import type { Monitor } from './monitor.js';

/** One start of a `Process`: the child, its streams, and those who wait for it. */
export class Execution {
  readonly input: Writer | undefined;
  readonly output: Output | undefined;
  readonly error: Output | undefined;

  readonly #emitter: EventEmitter<ProcessEvents>;
  readonly #waiters = new Set<() => void>();
  /** How many of the waiters would report the monitor's failure. One inside `kill` would not. */
  #callersWaiting = 0;
  #isOver = false;

  constructor(
    readonly child: Child,
    emitter: EventEmitter<ProcessEvents>,
    readonly monitor: Monitor | undefined,
  ) {
    const { stdin, settings } = child;
    this.#emitter = emitter;
    this.input = stdin && new Writer(stdin, settings.encoding);
    this.output = child.stdout && this.#outputOf('output', child.stdout);
    this.error = child.stderr && this.#outputOf('error', child.stderr);
    this.#holdParentIfNeeded();
    void this.#announceExit();
    monitor?.attach(child, this.input);
  }

  /** Whether the `exited` event has been raised. */
  get isOver(): boolean {
    return this.#isOver;
  }

  async wait(timeout = Infinity, signal?: AbortSignal): Promise<boolean> {
    if (signal?.aborted) throw cancelledBy(signal, 'The wait for the exit');
    if (!this.#isOver && !(await this.#waitUntilOver(timeout, signal))) return false;
    // Events can be begun after the exit, too.
    await this.#lastEvents();
    return true;
  }

  /** `wait` for the caller, who also learns if a callback or the input of `start` has failed. */
  async waitForExit(timeout: number, signal: AbortSignal | undefined): Promise<boolean> {
    this.#callersWaiting++;
    const isOver = await this.wait(timeout, signal).finally(() => this.#callersWaiting--);
    if (isOver) this.monitor?.rethrow();
    return isOver;
  }

  async kill(signal?: NodeJS.Signals, forceAfter?: number): Promise<void> {
    if (!(await this.child.kill('killed', signal, forceAfter))) {
      throw new DrossError(
        'permission_denied',
        `Cannot end process ${this.child.handle.pid!} and all its descendants: one of them runs as another user`,
      );
    }
    await this.wait();
  }

  async dispose(): Promise<void> {
    try {
      if (!this.child.settings.detached) await this.kill();
    } finally {
      void this.input?.close();
      this.output?.discard();
      this.error?.discard();
    }
  }

  /** `undefined` for a stream that is dropped. */
  #outputOf(kind: OutputKind, pipe: Pipe): Output | undefined {
    const { settings } = this.child;
    const isKept = this.monitor?.isKept[kind] ?? true;
    // A stream that is kept goes at its reader's pace, and any other at that of its echo.
    if (settings.echo)
      pipe.copyTo(
        echoTo(process[kind === 'output' ? 'stdout' : 'stderr'], settings, isKept ? undefined : pipe),
      );
    if (this.monitor) pipe.copyTo(this.monitor.sink(kind));
    if (isKept) return new Output(kind, new Backlog(pipe, () => this.#isCallerWaiting()), settings.encoding);
    pipe.connect({ data: () => undefined });
    return undefined;
  }

  #isCallerWaiting(): boolean {
    return (
      this.#waiters.size > 0 ||
      this.monitor?.recent.isAwaited === true ||
      this.#emitter.listenerCount('exited') > 0 ||
      this.input?.isBlocked === true ||
      this.output?.backlog.isStarved === true ||
      this.error?.backlog.isStarved === true
    );
  }

  #waitUntilOver(timeout: number, signal: AbortSignal | undefined): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const settle = (outcome: boolean | DrossError): void => {
        cancelTimer();
        cancelAbort();
        this.#waiters.delete(waiter);
        this.#holdParentIfNeeded();
        if (typeof outcome === 'boolean') resolve(outcome);
        else reject(outcome);
      };
      const waiter = (): void => settle(true);
      // Once `hasExited` is true the answer must not be false, and the rest of the wait is bounded.
      const cancelTimer = startTimer(timeout, () => {
        if (this.child.exit === undefined) settle(false);
      });
      const cancelAbort = onAbort(signal, () => settle(cancelledBy(signal!, 'The wait for the exit')));
      this.#waiters.add(waiter);
      this.#holdParentIfNeeded();
    });
  }

  /** A detached child keeps this program alive only while something waits for it. */
  #holdParentIfNeeded(): void {
    if (this.child.settings.detached && this.#waiters.size === 0) this.child.handle.unref();
    else this.child.handle.ref();
  }

  async #lastEvents(): Promise<void> {
    let pending;
    while ((pending = this.output?.pendingEvents ?? this.error?.pendingEvents)) await pending;
  }

  async #announceExit(): Promise<void> {
    const { code, signal } = await this.child.closed;
    await this.#lastEvents();
    this.#isOver = true;
    this.monitor?.finish(this.#callersWaiting > 0);
    for (const waiter of this.#waiters) waiter();
    try {
      this.#emitter.emit('exited', { exitCode: code, exitSignal: signal });
    } catch (error) {
      throwUncaught(error);
    }
  }
}
