/// <reference types="node" preserve="true" />
import { DrossError, invalid } from '@dross/core-types/protocol';
import type { Writable } from 'node:stream';
import { encode, type InputContent } from './encoding.js';

/** A child's redirected input. Writes arrive in order, awaited or not; awaiting them keeps memory flat. */
export interface ProcessWriter {
  /**
   * Sends text or bytes. Resolves to true once the system has taken them, and to false if the child has gone or
   * closed its input. Leave the bytes unchanged until then.
   */
  write(data: InputContent): Promise<boolean>;
  /** Sends text and the system's line ending. */
  writeLine(text?: string): Promise<boolean>;
  /** Ends the input after what has been written. Many programs do not exit before that. */
  close(): Promise<void>;
  /**
   * This input as a Node stream. Ending it closes the input, and destroying it does not, so that the child cannot take
   * a part for the whole. A write that the child does not take is an `io_error`.
   */
  toWritable(): Writable;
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

  write(data: InputContent): Promise<boolean> {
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

  toWritable(): Writable {
    // An import would slow the start of every program that imports this package.
    const { Writable } = process.getBuiltinModule('node:stream');
    return new Writable({
      decodeStrings: false,
      write: (chunk: string | Buffer, encoding, done) => {
        // Text is in the child's encoding, unless the write names another, such as hex.
        const isNamed = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding);
        this.write(isNamed ? Buffer.from(chunk, encoding) : chunk).then(
          (wasTaken) => done(wasTaken ? null : notTaken()),
          done,
        );
      },
      final: (done) => void this.close().then(() => done()),
    });
  }

  close(): Promise<void> {
    return (this.#closing ??= new Promise((resolve) => {
      if (this.#stream.destroyed) resolve();
      else this.#stream.once('close', () => resolve()).end(() => resolve());
    }));
  }
}

function notTaken(): DrossError {
  return new DrossError('io_error', 'Cannot write to standardInput: the child has gone or closed its input');
}
