import { ok, onAbort, startTimer } from '@dross/core-types/protocol';
import { Child, launch } from '../launch/child.js';
import { refusalToStart } from '../launch/start-error.js';
import type { Command, Settings } from '../options/settings.js';
import { now, since } from '../tree/clock.js';
import { Capture, type Captured } from './capture.js';
import type { Job } from './job.js';
import { failure, type FailureCode, failureToStart, nameOf, type RunResult } from './outcome.js';
import { Stage } from './stage.js';

/** Runs programs with each one's output as the next one's input. `run` is the case of one. */
export async function runStages(commands: readonly Command[], job: Job): Promise<RunResult> {
  const refusal = refusalToStart(commands[0]!, job);
  if (refusal) return failureToStart(refusal);

  const stages: Stage[] = [];
  let interruption: { code: FailureCode; index: number; done: Promise<unknown> } | undefined;
  const interrupt = (code: FailureCode, index = stages.findIndex(({ child }) => !child.exit)): void => {
    // A timeout or abort that comes after the last exit has stopped nothing.
    if (index >= 0) interruption ??= { code, index, done: killAll(stages) };
  };
  const capture = new Capture(job);
  const streamOf = (index: number): Captured => capture.stream(() => interrupt('limit_exceeded', index));

  const started = now();
  for (const [index, command] of commands.entries()) {
    const child = launch(command, stageSettings(job, index, commands.length));
    if (!(child instanceof Child)) {
      stages.at(-1)?.child.stdout?.connect({ data: () => undefined });
      await killAll(stages);
      await Promise.all(stages.map((stage) => stage.child.closed));
      return failureToStart(await child);
    }
    const stage = new Stage(child, streamOf(index));
    stages.at(-1)?.feed(stage);
    stages.push(stage);
  }
  const output = streamOf(stages.length - 1);
  stages.at(-1)!.child.stdout?.connect(output);
  if (job.input) void stages[0]!.input!.write(job.input);
  void stages[0]!.input?.close();

  const cancelTimeout = startTimer(job.timeout, () => interrupt('timed_out'));
  const cancelAbort = onAbort(job.signal, () => interrupt('cancelled'));
  const exits = await Promise.all(stages.map((stage) => stage.child.closed));
  cancelTimeout();
  cancelAbort();
  await interruption?.done;

  const complaints = stages.map((stage) => stage.errors.text());
  const stdout = output.text();
  const stderr = complaints.join('');
  const index = interruption?.index ?? stages.findIndex((stage) => stage.hasFailed);
  if (index < 0) {
    const elapsed = stages.length === 1 ? exits[0]!.elapsed : since(started);
    return ok({ stdout, stderr, exitCode: 0, elapsed });
  }
  const { code: exitCode, signal: exitSignal } = exits[index]!;
  const name = nameOf(commands[index]!.file, index, commands.length);
  const culprit = { name, complaint: complaints[index]!, exitCode, exitSignal, stdout, stderr };
  return failure(interruption?.code ?? 'process_failed', culprit, job);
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
