import { type DrossError, err } from '@dross/core-types/protocol';
import { cleanUpAtEnd } from '../tree/parent-exit.js';
import { Draft } from '../wiring/draft.js';
import type { Job } from './job.js';
import { failureToStart, type RunError, type RunResult } from './outcome.js';

/** Runs a job into a draft of its `outputFile`, which takes that name only after a success. */
export async function atomically(job: Job, run: (job: Job) => Promise<RunResult>): Promise<RunResult> {
  const draft = draftFor(job);
  if (!(draft instanceof Draft)) return draft;
  const forget = cleanUpAtEnd(() => draft.discard());
  try {
    const result = await run(into(draft, job));
    if (!result.ok) return result;
    return await draft.publish().then(
      () => result,
      (error: unknown) => failureAfter(result.value, error),
    );
  } finally {
    draft.discard();
    forget();
  }
}

export function atomicallySync(job: Job, run: (job: Job) => RunResult): RunResult {
  const draft = draftFor(job);
  if (!(draft instanceof Draft)) return draft;
  let result;
  try {
    result = run(into(draft, job));
    if (result.ok) draft.publishSync();
    return result;
  } catch (error) {
    if (result?.ok) return failureAfter(result.value, error);
    throw error;
  } finally {
    draft.discard();
  }
}

function draftFor(job: Job): Draft | RunResult {
  try {
    return new Draft(job.routes!.outputFile!, job.routes!.errorFile);
  } catch (error) {
    return failureToStart(error as DrossError, job);
  }
}

function into(draft: Draft, job: Job): Job {
  return { ...job, routes: { ...job.routes!, outputFile: draft.path } };
}

function failureAfter({ exitCode, stderr }: { exitCode: number; stderr: string }, error: unknown): RunResult {
  return err(
    Object.assign(error as DrossError, { exitCode, exitSignal: undefined, stdout: '', stderr }) as RunError,
  );
}
