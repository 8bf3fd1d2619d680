import { decoderFor } from '../streams/encoding.js';
import type { Job } from './job.js';

/** The text of one stream. */
export interface Captured {
  data(chunk: Buffer): void;
  /** Call it once, after the last chunk. */
  text(): string;
}

/** Collects the streams of one job, up to its `maxOutput` between them. */
export class Capture {
  readonly #encoding: string;
  #room: number;

  constructor({ encoding, maxOutput }: Job) {
    this.#encoding = encoding;
    this.#room = maxOutput;
  }

  /** `onOverflow` is called if this is the stream that passes the limit. */
  stream(onOverflow?: () => void): Captured {
    const decoder = decoderFor(this.#encoding);
    let text = '';
    return {
      data: (chunk) => {
        if (this.#room < 0) return;
        text += decoder.write(chunk.length > this.#room ? chunk.subarray(0, this.#room) : chunk);
        this.#room -= chunk.length;
        if (this.#room < 0) onOverflow?.();
      },
      // A character that the limit cut in two is left out, not shown as invalid.
      text: () => (this.#room < 0 ? text : text + decoder.end()),
    };
  }
}
