import { describe, DrossError, type ErrorCode } from '@dross/core-types/protocol';
import type { ShapeError, ShapeIssue } from '@dross/core-types/shape';
import { toFileError } from '../../../disk/failure.js';
import { quotePath } from '../../../disk/path-text.js';
import type { Field } from './options.js';
import type { RecordError } from './types.js';

/** What is wrong, without its place. */
export interface Problem {
  readonly code: ErrorCode;
  readonly reason: string;
  /** What the programmer can do about it. */
  readonly advice?: string | undefined;
  readonly option?: string | undefined;
  readonly issues?: readonly ShapeIssue[];
  /** What the file calls the field of the first issue. */
  readonly name?: string | number | undefined;
  readonly isFatal?: boolean;
}

/** Makes the errors of one reading. */
export class Faults {
  #last: RecordError | undefined;

  /** `path` is empty for a stream. */
  constructor(private readonly path: string) {}

  at(line: number, problem: Problem, column?: number): RecordError {
    const { code, reason, advice, option, issues = [], name, isFatal = false } = problem;
    const place = line === 0 ? '' : ` at line ${line}${column === undefined ? '' : `, column ${column}`}`;
    const subject =
      name === undefined ? '' : `${typeof name === 'number' ? 'column' : 'field'} ${describe(name)}: `;
    const message = `${this.#heading}${place}: ${subject}${reason}${advice === undefined ? '' : `. ${advice}`}`;
    const field = issues[0]?.path[0];
    const error = Object.assign(
      new DrossError(code, message),
      { operation: 'readRecords', path: this.path, line, issues, reason, isFatal },
      { ...(column !== undefined && { column }), ...(typeof field === 'string' && { field }) },
      option === undefined ? {} : { option },
    );
    // Until its stack is read, an error holds the `this` of each frame, and so a piece of the file.
    error.stack?.at(0);
    return error;
  }

  /** The error to throw where reading cannot go on. It becomes the last result. */
  stop(line: number, problem: Problem): RecordError {
    return (this.#last = this.at(line, { ...problem, isFatal: true }));
  }

  /** Likewise for what the source threw. What neither dross nor Node raised is the user's own, and is rethrown. */
  stopFor(thrown: unknown): RecordError {
    const error = toFileError(thrown, 'readRecords', this.path);
    const reason = error.message.slice(
      this.path === '' ? error.message.indexOf(': ') + 2 : this.#heading.length + 2,
    );
    const fields = { message: `${this.#heading}: ${reason}`, line: 0, issues: [], reason, isFatal: true };
    return (this.#last = Object.assign(error, fields));
  }

  /** Tells a stop from what a callback of the user's threw. */
  isStop(thrown: unknown): thrown is RecordError {
    return this.#last !== undefined && thrown === this.#last;
  }

  get #heading(): string {
    return `Cannot read ${this.path === '' ? 'the records' : quotePath(this.path)}`;
  }
}

/** The clause with which a reader's message turns to the programmer. */
const ADVICE = /[.;] (?=[^.;"]*\boption\b[^]*$)/;
const OPTION = /\b(encoding|lenient|currency|locale|zone|dateFormat|(?<=option )at)\b/;

/** The error of a shape, a JSON reader or a decoder, taken apart. */
export function problemOf(error: DrossError, fields: readonly Field[] = []): Problem {
  const { issues = [], message } = error as Partial<ShapeError> & DrossError;
  const code = error.code as ErrorCode;
  const [first] = issues;
  if (first === undefined) {
    // An offset would count from the start of a piece.
    const text = message.replace(/^Cannot read[^:]*: | at offset \d+/g, '');
    const [reason = ''] = text.split(ADVICE, 1);
    return { code, reason, ...adviceIn(text.slice(reason.length + 2)) };
  }
  const [key, ...steps] = first.path;
  const rest = message.slice(message.indexOf(first.message) + first.message.length);
  // JSON may hold a date as a count.
  const isCount = /^expected a date.*, but got \d/i.test(first.message) && first.code === 'wrong_type';
  return {
    code,
    issues,
    name: fields.find((field) => field.key === key)?.name ?? key,
    reason: steps.length === 0 ? first.message : `at ${steps.join('.')}: ${first.message}`,
    ...(isCount ? askFor('dateFormat') : adviceIn(rest.replace(/^\. | ?\(and [\w ]+ more\)$/g, ''))),
  };
}

export function askFor(option: string): Pick<Problem, 'advice' | 'option'> {
  return { option, advice: `Say how it is written with the option ${option}` };
}

function adviceIn(text: string): Pick<Problem, 'advice' | 'option'> {
  if (text === '' || text.includes('nonFinite')) return {};
  const option = OPTION.exec(text)?.[1];
  // These name functions, for which the reader has options.
  if (text.includes('parseExact'))
    return option === 'locale' ? { ...askFor('locale or dateFormat'), option } : askFor('dateFormat');
  if (text.includes('.parse(')) return askFor(option ?? 'locale');
  return { option, advice: text[0]!.toUpperCase() + text.slice(1) };
}
