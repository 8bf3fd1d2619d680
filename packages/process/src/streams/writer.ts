import { DrossError, invalid } from '@dross/core-types/protocol';
import type { Writable } from 'node:stream';
import { encode } from './encoding.js';

/** A child's redirected input. Writes arrive in order, awaited or not; awaiting them keeps memory flat. */
export interface ProcessWriter {
  /**
   * Sends text or bytes. Resolves to true once the system has taken them, and to false if the child has gone or
   * closed its input. Leave the bytes unchanged until then.
   */
  write(data: string | Uint8Array): Promise<boolean>;
  /** Sends text and the system's line ending. */
  writeLine(text?: string): Promise<boolean>;
  /** Ends the input after what has been written. Many programs do not exit before that. */
  close(): Promise<void>;
}

export class Writer implements ProcessWriter {
  readonly #stream: Writable;
  readonly #encoding: string;
  #closing: Promise<void> | undefined;

  constructor(stream: Writable, encoding: string) {
    // Each write learns of a failure through its callback.
    this.#stream = stream.on('error', () => undefined);
    this.#encoding = encoding;
  }

  /** Whether a write is waiting for the child to read. */
  get isBlocked(): boolean {
    return !this.#stream.destroyed && this.#stream.writableLength > 0;
  }

  write(data: string | Uint8Array): Promise<boolean> {
    return new Promise((resolve) => {
      if (this.#closing) {
        throw new DrossError(
          'invalid_operation',
          'Cannot write to standardInput after close(). Close it last',
        );
      }
      const stream = this.#stream;
      // Node reports success for a write that was cut short by the child's exit.
      stream.write(encode('The data', data, this.#encoding), (error) => resolve(!error && !stream.destroyed));
    });
  }

  writeLine(text = ''): Promise<boolean> {
    if (typeof text !== 'string') return Promise.reject(invalid('A line must be a string', text));
    return this.write(text + (process.platform === 'win32' ? '\r\n' : '\n'));
  }

  close(): Promise<void> {
    return (this.#closing ??= new Promise((resolve) => {
      if (this.#stream.destroyed) resolve();
      else this.#stream.once('close', () => resolve()).end(() => resolve());
    }));
  }
}
