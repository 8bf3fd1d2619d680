import { unshare } from '@dross/core-types/protocol';
import type { Settings } from '../options/settings.js';
import { lineSink } from '../streams/line-sink.js';
import type { Sink } from '../streams/pipe.js';

export type LineCallback = (line: string) => unknown;

/** Ends the run. */
export type Interrupt = (fault: 'cancelled' | 'timed_out') => void;

/** Calls a run's `onOutput` and `onError`, until it is stopped or one of them throws or rejects. */
export class LineCallbacks {
  #thrown: { error: unknown } | undefined;
  #isStopped = false;
  readonly #pending = new Set<Promise<unknown>>();
  readonly #encoding: string;
  readonly #deadline: number;
  readonly #interrupt: Interrupt;

  constructor({ encoding, timeout }: Pick<Settings, 'encoding' | 'timeout'>, interrupt: Interrupt) {
    this.#encoding = encoding;
    this.#deadline = performance.now() + timeout;
    this.#interrupt = interrupt;
  }

  /** Each stream has a sink of its own, so that the halves of two lines never meet. */
  sink(callback: LineCallback): Sink {
    return lineSink(this.#encoding, Infinity, (lines) => this.callEach(callback, lines));
  }

  /** Whether a promise that a callback returned has yet to settle. */
  get isBusy(): boolean {
    return this.#pending.size > 0;
  }

  stop(): void {
    this.#isStopped = true;
  }

  async settled(): Promise<void> {
    await Promise.all(this.#pending);
  }

  rethrow(): void {
    if (this.#thrown) throw this.#thrown.error;
  }

  callEach(callback: LineCallback, lines: readonly string[]): void {
    for (let index = 0; index < lines.length && !this.#isStopped; index++) {
      // The timer cannot fire between the lines of a chunk, and a million of them can come in one turn.
      if (index > 0 && this.#deadline < Infinity && performance.now() >= this.#deadline)
        this.#interrupt('timed_out');
      this.#call(callback, lines[index]!);
    }
  }

  #call(callback: LineCallback, line: string): void {
    if (this.#isStopped) return;
    try {
      const returned = callback(unshare(line)) as Partial<PromiseLike<unknown>> | undefined;
      if (typeof returned?.then !== 'function') return;
      const settled: Promise<unknown> = Promise.resolve(returned).then(
        () => this.#pending.delete(settled),
        (error: unknown) => this.#fail(error),
      );
      this.#pending.add(settled);
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#thrown ??= { error };
    this.#interrupt('cancelled');
  }
}
