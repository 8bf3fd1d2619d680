/// <reference types="node" preserve="true" />
import { DrossError, err, type Result, type TimeSpan, unshare } from '@dross/core-types/protocol';
import { quoted } from '../launch/start-error.js';
import type { Job } from './job.js';

export const TAIL_LINES = 10;
const TAIL_LENGTH = 2000;
const STREAM_PATH = /\/dev\/std(?:in|out|err)|\/(?:dev|proc\/self)\/fd\/[012]\b/;
const NO_DEVICE = /no such device or address|ENXIO/i;

/** What a program that succeeded produced. */
export interface RunOutput {
  /** Its output, with any final line ending. */
  readonly stdout: string;
  /** What it wrote to its error stream. For a pipeline, that of each stage in turn. */
  readonly stderr: string;
  /** 0, or another of `successCodes`. For a pipeline, the last one that is not 0. */
  readonly exitCode: number;
  /** The time from its start to its exit. */
  readonly elapsed: TimeSpan;
}

/** Why a program failed, with what it had produced by then. */
export interface RunError extends DrossError {
  /** `process_failed` is an exit code that is no success, death by a signal from elsewhere, or a failed `input`. */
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

/** {@link RunOutput} with `binary`. */
export interface BinaryRunOutput extends Omit<RunOutput, 'stdout'> {
  /** Its output, exactly as written. */
  readonly stdout: Uint8Array;
}

/** {@link RunError} with `binary`. */
export interface BinaryRunError extends DrossError, Pick<RunError, 'exitCode' | 'exitSignal' | 'stderr'> {
  /** As in {@link RunError.code}. */
  readonly code: RunError['code'];
  /** Its output so far. */
  readonly stdout: Uint8Array;
}

interface Stdout {
  readonly stdout: string | Uint8Array;
}

export type RunResult = Result<Omit<RunOutput, 'stdout'> & Stdout, RunError | BinaryRunError>;
export type FailureCode = 'process_failed' | 'timed_out' | 'cancelled' | 'limit_exceeded';
export type Fault = FailureCode | { readonly inputError: unknown };
type Evidence = Pick<RunError, 'exitCode' | 'exitSignal' | 'stderr'> & Stdout;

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

export function failure(fault: Fault, { name, complaint, ...evidence }: Culprit, job: Job): RunResult {
  const said = job.routes?.mergeErrors && typeof evidence.stdout === 'string' ? evidence.stdout : complaint;
  const tail = tailOf(said);
  const message = `${name} ${whatHappened(fault, evidence, job)}${adviceOn(tail, job)}${tail && `:\n${tail}`}`;
  const code = typeof fault === 'string' ? fault : 'process_failed';
  const abort = code === 'cancelled' ? { cause: job.signal?.reason as unknown } : {};
  const options = typeof fault === 'string' ? abort : { cause: fault.inputError };
  return err(Object.assign(new DrossError(code, message, options), evidence) as RunError);
}

/** A misuse is thrown, like the ones found before the start. */
export function failureToStart(error: DrossError, job: Job): RunResult {
  if (error.code === 'invalid_argument') throw error;
  const stdout = job.binary ? new Uint8Array() : '';
  const evidence: Evidence = { exitCode: undefined, exitSignal: undefined, stdout, stderr: '' };
  return err(Object.assign(error, evidence) as RunError);
}

/** For an input that is read whole before the start. */
export function failureOfInput(cause: unknown, file: string, job: Job): RunResult {
  const message = `Cannot start ${quoted(file)}: ${inputFailed(cause)}`;
  return failureToStart(new DrossError('process_failed', message, { cause }), job);
}

/** The last lines of what a program wrote, for a message. */
export function tailOf(text: string): string {
  return unshare(text.trimEnd().slice(-TAIL_LENGTH)).split(/\r?\n/).slice(-TAIL_LINES).join('\n');
}

export function howItExited({ exitCode, exitSignal }: Pick<RunError, 'exitCode' | 'exitSignal'>): string {
  return exitCode === undefined ? `was ended by ${exitSignal ?? 'a signal'}` : `exited with code ${exitCode}`;
}

export function inputFailed(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return `its input failed${typeof message === 'string' ? ` (${unshare(message)})` : ''}`;
}

function adviceOn(tail: string, { routes }: Job): string {
  if (routes?.errorFile) return `. Its errors are in ${quoted(routes.errorFile)}`;
  return !routes?.realPipes && STREAM_PATH.test(tail) && NO_DEVICE.test(tail)
    ? '. It cannot open a redirected stream by its path, because that is a socket. Use run with realPipes'
    : '';
}

function whatHappened(fault: Fault, evidence: Evidence, job: Job): string {
  if (typeof fault !== 'string') return `was ended because ${inputFailed(fault.inputError)}`;
  switch (fault) {
    case 'process_failed':
      return howItExited(evidence);
    case 'timed_out':
      return `did not finish within its timeout of ${job.timeout} ms`;
    case 'cancelled':
      return 'was cancelled by its signal';
    case 'limit_exceeded':
      return `wrote more than the ${job.maxOutput} bytes of maxOutput. Raise that, or use start, which captures nothing`;
  }
}
