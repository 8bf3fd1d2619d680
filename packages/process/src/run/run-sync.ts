import { ok, type Result } from '@dross/core-types/protocol';
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { invocationOf } from '../launch/invocation.js';
import { refusalToStart, startError } from '../launch/start-error.js';
import { type Command, commandFrom } from '../options/settings.js';
import type { RunOptions } from '../options/types.js';
import { since } from '../tree/clock.js';
import { Ending, finishSync } from '../tree/ending.js';
import { openLastPid } from '../tree/last-pid.js';
import { guardSurvivors, stopListeningIfIdle } from '../tree/parent-exit.js';
import { Tree } from '../tree/tree.js';
import { Capture } from './capture.js';
import { type Job, jobFrom } from './job.js';
import {
  failure,
  type FailureCode,
  failureToStart,
  nameOf,
  type RunError,
  type RunOutput,
} from './outcome.js';

type Spawned = SpawnSyncReturns<Buffer | null>;

/**
 * {@link run}, blocking. It promises less: a descendant that holds the output open delays the result, `timeout`
 * ends the child by force at once, and `signal` is looked at only before the start.
 */
export function runSync(
  file: string,
  args?: readonly string[],
  options?: RunOptions,
): Result<RunOutput, RunError> {
  const command = commandFrom(file, args);
  const job = jobFrom(options);
  const refusal = refusalToStart(command, job);
  if (refusal) return failureToStart(refusal);

  const tree = new Tree(job.forceAfter);
  let spawned;
  try {
    spawned = spawnAndWait(command, job, tree.marker);
  } catch (cause) {
    return failureToStart(startError(cause, command, job));
  }
  const elapsed = since(tree.created);
  const interruption = interruptionBy(spawned.error);
  tree.plant(spawned.pid, () => false);
  if (interruption) finishSync([new Ending(tree, { signal: 'SIGTERM', forceAfter: job.forceAfter })]);
  else if (!job.detached) {
    openLastPid();
    guardSurvivors([tree]);
    stopListeningIfIdle();
  }

  const capture = new Capture(job);
  const [stderr, stdout] = [textOf(spawned.stderr, capture), textOf(spawned.stdout, capture)];
  if (!interruption && spawned.status === 0) return ok({ stdout, stderr, exitCode: 0, elapsed });
  // Node gives a real-time signal an empty name.
  const exitSignal = spawned.signal?.length ? spawned.signal : undefined;
  const exit = { exitCode: spawned.status ?? undefined, exitSignal };
  const culprit = { name: nameOf(file), complaint: stderr, ...exit, stdout, stderr };
  return failure(interruption ?? 'process_failed', culprit, job);
}

/** Throws only if the program did not start. Input that it never read is no failure. */
function spawnAndWait(command: Command, job: Job, marker: string): Spawned {
  const { command: file, args, options } = invocationOf(command, job, marker);
  const spawned = spawnSync(file, args, {
    ...options,
    input: job.input,
    // To Node, 0 means no limit.
    maxBuffer: Math.max(job.maxOutput, Number.MIN_VALUE),
    timeout: job.timeout > Number.MAX_SAFE_INTEGER ? undefined : Math.ceil(job.timeout),
    // There is no second chance: a child that ignored a polite signal would block this thread for ever.
    killSignal: 'SIGKILL',
  });
  if (spawned.error && !spawned.pid) throw spawned.error;
  return spawned;
}

function interruptionBy(error: NodeJS.ErrnoException | undefined): FailureCode | undefined {
  if (error?.code === 'ETIMEDOUT') return 'timed_out';
  return error?.code === 'ENOBUFS' ? 'limit_exceeded' : undefined;
}

function textOf(bytes: Buffer | null, capture: Capture): string {
  const stream = capture.stream();
  if (bytes) stream.data(bytes);
  return stream.text();
}
