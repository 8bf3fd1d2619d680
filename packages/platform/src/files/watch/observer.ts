// chokidar goes deaf in a directory that takes the place of a file or of another directory, and Node drops the notice
// that the kernel's queue has overflowed. This looks out for both, and then starts chokidar afresh.
import { startTimer } from '@dross/core-types/protocol';
import type { FSWatcher, watch } from 'chokidar';
import type { Stats } from 'node:fs';
import { join, sep } from 'node:path';
import { setImmediate } from 'node:timers';
import { probe } from '../../disk/probe.js';
import { run, type Steps, tolerate } from '../../disk/steps.js';
import { lstat, realpath } from '../../disk/system.js';
import { together } from '../../disk/together.js';
import type { PathTest } from '../glob/matchers.js';

/** Whom an `Observer` tells. Paths start with its directory, also where that is a link. */
export interface Listener {
  readonly wants: PathTest;
  /** A file is in this state, or gone. `isFirstLook` holds until the tree has been read once. */
  onFile(path: string, stats: Stats | undefined, isFirstLook: boolean): void;
  /** Something has happened to this path, which chokidar may think too small to report. */
  onTouch(path: string): void;
  /** The tree was read afresh, and a file may have gone while nobody looked. */
  onReread(): void;
  onError(error: unknown): void;
}

const CHECK_EVERY = 250;
/** Half of Linux's queue. So many events in one turn of the event loop may be what is left of more. */
const FLOOD = 8192;

/** A new directory often gets the number of one that was just removed. */
const identityOf = (stats: Stats | undefined): string | undefined =>
  stats?.isDirectory() ? `${stats.dev} ${stats.ino} ${stats.birthtimeMs}` : undefined;

/** chokidar's watchers share their handles, and a dead one is dropped only when all have let go. */
const observers = new Set<Observer>();
let restarting = Promise.resolve();

/** Keeps a chokidar watcher on whatever directory has a given path. */
export class Observer {
  readonly #watch: typeof watch;
  readonly #directory: string;
  readonly #listener: Listener;
  /** All that chokidar has found, by real path, with the identity of each directory. */
  readonly #known = new Map<string, string | undefined>();
  /** The real paths that were made, removed or renamed since the last check. */
  readonly #renamed = new Set<string>();
  /** The directories that chokidar has dropped since then. It may confuse a successor with one of them. */
  readonly #removed = new Set<string>();
  #watcher: FSWatcher | undefined;
  #identity: string | undefined;
  #isFirstLook = true;
  #isRestarted = false;
  #isReading = false;
  #eventsInTurn = 0;
  #isSuspect = false;
  #stopTimer: (() => void) | undefined;

  constructor(library: typeof watch, directory: string, listener: Listener) {
    this.#watch = library;
    this.#directory = directory;
    this.#listener = listener;
    observers.add(this);
    restarting = restarting.then(() => this.#open());
  }

  async close(): Promise<void> {
    observers.delete(this);
    await this.#release();
  }

  static #restartAll(): void {
    restarting = restarting.then(async () => {
      const all = [...observers].filter((each) => each.#stopTimer !== undefined);
      await Promise.allSettled(all.map((each) => each.#release()));
      for (const each of all) each.#isRestarted = true;
      await Promise.all(all.map((each) => each.#open()));
    });
  }

  async #open(): Promise<void> {
    try {
      const root = await run(tolerate(realpath(this.#directory)));
      this.#identity = root && identityOf(await run(probe(root)));
      if (!observers.has(this)) return;
      if (root && this.#identity) this.#watcher = this.#subscribe(root);
      else this.#finishReading();
      this.#checkLater();
    } catch (error) {
      this.#listener.onError(error);
    }
  }

  async #release(): Promise<void> {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#isSuspect = false;
    this.#known.clear();
    this.#renamed.clear();
    this.#removed.clear();
    await this.#watcher?.close();
  }

  #subscribe(root: string): FSWatcher {
    this.#isReading = true;
    const listener = this.#listener;
    const prefix = join(root, sep);
    // While the directory is missing, chokidar looks at those above it.
    const shown = (real: string): string | undefined =>
      real.startsWith(prefix) ? join(this.#directory, real.slice(prefix.length)) : undefined;
    const ignored = (real: string, stats?: Stats): boolean => {
      const path = stats?.isDirectory() ? shown(join(real)) : undefined;
      return path !== undefined && !listener.wants(path, true);
    };
    // On Windows, a directory that is being removed refuses access.
    const ignorePermissionErrors = process.platform === 'win32';
    return this.#watch(root, { ignored, ignorePermissionErrors, atomic: false, followSymlinks: false })
      .on('all', (event, real, stats) => {
        const path = shown(real);
        if (path === undefined) return;
        if (event.startsWith('unlink')) this.#known.delete(real);
        else if (event !== 'change') this.#known.set(real, identityOf(stats));
        // What was found late may have been replaced since.
        if (event.startsWith('add') && !this.#isReading) this.#renamed.add(real);
        if (event === 'unlinkDir') this.#removed.add(real);
        else if (event.startsWith('add') && this.#removed.has(real)) this.#isSuspect = true;
        if (!event.endsWith('Dir') && listener.wants(path, false))
          listener.onFile(path, stats, this.#isFirstLook);
      })
      .on('raw', (event, name: string | null, details) => {
        this.#countEvent();
        const real = join((details as { watchedPath?: string }).watchedPath ?? root, name ?? '');
        const path = shown(real);
        if (path === undefined) return;
        if (event === 'rename') this.#renamed.add(real);
        listener.onTouch(path);
      })
      .on('ready', () => this.#finishReading())
      .on('error', (error) => {
        // chokidar means to drop these, but in jest's sandbox it does not know Node's errors.
        if (!/^Error: ENO(?:ENT|TDIR):/.test((error as Error).message)) listener.onError(error);
      });
  }

  #finishReading(): void {
    if (this.#isRestarted) this.#listener.onReread();
    this.#isFirstLook = this.#isReading = false;
  }

  #countEvent(): void {
    if (this.#eventsInTurn++ === 0) setImmediate(() => (this.#eventsInTurn = 0));
    if (this.#eventsInTurn === FLOOD) this.#isSuspect = true;
  }

  #checkLater(): void {
    const stopTimer = startTimer(CHECK_EVERY, () => {
      void run(this.#mayBeDeaf()).then((mayBeDeaf) => {
        if (this.#stopTimer !== stopTimer) return;
        if (mayBeDeaf) Observer.#restartAll();
        else this.#checkLater();
      });
    });
    this.#stopTimer = stopTimer;
  }

  *#mayBeDeaf(): Steps<boolean> {
    if (this.#isSuspect || identityOf(yield* probe(this.#directory)) !== this.#identity) return true;
    if (this.#isReading) return false;
    const paths = [...this.#renamed].filter((path) => this.#known.has(path));
    this.#renamed.clear();
    this.#removed.clear();
    const found = yield* together(paths, (path) => tolerate(lstat(path)));
    return paths.some(
      (path, index) =>
        found[index] && this.#known.has(path) && identityOf(found[index]) !== this.#known.get(path),
    );
  }
}
