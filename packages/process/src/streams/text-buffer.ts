import { unshare } from '@dross/core-types/protocol';
import { constants } from 'node:buffer';
import type { Backlog } from './backlog.js';
import { type Decoder, decoderFor } from './encoding.js';

const CARRIAGE_RETURN = 13;
/** Leaves room for one more chunk below the longest string that the engine can make. */
export const MAX_TEXT_LENGTH = constants.MAX_STRING_LENGTH - 2 ** 20;

/** Decoded output that has not been handed out yet. What is handed out keeps no other output alive. */
export class TextBuffer {
  /** Whether all of the output has been decoded. */
  hasEnded = false;

  readonly #backlog: Backlog;
  readonly #decoder: Decoder;
  /** What is left of earlier chunks. It is kept apart so that a long line is searched only once. */
  #earlier = '';
  #text = '';
  #position = 0;

  constructor(backlog: Backlog, encoding: string) {
    this.#backlog = backlog;
    this.#decoder = decoderFor(encoding);
  }

  get length(): number {
    return this.#earlier.length + this.#text.length - this.#position;
  }

  /** Whether another chunk might not fit in a string. */
  get isFull(): boolean {
    return this.length > MAX_TEXT_LENGTH;
  }

  /** Decodes one more chunk. One call at a time, and only when no whole line is wanted from what is here. */
  async fill(): Promise<void> {
    const chunk = await this.#backlog.next();
    this.#earlier += this.#rest();
    this.#text = chunk ? this.#decoder.write(chunk) : this.#decoder.end();
    this.#position = 0;
    this.hasEnded = chunk === undefined;
  }

  /** The next whole line without its LF or CRLF, if there is one. */
  takeLine(): string | undefined {
    const text = this.#text;
    const start = this.#position;
    const end = text.indexOf('\n', start);
    if (end < 0) return this.hasEnded && this.length > 0 ? this.takeAll() : undefined;
    this.#position = end + 1;
    if (this.#earlier === '') {
      const isCrLf = end > start && text.charCodeAt(end - 1) === CARRIAGE_RETURN;
      return unshare(text.slice(start, isCrLf ? end - 1 : end));
    }
    const line = this.#earlier + unshare(text.slice(start, end));
    this.#earlier = '';
    return line.endsWith('\r') ? line.slice(0, -1) : line;
  }

  /** At most `count` code points, if there are any. */
  take(count: number): string | undefined {
    if (this.length === 0) return undefined;
    if (count >= this.length) return this.takeAll();
    if (this.#earlier !== '') this.#text = this.takeAll();
    const text = this.#text;
    const start = this.#position;
    let end = start;
    for (let taken = 0; taken < count && end < text.length; taken++)
      end += text.codePointAt(end)! > 0xffff ? 2 : 1;
    this.#position = end;
    return unshare(text.slice(start, end));
  }

  takeAll(): string {
    const all = this.#earlier + this.#rest();
    this.#earlier = this.#text = '';
    this.#position = 0;
    return all;
  }

  #rest(): string {
    return this.#position === 0 ? this.#text : unshare(this.#text.slice(this.#position));
  }
}
