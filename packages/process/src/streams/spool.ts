import { SpillFile } from './spill-file.js';

const MAX_MEMORY = 4 * 2 ** 20;
/** Roughly what a Buffer costs beyond its bytes, so that a child which writes bytes singly is bounded too. */
const CHUNK_OVERHEAD = 256;

/** A queue of bytes that holds a few megabytes in memory and the rest on disk. */
export class Spool {
  /** Bytes waiting. */
  size = 0;

  #parts: (Buffer | SpillFile)[] = [];
  #memory = 0;
  #isDiskUsable = true;

  push(chunk: Buffer): void {
    this.size += chunk.length;
    if (this.#spill(chunk)) return;
    this.#parts.push(chunk);
    this.#memory += chunk.length + CHUNK_OVERHEAD;
  }

  /** The oldest chunk. The spool must not be empty. */
  take(): Buffer {
    const part = this.#parts[0]!;
    const chunk = part instanceof SpillFile ? part.take() : part;
    if (!(part instanceof SpillFile)) {
      this.#parts.shift();
      this.#memory -= chunk.length + CHUNK_OVERHEAD;
    } else if (part.isExhausted) {
      this.#parts.shift();
      part.close();
    }
    this.size -= chunk.length;
    return chunk;
  }

  clear(): void {
    for (const part of this.#parts) if (part instanceof SpillFile) part.close();
    this.#parts = [];
    this.#memory = this.size = 0;
  }

  /** A file that is being read gets no more, so that it can be freed however long the child goes on. */
  #spill(chunk: Buffer): boolean {
    const last = this.#parts.at(-1);
    let file = last instanceof SpillFile && !last.isBeingRead ? last : undefined;
    if (!this.#isDiskUsable || (file === undefined && this.#memory < MAX_MEMORY)) return false;
    try {
      file ??= new SpillFile();
      file.append(chunk);
      if (file !== last) this.#parts.push(file);
      return true;
    } catch {
      // With a full or read-only disk, memory is the only way left to lose nothing.
      if (file !== last) file?.close();
      this.#isDiskUsable = false;
      return false;
    }
  }
}
