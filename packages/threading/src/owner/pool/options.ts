/// <reference types="node" preserve="true" />
import {
  checkFunction,
  checkInteger,
  checkOptions,
  DrossError,
  invalid,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { availableParallelism } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';
import { countFrom } from '../../both/arguments/count.js';
import { signalOf, type WaitOptions } from '../../both/arguments/wait-options.js';
import { encode } from '../../both/codec/encode.js';
import { keep, NOTHING } from '../../both/codec/message.js';
import { inThisContext } from '../../both/event-loop/async-context.js';
import type { Work } from '../../both/work/work.js';
import type { Setup } from '../scheduler/pool-thread.js';
import type { Limits } from '../scheduler/thread-scaler.js';
import { definitionOf } from './definition.js';

/** Options of the {@link ThreadPool} constructor. */
export interface ThreadPoolOptions {
  /** Threads that are started at once and never retire. The default is 0. */
  readonly minThreads?: number | undefined;
  /**
   * The most items that run at once. The pool goes beyond one thread for each core only while some are blocked.
   * The default is the largest of 16, twice the cores and `minThreads`.
   */
  readonly maxThreads?: number | undefined;
  /** The most items that may wait for a thread. The default is no limit. `map` has its own bound instead. */
  readonly maxQueue?: number | undefined;
  /** How long a thread above the minimum stays without work. The default is 10 seconds. */
  readonly idleTimeout?: Timeout | undefined;
  /**
   * The memory and stack of each thread, as for Node's `Worker`. If the old generation is limited, the young one is
   * 24 MB by default. V8's flags, such as `--max-old-space-size`, override these, and a process warning says so.
   */
  readonly resourceLimits?: ResourceLimits | undefined;
  /**
   * Work that each thread runs once, before its first item. Its result stays there, as `context.local`. If it
   * fails, the items that wait for a thread fail with its error, and only new work makes the pool try again. A setup
   * that nobody waits for any more is ended by force, and the next one is given at least twice as long.
   */
  readonly setup?: Work<never, unknown> | undefined;
  /** The state of `setup`. It is copied when the pool is made. */
  readonly setupState?: unknown;
}

/** Options of {@link ThreadPool.run}. */
export interface RunOptions<Progress = unknown> extends WaitOptions {
  /** Rejects with `timed_out` this long after the item starts. Queueing and importing the work do not count. */
  readonly timeout?: Timeout | undefined;
  /** Objects in `state` to move instead of copying: ArrayBuffers, ports and so on. They are detached at once. */
  readonly transfer?: readonly object[] | undefined;
  /** Gets what the work passes to `context.report`. If it throws, the item is cancelled and rejects with that. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Options of {@link ThreadPool.stream}. The `timeout` is for the whole stream, pauses included. */
export interface StreamOptions<Progress = unknown> extends RunOptions<Progress> {
  /** The most values that the work has yielded and the loop has not taken. The default is 32. */
  readonly buffer?: number | undefined;
}

/** Options of {@link ThreadPool.map}. */
export interface MapOptions<State = unknown, Progress = unknown> extends WaitOptions {
  /** The most items that have been read and not yet yielded. The default is the larger of 32 and twice the maximum of threads. */
  readonly concurrency?: number | undefined;
  /** The time allowed to each item, from its start. */
  readonly timeout?: Timeout | undefined;
  /** Lists the objects in an item that are to be moved instead of copied. */
  readonly transfer?: ((item: State) => readonly object[]) | undefined;
  /** Gets what the work passes to `context.report`, and the position of its item. */
  readonly onProgress?: ((progress: Progress, index: number) => void) | undefined;
}

export interface PoolSettings {
  readonly workers: Limits;
  readonly callbacks: Limits;
  readonly maxQueue: number;
  readonly idleTimeout: number;
  readonly resourceLimits: ResourceLimits | undefined;
  readonly setup: Setup | undefined;
}

export function settingsOf(options: ThreadPoolOptions): PoolSettings {
  checkOptions(options, [
    'minThreads',
    'maxThreads',
    'maxQueue',
    'idleTimeout',
    'resourceLimits',
    'setup',
    'setupState',
  ]);
  const { minThreads = 0, maxThreads, maxQueue = Infinity, idleTimeout = 10_000, resourceLimits } = options;
  const usual = Math.max(16, 2 * availableParallelism());
  const max = maxThreads === undefined ? undefined : checkInteger('maxThreads', maxThreads, countFrom(1));
  const min = checkInteger('minThreads', minThreads, countFrom(0, max));
  return {
    workers: { min, max: max ?? Math.max(usual, min) },
    callbacks: { min: 0, max: usual },
    maxQueue: maxQueue === Infinity ? maxQueue : checkInteger('maxQueue', maxQueue, countFrom(0)),
    idleTimeout: toMilliseconds(idleTimeout, 'idleTimeout'),
    resourceLimits: resourceLimits === undefined ? undefined : checkResourceLimits(resourceLimits),
    setup: setupOf(options),
  };
}

function setupOf({ setup, setupState }: ThreadPoolOptions): Setup | undefined {
  if (setup === undefined) {
    if (setupState === undefined) return undefined;
    throw new DrossError('invalid_argument', 'setupState is the state of setup, but the pool has no setup');
  }
  // What was moved to one thread would be missing from the next.
  return {
    work: definitionOf(setup),
    state: { ...keep(encode(setupState, 'setupState')), transfer: NOTHING },
  };
}

const RESOURCES = [
  'maxOldGenerationSizeMb',
  'maxYoungGenerationSizeMb',
  'codeRangeSizeMb',
  'stackSizeMb',
] as const;

/**
 * Megabytes. A thread that reaches its limit gets little room in which to stop. With Node 24's larger default, one
 * collection moves more than that into the old generation, and the whole process aborts.
 */
const SAFE_YOUNG_GENERATION = 24;

/** Node ignores a limit that it does not understand, which would leave the threads with none. */
function checkResourceLimits(limits: ResourceLimits): ResourceLimits {
  checkOptions(limits, RESOURCES);
  const checked: ResourceLimits = {};
  for (const name of RESOURCES) {
    const size: unknown = limits[name];
    if (size === undefined) continue;
    if (typeof size === 'number' && size > 0) checked[name] = size;
    else throw invalid(`resourceLimits.${name} must be a positive number`, size);
  }
  if (checked.maxOldGenerationSizeMb !== undefined)
    checked.maxYoungGenerationSizeMb ??= SAFE_YOUNG_GENERATION;
  return checked;
}

/** {@link RunOptions}, checked. */
export interface RunSettings {
  readonly signal: AbortSignal | undefined;
  readonly timeout: number;
  readonly transfer: readonly unknown[] | undefined;
  readonly onProgress: ((progress: unknown) => void) | undefined;
}

export const RUN_OPTIONS = ['signal', 'timeout', 'transfer', 'onProgress'];

export function runSettingsOf(options: RunOptions<never>, known = RUN_OPTIONS): RunSettings {
  const signal = signalOf(options, known);
  const { timeout = Infinity, transfer, onProgress } = options;
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  checkTransfer(transfer);
  return {
    signal,
    timeout: toMilliseconds(timeout),
    transfer,
    onProgress: onProgress && inThisContext(onProgress as (progress: unknown) => void),
  };
}

export function checkTransfer(transfer: readonly object[] | undefined): readonly object[] | undefined {
  if (transfer !== undefined && !Array.isArray(transfer))
    throw invalid('transfer must be an array', transfer);
  return transfer;
}

/** The interval of a registered wait or a timer, for which -1 means never. */
export function intervalOf(interval: Timeout, name: string): number {
  const milliseconds = toMilliseconds(interval, name);
  if (milliseconds === -1) return Infinity;
  if (milliseconds >= 0) return milliseconds;
  throw new DrossError(
    'out_of_range',
    `${name} must be 0 ms or more, or -1 for never, but got ${milliseconds} ms`,
  );
}
