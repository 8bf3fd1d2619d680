import { once } from 'node:events';
import { echoTo } from '../streams/echo.js';
import type { Sink } from '../streams/pipe.js';
import type { Job } from './job.js';
import { type Interrupt, LineCallbacks } from './line-callbacks.js';

/** What sees a run's output as it comes: `echo`, `onOutput` and `onError`. */
export class Watchers {
  readonly #job: Job;
  readonly #callbacks: LineCallbacks;
  readonly #stop = new AbortController();
  readonly #sinks: Sink[] = [];

  static of(job: Job, interrupt: Interrupt): Watchers | undefined {
    return job.echo || job.onOutput || job.onError ? new Watchers(job, interrupt) : undefined;
  }

  private constructor(job: Job, interrupt: Interrupt) {
    this.#job = job;
    this.#callbacks = new LineCallbacks(job, interrupt);
  }

  /** The sinks for one more stream. */
  watch(stream: 'stdout' | 'stderr'): Sink[] {
    const { echo, binary, encoding, prefix, onOutput, onError } = this.#job;
    const callback = stream === 'stdout' ? onOutput : onError;
    const sinks = [];
    const isBytes = binary && stream === 'stdout';
    if (echo) sinks.push(echoTo(process[stream], { encoding: isBytes ? 'utf-8' : encoding, prefix }));
    if (callback) sinks.push(this.#callbacks.sink(callback));
    this.#sinks.push(...sinks);
    return sinks;
  }

  /** Whether a callback's promise has yet to settle. */
  get isBusy(): boolean {
    return this.#callbacks.isBusy;
  }

  /** No callback gets another line. */
  stopCalling(): void {
    this.#callbacks.stop();
  }

  /** Ends the wait of `finish`, now or when it begins. */
  stopWaiting(): void {
    this.#stop.abort();
  }

  /** Hands out last lines that have no ending, and waits for the callbacks' promises. */
  async finish(): Promise<void> {
    for (const sink of this.#sinks) sink.end?.(undefined);
    const { signal } = this.#stop;
    if (!signal.aborted) await Promise.race([this.#callbacks.settled(), once(signal, 'abort')]);
  }

  /** Throws what a callback threw, if one did. */
  rethrow(): void {
    this.#callbacks.rethrow();
  }
}
