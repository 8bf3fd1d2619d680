import { type DrossError, ok, onAbort, startTimer } from '@dross/core-types/protocol';
import { Child, launch } from '../launch/child.js';
import { refusalToStart } from '../launch/start-error.js';
import type { Command } from '../options/command.js';
import type { Settings } from '../options/settings.js';
import { Pipe } from '../streams/pipe.js';
import { now, since } from '../tree/clock.js';
import { Wiring } from '../wiring/wiring.js';
import { atomically } from './atomic.js';
import { Capture } from './capture.js';
import type { Job } from './job.js';
import { failure, failureToStart, type Fault, nameOf, type RunResult } from './outcome.js';
import { Source } from './source.js';
import { Stage } from './stage.js';
import { Watchers } from './watchers.js';

/** Runs programs with each one's output as the next one's input. `run` is the case of one. */
export async function runStages(commands: readonly Command[], job: Job): Promise<RunResult> {
  const source = job.source && new Source(job.source, job.encoding);
  try {
    const refusal = refusalToStart(commands[0]!, job);
    if (refusal) return failureToStart(refusal, job);
    const run = (settled: Job): Promise<RunResult> => wireAndRun(commands, settled, source);
    return await (job.atomic ? atomically(job, run) : run(job));
  } finally {
    source?.stop();
  }
}

async function wireAndRun(
  commands: readonly Command[],
  job: Job,
  source: Source | undefined,
): Promise<RunResult> {
  const wiring = job.routes && new Wiring(commands, job, job.routes);
  if (wiring) {
    try {
      await wiring.connect();
      wiring.open();
    } catch (error) {
      wiring.undo();
      return failureToStart(error as DrossError, job);
    }
  }
  return runWired(commands, job, { wiring, source });
}

async function runWired(
  commands: readonly Command[],
  job: Job,
  { wiring, source }: { wiring: Wiring | undefined; source: Source | undefined },
): Promise<RunResult> {
  const stages: Stage[] = [];
  let interruption: { fault: Fault; index: number; done: Promise<unknown> } | undefined;
  const running = (): number => stages.findIndex(({ child }) => !child.exit);
  const interrupt = (fault: Fault, index = running()): void => {
    interruption ??= { fault, index: index < 0 ? stages.length - 1 : index, done: killAll(stages) };
    source?.stop();
    watchers?.stopWaiting();
    if (fault === 'cancelled' || fault === 'timed_out') watchers?.stopCalling();
  };
  const capture = new Capture(job);
  const watchers: Watchers | undefined = Watchers.of(job, interrupt);
  const overflowOf = (index: number) => () => interrupt('limit_exceeded', index);

  const started = now();
  for (const [index, command] of commands.entries()) {
    const child = launch(command, stageSettings(job, index, commands.length), wiring?.wiresOf(index));
    if (!(child instanceof Child)) {
      stages.at(-1)?.child.stdout?.connect({ data: () => undefined });
      await killAll(stages);
      await Promise.all(stages.map((stage) => stage.child.closed));
      wiring?.undo();
      return failureToStart(await child, job);
    }
    const stage = new Stage(child, capture.text(overflowOf(index), watchers?.watch('stderr')));
    stages.at(-1)?.feed(stage);
    stages.push(stage);
  }
  wiring?.release();
  const output = capture.output(overflowOf(stages.length - 1), watchers?.watch('stdout'));
  const shared = wiring?.sharedOutput && new Pipe(wiring.sharedOutput);
  (shared ?? stages.at(-1)!.child.stdout)?.connect(output);
  const { input } = stages[0]!;
  if (job.input) void input!.write(job.input);

  // After the last exit, there are only the callbacks left to stop.
  const cancelTimeout = startTimer(job.timeout, () => {
    if (running() >= 0 || watchers?.isBusy) interrupt('timed_out');
  });
  const cancelAbort = onAbort(job.signal, () => {
    if (running() >= 0 || job.onOutput || job.onError) interrupt('cancelled');
  });
  // After those, because the source may abort the signal in its first step.
  if (source) void source.pour(input!, (inputError) => interrupt({ inputError }, 0));
  else void input?.close();
  const exits = await Promise.all(stages.map((stage) => stage.child.closed));
  source?.stop();
  if (shared) await shared.finish();
  if (watchers) await watchers.finish();
  cancelTimeout();
  cancelAbort();
  await interruption?.done;
  watchers?.rethrow();

  const complaints = stages.map((stage) => stage.errors.content());
  const stdout = output.content();
  const stderr = complaints.join('');
  const index = interruption?.index ?? stages.findIndex((stage) => stage.hasFailed(job.successCodes));
  if (index < 0) {
    const elapsed = stages.length === 1 ? exits[0]!.elapsed : since(started);
    const exitCode = stages.findLast((stage) => stage.hasFailed([0]))?.child.exit!.code ?? 0;
    return ok({ stdout, stderr, exitCode, elapsed });
  }
  const { code: exitCode, signal: exitSignal } = exits[index]!;
  const name = nameOf(commands[index]!.file, index, commands.length);
  const culprit = { name, complaint: complaints[index]!, exitCode, exitSignal, stdout, stderr };
  return failure(interruption?.fault ?? 'process_failed', culprit, job);
}

/** The timeout and the signal are watched for the pipeline as a whole. */
function stageSettings(job: Job, index: number, count: number): Settings {
  if (count === 1 && job.timeout === Infinity && job.signal === undefined) return job;
  const { input, output, error } = job.redirects;
  const redirects = { input: input || index > 0, output: output || index < count - 1, error };
  return { ...job, redirects, timeout: Infinity, signal: undefined };
}

function killAll(stages: readonly Stage[]): Promise<unknown> {
  return Promise.all(stages.map(({ child }) => child.kill('killed')));
}
