/// <reference lib="esnext.disposable" preserve="true" />
// The kernel holds the lock, and drops it with its holder. proper-lockfile judges a holder by the age of a file, so a
// stopped one loses its lock, and two waiters that find it old can both take it.
import { sleep, withTimeout } from '@dross/core-types/async';
import {
  cancelledBy,
  checkOptions,
  checkSignal,
  DrossError,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { basename } from 'node:path';
import { followLinks } from '../disk/links.js';
import { probe } from '../disk/probe.js';
import { run, type Steps, wait } from '../disk/steps.js';
import { realpath } from '../disk/system.js';
import { claimFile } from './claim-file.js';
import { claimSocket } from './claim-socket.js';

/** Options of `Files.lock`. */
export interface LockOptions {
  /**
   * How long to wait for another holder before failing with `timed_out`, such as `5000`, `'5s'` or `{ seconds: 5 }`.
   * 0 tries once. The default is for ever.
   */
  readonly timeout?: Timeout | undefined;
  /** Ends the wait with `cancelled`. It does not release a lock that is held. */
  readonly signal?: AbortSignal | undefined;
}

/** A lock that is held. It does not keep the program alive, and ends with its thread at the latest. */
export interface FileLock extends AsyncDisposable {
  /** Frees the lock. Further calls do nothing. */
  release(): Promise<void>;
}

interface Patience {
  readonly timeout: number;
  readonly deadline: number;
  readonly signal: AbortSignal | undefined;
}

const LONGEST_PAUSE = 50;

export function* acquire(path: string, options: LockOptions = {}): Steps<FileLock> {
  checkOptions(options, ['timeout', 'signal']);
  const { timeout: limit = Infinity, signal } = options;
  const timeout = toMilliseconds(limit);
  const patience = { timeout, deadline: performance.now() + timeout, signal: checkSignal(signal) };
  const entry = yield* entryOf(path);
  return yield* wait(() => hold(entry, patience));
}

/** The one spelling of `path`, whether or not anything is there. */
function* entryOf(path: string): Steps<string> {
  const isShortName = process.platform === 'win32' && /~\d/.test(basename(path));
  const found = yield* probe(path);
  if (found?.isDirectory() || (found && isShortName)) return yield* realpath(path);
  return yield* followLinks(path.replace(process.platform === 'win32' ? /[/\\]+$/ : /\/+$/, ''));
}

/** For each entry, this thread's holder and then its waiters, so that only the first of them asks the system. */
const queues = new Map<string, Set<() => void>>();

async function hold(entry: string, { timeout, deadline, signal }: Patience): Promise<FileLock> {
  const queue = queues.get(entry) ?? new Set();
  queues.set(entry, queue);
  let place!: () => void;
  const turn = new Promise<void>((resolve) => (place = resolve));
  const first = (): (() => void) | undefined => queue.values().next().value;
  const leave = (): void => {
    queue.delete(place);
    if (queue.size === 0) queues.delete(entry);
    else first()!();
  };
  queue.add(place);
  const claim = ['linux', 'android'].includes(process.platform) ? claimSocket : claimFile;
  try {
    for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
      if (signal?.aborted) throw cancelledBy(signal, 'The wait');
      const free = first() === place ? await run(claim(entry)) : undefined;
      if (free !== undefined) return heldUntil(free, leave);
      const remaining = deadline - performance.now();
      if (remaining <= 0) throw timedOut(timeout);
      // Chance keeps waiters from asking in step.
      const waiting =
        first() === place
          ? sleep(Math.min(remaining, pause * (0.5 + Math.random())), { signal })
          : withTimeout(remaining, () => turn, { signal });
      // The next round reports an abort or the deadline, in the lock's own words.
      await waiting.catch(() => undefined);
    }
  } catch (error) {
    leave();
    throw error;
  }
}

function heldUntil(free: Steps<void>, leave: () => void): FileLock {
  let released: Promise<void> | undefined;
  const release = (): Promise<void> => (released ??= run(free).finally(leave));
  return { release, [Symbol.asyncDispose]: release };
}

function timedOut(timeout: number): DrossError {
  const waited = timeout > 0 ? ` after ${timeout} ms` : '';
  return new DrossError(
    'timed_out',
    `It is still locked${waited}, by another process or thread or by an earlier call in this one`,
  );
}
