import { tagOf } from '@dross/core-types/protocol';
import { setImmediate } from 'node:timers/promises';
import { contradiction } from '../options/checks.js';
import type { Writer } from '../streams/writer.js';
import { now } from '../tree/clock.js';
import { Batch, type Parts } from './input.js';

/** The parts of a synchronous source are gathered into writes of this many bytes. */
const BATCH_SIZE = 64 * 1024;
/**
 * Milliseconds after which the event loop gets a turn. A write to a child that keeps up completes without one, so a
 * source that never waits would hold back every timer, the run's timeout among them.
 */
const LONGEST_TURN = 10;

const ignore = (): undefined => undefined;

interface NodeStream {
  on(event: 'error', listener: () => void): this;
  destroy(): void;
}

interface PartIterator {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  return?(): unknown;
}

/** An `input` that comes in parts. */
export class Source {
  readonly #parts: PartIterator;
  readonly #isAsync: boolean;
  readonly #batch: Batch;
  readonly #stream: NodeStream | undefined;
  #isStopped = false;

  constructor(input: Parts, encoding: string) {
    const { readableEnded, readableDidRead } = input as {
      readableEnded?: boolean;
      readableDidRead?: boolean;
    };
    if (readableEnded && readableDidRead) {
      throw contradiction('input is a stream that was already read to its end. Make a new one for each run');
    }
    this.#parts = iteratorOf(input);
    this.#isAsync = Symbol.asyncIterator in input;
    this.#batch = new Batch(encoding);
    // An error that comes before the first read would be uncaught. The read still reports it.
    if ('on' in input && 'destroy' in input) (this.#stream = input as NodeStream).on('error', ignore);
  }

  /** After a failure or a stop the input stays open, so that the child cannot take a part for the whole. */
  async pour(writer: Writer, onFailure: (error: unknown) => void): Promise<void> {
    const batch = this.#batch;
    let turnEnd = now() + LONGEST_TURN;
    try {
      for (let part; (part = await this.#next());) {
        if (part.done) batch.end();
        else batch.add(part.value);
        const isTurnOver = now() >= turnEnd;
        const isDue = this.#isAsync || isTurnOver || part.done === true || batch.size >= BATCH_SIZE;
        if (isDue && batch.size > 0 && !(await writer.write(batch.take()))) return;
        if (part.done) return void writer.close();
        if (!isTurnOver) continue;
        await setImmediate();
        turnEnd = now() + LONGEST_TURN;
      }
    } catch (error) {
      if (!this.#isStopped) onFailure(error);
    }
  }

  /** Does not wait, because a source may be waiting for a part that never comes. */
  stop(): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#stream?.destroy();
    // Later, because a generator that has itself aborted the run cannot be closed while it runs.
    Promise.resolve()
      .then(() => this.#parts.return?.())
      .catch(ignore);
  }

  /** `undefined` after a stop, also one that comes while it waits. */
  async #next(): Promise<IteratorResult<unknown> | undefined> {
    const part = this.#isStopped ? undefined : await this.#parts.next();
    return this.#isStopped ? undefined : part;
  }
}

function iteratorOf(input: Parts): PartIterator {
  if (!(Symbol.asyncIterator in input)) return input[Symbol.iterator]();
  if (tagOf(input) !== 'ReadableStream') return input[Symbol.asyncIterator]();
  // A web stream's own iterator cannot cancel it while a read is pending.
  const reader = (input as ReadableStream<unknown>).getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}
