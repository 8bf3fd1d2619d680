import { piecesOf, typeOf } from '@dross/core-types/protocol';
import { unlessCancelled } from '../../../disk/cancel.js';
import { pathText } from '../../../disk/path-text.js';
import { run, tolerate } from '../../../disk/steps.js';
import { close, open, read } from '../../../disk/system.js';
import { Faults } from './faults.js';

const CHUNK = 64 * 1024;

/** The bytes of a file or a stream, each chunk in memory of its own. A failure is thrown as a stop. */
export class Source {
  readonly faults: Faults;
  /** Whether the chunks came as strings, and so are UTF-8 now. */
  wasText = false;
  readonly #pieces: AsyncIterator<string | Uint8Array>;
  #isWaiting = false;

  constructor(
    private readonly input: unknown,
    private readonly signal: AbortSignal | undefined,
  ) {
    const isIterable = Symbol.asyncIterator in Object(input) || Symbol.iterator in Object(input);
    const path =
      isIterable && typeof input !== 'string' && typeOf(input)?.name !== 'Path' ? undefined : pathText(input);
    this.faults = new Faults(path ?? '');
    this.#pieces = path === undefined ? piecesOf(input)[Symbol.asyncIterator]() : chunksOf(path);
  }

  async *chunks(): AsyncGenerator<Buffer> {
    let half = '';
    for (let piece; (piece = await this.#next()) !== undefined;) {
      if (typeof piece === 'string') {
        this.wasText = true;
        const text = half + piece;
        half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
        yield Buffer.from(text.slice(0, text.length - half.length));
      } else {
        // A copy, because the source may fill its buffer again.
        yield Buffer.from(piece);
      }
    }
    if (half !== '') yield Buffer.from(half);
  }

  async close(): Promise<void> {
    const closing = this.#pieces.return?.().catch(() => undefined);
    // An iterator that was never asked, or that still waits for a chunk, leaves its stream open.
    const { destroy } = Object(this.input) as { destroy?: unknown };
    if (!this.#isWaiting) await closing;
    if (typeof destroy === 'function') destroy.call(this.input);
  }

  async #next(): Promise<string | Uint8Array | undefined> {
    try {
      this.#isWaiting = true;
      const next = await unlessCancelled(this.#pieces.next(), this.signal);
      this.#isWaiting = false;
      return next.done ? undefined : next.value;
    } catch (error) {
      throw this.faults.stopFor(error);
    }
  }
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const fd = await run(open(path, 'r'));
  try {
    const buffer = Buffer.allocUnsafeSlow(CHUNK);
    for (let count; (count = await run(read(fd, buffer, 0, CHUNK, null))) > 0;)
      yield buffer.subarray(0, count);
  } finally {
    await run(tolerate(close(fd)));
  }
}
