import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHUNK_SIZE = 64 * 1024;

/** Closes the file of output that was dropped unread. */
let abandoned: FinalizationRegistry<number> | undefined;

/**
 * A queue of bytes on disk. The file loses its name as soon as it is open, so no other program finds it, and the
 * system frees it however this one ends.
 */
export class SpillFile {
  readonly #descriptor: number;
  #written = 0;
  #read = 0;

  constructor() {
    const path = join(tmpdir(), `dross-output-${crypto.randomUUID()}`);
    this.#descriptor = openSync(path, 'wx+', 0o600);
    abandoned ??= new FinalizationRegistry(closeSync);
    abandoned.register(this, this.#descriptor, this);
    unlinkSync(path);
  }

  get isBeingRead(): boolean {
    return this.#read > 0;
  }

  get isExhausted(): boolean {
    return this.#read === this.#written;
  }

  /** Adds the whole chunk, or throws and adds nothing. */
  append(chunk: Buffer): void {
    for (let done = 0; done < chunk.length;) {
      done += writeSync(this.#descriptor, chunk, done, chunk.length - done, this.#written + done);
    }
    this.#written += chunk.length;
  }

  take(): Buffer {
    const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_SIZE, this.#written - this.#read));
    const length = readSync(this.#descriptor, chunk, 0, chunk.length, this.#read);
    this.#read += length;
    return chunk.subarray(0, length);
  }

  close(): void {
    abandoned?.unregister(this);
    closeSync(this.#descriptor);
  }
}
