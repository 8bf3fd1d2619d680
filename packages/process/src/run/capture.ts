import { concatBytes } from '@dross/core-types/protocol';
import { decoderFor } from '../streams/encoding.js';
import type { Sink } from '../streams/pipe.js';
import type { Job } from './job.js';

/** The content of one stream. */
export interface Captured<Content = string> {
  data(chunk: Buffer): void;
  /** Call it once, after the last chunk. */
  content(): Content;
}

/** Collects the streams of one job, up to its `maxOutput` between them. */
export class Capture {
  readonly #job: Job;
  #room: number;

  constructor(job: Job) {
    this.#job = job;
    this.#room = job.maxOutput;
  }

  /** `onOverflow` is called if this is the stream that passes the limit. `watchers` see what is captured. */
  text(onOverflow?: () => void, watchers?: readonly Sink[]): Captured {
    const decoder = decoderFor(this.#job.encoding);
    let text = '';
    return this.#stream(onOverflow, watchers, {
      data: (chunk) => (text += decoder.write(chunk)),
      // A character that the limit cut in two is left out, not shown as invalid.
      content: () => (this.#room < 0 ? text : text + decoder.end()),
    });
  }

  /** Like `text`, but as bytes if the job asks for them. */
  output(onOverflow?: () => void, watchers?: readonly Sink[]): Captured<string | Uint8Array> {
    if (!this.#job.binary) return this.text(onOverflow, watchers);
    const chunks: Buffer[] = [];
    return this.#stream(onOverflow, watchers, {
      data: (chunk) => chunks.push(chunk),
      content: () => concatBytes(chunks),
    });
  }

  #stream<T>(
    onOverflow: (() => void) | undefined,
    watchers: readonly Sink[] = [],
    store: Captured<T>,
  ): Captured<T> {
    return {
      data: (chunk) => {
        if (this.#room < 0) return;
        const part = chunk.length > this.#room ? chunk.subarray(0, this.#room) : chunk;
        this.#room -= chunk.length;
        store.data(part);
        for (const watcher of watchers) watcher.data(part);
        if (this.#room < 0) onOverflow?.();
      },
      content: () => store.content(),
    };
  }
}
