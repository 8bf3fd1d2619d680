import { ok, type Result } from '@dross/core-types/protocol';
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { invocationOf } from '../launch/invocation.js';
import { refusalToStart, startError } from '../launch/start-error.js';
import { withWires } from '../launch/wires.js';
import { contradiction } from '../options/checks.js';
import { type Command, commandFrom } from '../options/command.js';
import type { CommandOptions, CommandValue, Program, RunOptions } from '../options/types.js';
import { since, sleepSync } from '../tree/clock.js';
import { Ending, finishSync } from '../tree/ending.js';
import { registerWithKeeper, unregisterFromKeeper } from '../tree/keeper-link.js';
import { openLastPid } from '../tree/last-pid.js';
import { guardSurvivors, stopListeningIfIdle } from '../tree/parent-exit.js';
import { Tree } from '../tree/tree.js';
import { checkCanStart } from '../wiring/start-check.js';
import { throughMergingShell } from '../wiring/merging-shell.js';
import { Wiring } from '../wiring/wiring.js';
import { atomicallySync } from './atomic.js';
import { Capture, type Captured } from './capture.js';
import { joinParts } from './input.js';
import { type Job, jobFrom } from './job.js';
import {
  type BinaryRunError,
  type BinaryRunOutput,
  failure,
  type FailureCode,
  failureOfInput,
  failureToStart,
  nameOf,
  type RunError,
  type RunOutput,
  type RunResult,
} from './outcome.js';

type Spawned = SpawnSyncReturns<Buffer | null>;

/** {@link run}, blocking, with the output as bytes. */
export function runSync(
  file: Program,
  args: readonly CommandValue[] | undefined,
  options: Omit<RunOptions, 'binary'> & { binary: true },
): Result<BinaryRunOutput, BinaryRunError>;
/**
 * {@link run}, blocking. It promises less: a descendant that holds the output open delays the result, `timeout`
 * ends the child by force at once, and `signal` is looked at only before the start.
 */
export function runSync(
  file: Program,
  args?: readonly CommandValue[],
  options?: RunOptions,
): Result<RunOutput, RunError>;
export function runSync(file: Program, args?: readonly CommandValue[], options?: CommandOptions): RunResult {
  const command = commandFrom(file, args);
  const job = jobFrom(options);
  refuseWhatNeedsEvents(job);
  const refusal = refusalToStart(command, job);
  if (refusal) return failureToStart(refusal, job);
  return job.atomic ? atomicallySync(job, (drafted) => runJob(command, drafted)) : runJob(command, job);
}

function runJob(command: Command, job: Job): RunResult {
  let { input } = job;
  try {
    if (job.source) input = joinParts(job.source as Iterable<unknown>, job.encoding);
  } catch (cause) {
    return failureOfInput(cause, command.file, job);
  }

  const tree = new Tree(job.forceAfter);
  const wiring = job.routes && new Wiring([command], job, job.routes);
  if (!job.detached) registerWithKeeper(tree);
  let spawned;
  try {
    spawned = spawnAndWait(command, input === job.input ? job : { ...job, input }, tree.marker, wiring);
  } catch (cause) {
    unregisterFromKeeper(tree);
    wiring?.undo();
    return failureToStart(startError(cause, command, job), job);
  }
  wiring?.release();
  if (tree.isCondemned) sleepSync(Infinity);
  const elapsed = since(tree.created);
  const interruption = interruptionBy(spawned.error);
  tree.plant(spawned.pid, () => false);
  if (interruption) {
    finishSync([new Ending(tree, { signal: 'SIGTERM', forceAfter: job.forceAfter })]);
    unregisterFromKeeper(tree);
  } else if (!job.detached) {
    openLastPid();
    guardSurvivors([tree]);
    stopListeningIfIdle();
  }

  const capture = new Capture(job);
  const stderr = contentOf(spawned.stderr, capture.text());
  const stdout = contentOf(spawned.stdout, capture.output());
  if (!interruption && spawned.status !== null && job.successCodes.includes(spawned.status)) {
    return ok({ stdout, stderr, exitCode: spawned.status, elapsed });
  }
  // Node gives a real-time signal an empty name.
  const exitSignal = spawned.signal?.length ? spawned.signal : undefined;
  const exit = { exitCode: spawned.status ?? undefined, exitSignal };
  const culprit = { name: nameOf(command.file), complaint: stderr, ...exit, stdout, stderr };
  return failure(interruption ?? 'process_failed', culprit, job);
}

function refuseWhatNeedsEvents({ source, onOutput, onError, echo, routes, redirects }: Job): void {
  const uses = {
    'a stream as input': source && Symbol.asyncIterator in source,
    onOutput,
    onError,
    echo,
    realPipes: routes?.realPipes,
    'mergeErrors on Windows without outputFile':
      routes?.mergeErrors && redirects.output && process.platform === 'win32',
  };
  for (const [name, isUsed] of Object.entries(uses)) {
    if (isUsed) throw contradiction(`runSync blocks the event loop, which ${name} needs. Use run`);
  }
}

/** Throws only if the program did not start. Input that it never read is no failure. */
function spawnAndWait(command: Command, job: Job, marker: string, wiring: Wiring | undefined): Spawned {
  wiring?.open();
  let invocation = invocationOf(command, job, marker);
  if (job.routes?.mergeErrors && job.redirects.output) {
    // The shell would report a missing program as an exit code.
    checkCanStart(command, job);
    invocation = throughMergingShell(invocation);
  }
  const { command: file, args, options } = invocation;
  const spawned = spawnSync(file, args, {
    ...withWires(options, wiring?.wiresOf(0)),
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

function contentOf<Content>(bytes: Buffer | null, stream: Captured<Content>): Content {
  if (bytes) stream.data(bytes);
  return stream.content();
}
