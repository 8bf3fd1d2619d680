/// <reference types="node" preserve="true" />
import { DrossError, err, type Result, type TimeSpan } from '@dross/core-types/protocol';
import { quoted } from '../launch/start-error.js';
import type { Job } from './job.js';

const TAIL_LINES = 10;
const TAIL_LENGTH = 2000;

/** What a program that succeeded produced. */
export interface RunOutput {
  /** Its output, with any final line ending. */
  readonly stdout: string;
  /** What it wrote to its error stream. For a pipeline, that of each stage in turn. */
  readonly stderr: string;
  /** Always 0: any other code is a failure. */
  readonly exitCode: number;
  /** The time from its start to its exit. */
  readonly elapsed: TimeSpan;
}

/** Why a program failed, with what it had produced by then. */
export interface RunError extends DrossError {
  /** `process_failed` is an exit code other than 0, or death by a signal from elsewhere. */
  readonly code:
    'process_failed' | 'timed_out' | 'cancelled' | 'limit_exceeded' | 'file_not_found' | 'permission_denied';
  /** `undefined` if it never started, or a signal ended it. */
  readonly exitCode: number | undefined;
  /** The signal that ended it, if one did. */
  readonly exitSignal: NodeJS.Signals | undefined;
  /** Its output so far. */
  readonly stdout: string;
  /** Its errors so far. */
  readonly stderr: string;
}

export type RunResult = Result<RunOutput, RunError>;
export type FailureCode = 'process_failed' | 'timed_out' | 'cancelled' | 'limit_exceeded';
type Evidence = Pick<RunError, 'exitCode' | 'exitSignal' | 'stdout' | 'stderr'>;

/** The program that a failure is laid to. */
export interface Culprit extends Evidence {
  /** The subject of the message. Arguments stay out of it, because they may be secrets. */
  readonly name: string;
  /** Its own part of `stderr`. */
  readonly complaint: string;
}

export function nameOf(file: string, index = 0, stages = 1): string {
  return stages === 1 ? quoted(file) : `${quoted(file)} (stage ${index + 1} of ${stages})`;
}

export function failure(code: FailureCode, { name, complaint, ...evidence }: Culprit, job: Job): RunResult {
  const tail = complaint.trimEnd().slice(-TAIL_LENGTH).split(/\r?\n/).slice(-TAIL_LINES).join('\n');
  const message = `${name} ${whatHappened(code, evidence, job)}${tail && `:\n${tail}`}`;
  const options = code === 'cancelled' ? { cause: job.signal?.reason as unknown } : {};
  return err(Object.assign(new DrossError(code, message, options), evidence) as RunError);
}

/** A misuse is thrown, like the ones found before the start. */
export function failureToStart(error: DrossError): RunResult {
  if (error.code === 'invalid_argument') throw error;
  const evidence: Evidence = { exitCode: undefined, exitSignal: undefined, stdout: '', stderr: '' };
  return err(Object.assign(error, evidence) as RunError);
}

function whatHappened(code: FailureCode, { exitCode, exitSignal }: Evidence, job: Job): string {
  switch (code) {
    case 'process_failed':
      return exitCode === undefined
        ? `was ended by ${exitSignal ?? 'a signal'}`
        : `exited with code ${exitCode}`;
    case 'timed_out':
      return `did not finish within its timeout of ${job.timeout} ms`;
    case 'cancelled':
      return 'was cancelled by its signal';
    case 'limit_exceeded':
      return `wrote more than the ${job.maxOutput} bytes of maxOutput. Raise that, or stream with Process`;
  }
}
