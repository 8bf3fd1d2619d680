// Writes to one path from one thread take turns, so that the last call is the one that stays. A write from a stream
// keeps its turn until the stream ends. If the stream in turn waits for a later write, that one has to be refused.
import { DrossError } from '@dross/core-types/protocol';
import { resolve } from 'node:path';
import { unlessCancelled } from '../disk/cancel.js';
import { step, type Steps } from '../disk/steps.js';
import type { Source } from './source.js';
import { callingSources } from './source-context.js';

interface Turn {
  /** Settles when this write and all before it have ended. */
  readonly ended: Promise<void>;
  /** The streams of those among them that have not ended. */
  readonly sources: Set<Source>;
}

const STALL_MS = 1000;

/** For each path that is being written, the latest write. */
const latestTurns = new Map<string, Turn>();
/** For each write that waits behind a stream, the function that refuses it. */
const refusals = new Set<() => void>();
/** Those that were found to wait for their own file once. They need not stall again to show it. */
const circular = new WeakSet<Source>();

/** Runs `steps` after this thread's earlier writes to the same path. */
export function* inTurn(
  path: string,
  steps: Steps<void>,
  signal?: AbortSignal,
  source?: Source,
): Steps<void> {
  const key = resolve(path);
  let finish: (() => void) | undefined;
  const join = async (): Promise<void> => {
    const previous = latestTurns.get(key);
    const sources = previous?.sources ?? new Set<Source>();
    const earlier = [...sources];
    // A write that is cancelled while it waits must not let later ones pass those before it.
    const ended = new Promise<void>((resolve) => (finish = resolve))
      .then(() => {
        if (source) sources.delete(source);
        return previous?.ended;
      })
      .then(() => {
        if (latestTurns.get(key)?.ended === ended) latestTurns.delete(key);
      });
    latestTurns.set(key, { ended, sources });
    if (source?.isAsync) sources.add(source);
    source?.start();
    if (previous === undefined) return;
    const ready = unlessCancelled(previous.ended, signal);
    await (earlier.length === 0 ? ready : unlessStuck(ready, earlier));
  };
  try {
    yield* step({ async: join, sync: () => source?.refuseAsync() });
    yield* steps;
  } finally {
    finish?.();
  }
}

/**
 * Refuses to wait for a stream that made this call and then stalls, or for any stream once the program has nothing
 * else to do. A stream that makes the call and goes on without waiting for it is no obstacle.
 */
async function unlessStuck(ready: Promise<void>, earlier: readonly Source[]): Promise<void> {
  const calling = callingSources();
  const caller = earlier.find((source) => calling.includes(source));
  if (caller && circular.has(caller)) {
    ready.catch(() => undefined);
    throw stuck();
  }
  let refuse!: () => void;
  const refused = new Promise<never>((_, reject) => (refuse = () => reject(stuck())));
  const timer = caller && onStall(caller, refuse);
  if (refusals.size === 0) process.on('beforeExit', refuseFirst);
  refusals.add(refuse);
  try {
    await Promise.race([ready, refused]);
  } finally {
    clearInterval(timer);
    refusals.delete(refuse);
    if (refusals.size === 0) process.off('beforeExit', refuseFirst);
  }
}

function onStall(source: Source, refuse: () => void): NodeJS.Timeout {
  let seen = source.awaitedChunk;
  return setInterval(() => {
    const awaited = source.awaitedChunk;
    if (awaited !== undefined && awaited === seen) {
      circular.add(source);
      refuse();
    }
    seen = awaited;
  }, STALL_MS);
}

/** One at a time, since that may free the others. The immediate makes Node ask again if it does not. */
function refuseFirst(): void {
  const [first] = refusals;
  setImmediate(first!);
}

function stuck(): DrossError {
  return new DrossError(
    'invalid_operation',
    'An earlier write to this path is waiting for its source, which seems to wait for this call. ' +
      'Write to another file, or wait until the earlier write has ended',
  );
}
