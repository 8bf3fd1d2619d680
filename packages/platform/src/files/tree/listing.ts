import fs, { type Dirent } from 'node:fs';
import { sep } from 'node:path';
import type { FileError } from '../../disk/failure.js';
import { perform } from '../../disk/perform.js';
import { entriesOf, type Entry, kindOf } from '../../disk/entries.js';

/** One directory of a walk: what it holds, once that is read, and how far the walk has come in it. */
export class Listing {
  state: 'unread' | 'reading' | 'read' = 'unread';
  error: FileError | undefined;
  /** Sorted, and the next one last. */
  entries: Entry[] = [];
  /** One for each directory among the entries that a path can name, in the same order. */
  readonly below: Listing[] = [];
  #onRead: (() => void) | undefined;

  /** `prefix` stands before the name in the path of each entry. */
  constructor(
    readonly path: string,
    readonly prefix: string,
  ) {}

  /** Starts to read it, unless that has been done. */
  start(): void {
    if (this.state !== 'unread') return;
    this.state = 'reading';
    // Steps cost a good part of what reading a small directory does, so they are kept for failures and odd names.
    try {
      fs.readdir(this.path, { withFileTypes: true }, (error, found) => {
        if (error || found.some(mayNotBeText)) void this.#readInSteps();
        else this.#fill(found.map((entry) => ({ name: entry.name, kind: kindOf(entry) })));
      });
    } catch {
      void this.#readInSteps();
    }
  }

  /** For one caller, while it is being read. */
  whenRead(): Promise<void> {
    return new Promise((resolve) => (this.#onRead = resolve));
  }

  async #readInSteps(): Promise<void> {
    const read = await perform('walk', this.path, entriesOf);
    if (!read.ok) this.error = read.error;
    this.#fill(read.valueOr([]));
  }

  #fill(entries: Entry[]): void {
    if (!isSorted(entries)) entries.sort((a, b) => (String(a.name) < String(b.name) ? -1 : 1));
    this.entries = entries.reverse();
    for (const { name, kind } of entries) {
      if (kind !== 'directory' || typeof name !== 'string') continue;
      const path = this.prefix + name;
      this.below.push(new Listing(path, path + sep));
    }
    this.state = 'read';
    this.#onRead?.();
  }
}

function mayNotBeText({ name }: Dirent): boolean {
  return name.includes('\uFFFD');
}

/** On Unix, Node sorts names by their bytes, which is nearly always the same order. */
function isSorted(entries: readonly Entry[]): boolean {
  let previous = '';
  for (const { name } of entries) {
    if (typeof name !== 'string' || name < previous) return false;
    previous = name;
  }
  return true;
}
