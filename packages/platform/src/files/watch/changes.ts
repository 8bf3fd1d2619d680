import { startTimer } from '@dross/core-types/protocol';
import type { Stats } from 'node:fs';
import type { WatchEvent } from './types.js';

/** Stands for one state of a file, and is `undefined` where there is no file. */
type Version = string | undefined;

function versionOf(stats: Stats | undefined): Version {
  if (stats === undefined || stats.isDirectory()) return undefined;
  // Only `ctime` tells that a file was taken away and brought back.
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/**
 * How the files differ from what the loop was told. It keeps states and not events, so whatever happens to a file
 * while the loop is busy takes one entry. Paths are full.
 */
export class Changes {
  readonly #told = new Map<string, Version>();
  /** What may differ, as it was last seen. */
  readonly #seen = new Map<string, { readonly version: Version; readonly stopTimer?: () => void }>();
  /** Those of them that have settled, oldest first. */
  readonly #due = new Set<string>();
  /** The file that `next` gave, until something happens to it. */
  #inHand: string | undefined;
  readonly #settle: number;
  readonly #onDue: () => void;

  constructor(settle: number, onDue: () => void) {
    this.#settle = settle;
    this.#onDue = onDue;
  }

  has(path: string): boolean {
    return this.#told.has(path) || this.#seen.has(path);
  }

  /** Counts a file as known to the loop. Without `stats`, it is known in some earlier state. */
  assume(path: string, stats?: Stats): void {
    this.#told.set(path, versionOf(stats));
  }

  /** A file was seen in this state, or seen to be gone. If that is news, it starts to settle. */
  note(path: string, stats: Stats | undefined): void {
    const version = versionOf(stats);
    if (this.#seen.has(path) && this.#seen.get(path)!.version === version) return;
    this.#forget(path);
    if (this.#kindOf(path, version) === undefined) return;
    this.#seen.set(path, { version, stopTimer: startTimer(this.#settle, () => this.#makeDue(path)) });
  }

  /** Has a known file looked at again. */
  doubt(path: string): void {
    if (path === this.#inHand) this.#inHand = undefined;
    if (this.#seen.has(path) || !this.#told.has(path)) return;
    this.#seen.set(path, { version: this.#told.get(path) });
    this.#makeDue(path);
  }

  doubtAll(): void {
    this.#inHand = undefined;
    for (const path of this.#told.keys()) this.doubt(path);
  }

  /** The file to look at next. */
  next(): string | undefined {
    return (this.#inHand = this.#due.values().next().value);
  }

  /** What to tell the loop, given a last look at the file. One that has changed meanwhile must settle again. */
  confirm(path: string, stats: Stats | undefined): WatchEvent['kind'] | undefined {
    if (path !== this.#inHand || !this.#due.has(path)) return undefined;
    this.note(path, stats);
    if (!this.#due.has(path)) return undefined;
    const version = versionOf(stats);
    const kind = this.#kindOf(path, version);
    this.#forget(path);
    if (version === undefined) this.#told.delete(path);
    else this.#told.set(path, version);
    return kind;
  }

  clear(): void {
    for (const path of this.#seen.keys()) this.#forget(path);
    this.#told.clear();
  }

  #kindOf(path: string, version: Version): WatchEvent['kind'] | undefined {
    if (!this.#told.has(path)) return version === undefined ? undefined : 'added';
    if (version === undefined) return 'removed';
    return version === this.#told.get(path) ? undefined : 'changed';
  }

  #makeDue(path: string): void {
    this.#due.add(path);
    this.#onDue();
  }

  #forget(path: string): void {
    this.#seen.get(path)?.stopTimer?.();
    this.#seen.delete(path);
    this.#due.delete(path);
  }
}
