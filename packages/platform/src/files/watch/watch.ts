import { DrossError, onAbort, systemCodeOf } from '@dross/core-types/protocol';
import type { Stats } from 'node:fs';
import { toFileError } from '../../disk/failure.js';
import { pathText } from '../../disk/path-text.js';
import { perform } from '../../disk/perform.js';
import { run, tolerate } from '../../disk/steps.js';
import { lstat } from '../../disk/system.js';
import { Path } from '../../path/path.js';
import { Changes } from './changes.js';
import { Observer } from './observer.js';
import { type Plan, planWatch } from './plan.js';
import type { WatchEvent, WatchOptions } from './types.js';

/** Windows answers `EPERM` for a file that is being removed. */
const GONE = ['ENOENT', 'ENOTDIR', 'ELOOP', 'EPERM'];

const LIMITS: Readonly<Record<string, string>> = {
  ENOSPC: 'raise fs.inotify.max_user_watches with sysctl',
  EMFILE: 'raise the limit with ulimit -n, and on Linux fs.inotify.max_user_instances with sysctl',
};

export function watch(directory: unknown, options?: WatchOptions): AsyncIterableIterator<WatchEvent> {
  const left = new AbortController();
  const events = eventsOf(directory, options, Date.now(), left.signal);
  return {
    next: () => events.next(),
    return() {
      // A generator's own `return` would wait for the next event.
      left.abort();
      return events.return();
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

async function* eventsOf(
  directory: unknown,
  options: WatchOptions | undefined,
  since: number,
  left: AbortSignal,
): AsyncGenerator<WatchEvent, void, undefined> {
  const plan = (await perform('watch', directory, planWatch, options)).unwrap();
  const signals = [plan.signal, left];
  if (signals.some((signal) => signal?.aborted)) return;
  const running = new Watch(plan, since);
  const listeners = signals.map((signal) => onAbort(signal, () => void running.end()));
  try {
    for (let event; (event = await running.next());) yield event;
  } catch (error) {
    throw toFileError(asLimit(error), 'watch', pathText(directory));
  } finally {
    for (const stopListening of listeners) stopListening();
    await running.end();
  }
}

/** Linux calls its limit on watches a full disk. */
function asLimit(cause: unknown): unknown {
  const remedy = LIMITS[systemCodeOf(cause) ?? ''];
  if (remedy === undefined) return cause;
  const message = `The system has run out of watches. Leave out large directories with ignore, or ${remedy}`;
  return new DrossError('limit_exceeded', message, { cause });
}

/** Takes what an `Observer` sees to `Changes`, and what has settled there to the loop. */
class Watch {
  readonly #plan: Plan;
  readonly #changes: Changes;
  readonly #observer: Observer;
  #failure: { readonly error: unknown } | undefined;
  #ending: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(plan: Plan, since: number) {
    const changes = new Changes(plan.settle, () => this.#wake?.());
    // Reading a tree takes time, and what happened in it since the call is news. `Date.now` rounds down.
    const isRecent = (time: number): boolean => time >= since + 1 && time < Date.now() + 1;
    const noteFirst = (path: string, stats: Stats): void => {
      if (changes.has(path)) return;
      if (!isRecent(stats.ctimeMs)) changes.assume(path, stats);
      else if (stats.birthtimeMs > 0 && !isRecent(stats.birthtimeMs)) changes.assume(path);
    };
    this.#plan = plan;
    this.#changes = changes;
    this.#observer = new Observer(plan.library, plan.directory, {
      wants: plan.wants,
      onFile: (path, stats, isFirstLook) => {
        if (stats && isFirstLook && !plan.existing) noteFirst(path, stats);
        changes.note(path, stats);
      },
      onTouch: (path) => changes.doubt(path),
      onReread: () => changes.doubtAll(),
      onError: (error) => {
        this.#failure ??= { error };
        void this.end();
      },
    });
  }

  /** `undefined` once it has ended. */
  async next(): Promise<WatchEvent | undefined> {
    while (this.#ending === undefined) {
      const path = this.#changes.next();
      if (path === undefined) {
        await new Promise<void>((resolve) => (this.#wake = resolve));
        continue;
      }
      const kind = this.#changes.confirm(path, await run(tolerate(lstat(path), GONE)));
      if (kind !== undefined) return { kind, path: Path.from(this.#plan.shown(path)) };
    }
    if (this.#failure) throw this.#failure.error;
    return undefined;
  }

  end(): Promise<void> {
    this.#ending ??= this.#observer.close();
    this.#changes.clear();
    this.#wake?.();
    return this.#ending;
  }
}
