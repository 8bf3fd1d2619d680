import { invalid } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { formatPath } from '../value/path.js';
import type { ShapeError } from './types.js';
import { MAX_ISSUES, type Visit } from './visit.js';

/** The first issue as `lines[2].price: expected …`, and how many follow. */
export function summarize({ issues, advice }: Visit): string {
  const { path, message } = issues[0]!;
  const place = formatPath(path).replace(/^\$\.?/, '');
  const others = issues.length - 1;
  const count = issues.length === MAX_ISSUES ? `at least ${others}` : others;
  return `${place && `${place}: `}${message}${advice ? `. ${advice}` : ''}${others === 0 ? '' : ` (and ${count} more)`}`;
}

export function mismatchError(action: string, visit: Visit): ShapeError {
  const { issues } = visit;
  return Object.assign(new DrossError('type_mismatch', `Cannot ${action}: ${summarize(visit)}`), { issues });
}

/** An error that is no mismatch, in the form that every reader gives. */
export function withoutIssues<E extends DrossError>(error: E): E & ShapeError {
  if (!('issues' in error)) Object.assign(error, { issues: [] });
  return error as E & ShapeError;
}

/** Thrown by a part that will not follow data any deeper. */
export class NestingError extends RangeError {}

/** Parts call each other, so data that is nested deep enough, or contains itself, runs out of stack. */
export function tooDeep(error: unknown): string | undefined {
  if (error instanceof NestingError) return error.message;
  const { message } = Object(error) as { message?: unknown };
  if (typeof message !== 'string' || !/^(Maximum call stack size exceeded|too much recursion)/.test(message))
    return undefined;
  return 'it is nested too deeply for a recursive shape, or contains itself';
}

/** A promise is truthy, so an async test would pass everything. */
export function refuseWaiting<T>(subject: string, answer: T | Promise<T>): T {
  if (typeof (answer as Promise<T> | undefined)?.then !== 'function') return answer as T;
  (answer as Promise<T>).then(undefined, () => undefined);
  throw invalid(
    `${subject} must answer at once`,
    answer,
    'Run checks that wait after the shape has read the value',
  );
}
