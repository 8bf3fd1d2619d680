import type { Settings } from '../json/options.js';
import type { DateForm } from '../value/atom-text.js';
import type { PathStep } from '../value/path.js';
import { show } from './input.js';
import type { ShapeIssueCode } from './types.js';

/** What a part gives in place of a value that does not fit. */
export const FAILED: unique symbol = Symbol('failed');
export type Failed = typeof FAILED;

export const MAX_ISSUES = 100;

/** Converts what is in memory, which may be a `Value`'s tree, and reports every issue. `undefined` is a missing value. */
export type Take = (input: unknown, visit: Visit) => unknown;

/** Gives the JSON text, or `undefined` to leave the key out. It stops at the first value that does not fit. */
export type Write = (value: unknown, visit: Visit) => string | undefined | Failed;

/** The options that a call or `shape.configure` names. The others are absent. */
export interface Preferences {
  readonly zone?: unknown;
  readonly numberLocale?: string;
  readonly dateLocale?: string;
  readonly dateFormat?: readonly string[];
  readonly currency?: string;
  readonly refusesUnknownKeys?: boolean;
  readonly isRow?: boolean;
}

/** The checked options that hold at one place of a shape. */
export interface Choices {
  /** Without revivers, because only a `Value` may be revived. */
  readonly json: Settings;
  readonly revivers: Settings['revivers'];
  /** What the call named, which outranks any `shape.configure`. */
  readonly given: Preferences;
  readonly zone: unknown;
  readonly numberLocale: string | undefined;
  readonly dateLocale: string | undefined;
  readonly dateFormat: readonly string[] | undefined;
  readonly currency: string | undefined;
  readonly refusesUnknownKeys: boolean;
  readonly isRow: boolean;
  /** Whether the input was JSON text, whose `-0` is 0. */
  readonly isText: boolean;
  readonly dates: DateForm | undefined;
  readonly quotesNumbers: boolean;
}

export interface Issue {
  readonly path: PathStep[];
  readonly message: string;
  readonly code: ShapeIssueCode;
}

/** What an `anyOf` has made of an object or an array. */
export interface Verdict {
  readonly judge: unknown;
  readonly visit: Visit;
  readonly result: unknown;
}
export type Verdicts = Map<object, Verdict[]>;

/** One pass over one value. Paths cost nothing until there is an issue: each container adds its step on the way out. */
export class Visit {
  readonly issues: Issue[] = [];
  /** What the programmer can do about the first issue. */
  advice: string | undefined;
  /** Whether each plain object is one of `draft.ts`, which has only the shape's keys, in order, and may be the result. */
  isDrafted = false;

  /** `verdicts` are shared by all attempts inside the outermost `anyOf`. */
  constructor(
    public choices: Choices,
    readonly verdicts?: Verdicts,
  ) {}

  /** Whether the input was made for this pass alone, and may be changed. The options of an `anyOf` share theirs. */
  get ownsInput(): boolean {
    return this.choices.isText && this.verdicts === undefined;
  }

  get isFull(): boolean {
    return this.issues.length >= MAX_ISSUES;
  }

  fail(code: ShapeIssueCode, message: string, path: readonly PathStep[] = [], advice?: string): Failed {
    if (this.issues.length === 0) this.advice = advice;
    if (!this.isFull) this.issues.push({ path: [...path], message, code });
    return FAILED;
  }

  mismatch(wanted: string, input: unknown, code: ShapeIssueCode = 'wrong_type', advice?: string): Failed {
    return input === undefined
      ? this.fail('missing', `expected ${wanted}, but it is missing`)
      : this.fail(code, `expected ${wanted}, but got ${show(input)}`, [], advice);
  }

  /** Reports the error of a type's `parse`. */
  unreadable(wanted: string, { message }: Error): Failed {
    const [reason, advice] = splitAdvice(message);
    return this.fail('unreadable', `expected ${wanted}. ${reason}`, [], advice);
  }

  /** Puts the issues from index `start` on under `step`, and gives the index after them. */
  nest(start: number, step: PathStep): number {
    for (let index = start; index < this.issues.length; index++) this.issues[index]!.path.unshift(step);
    return this.issues.length;
  }

  /** For writing, which has only the issues of one value. */
  failedAt(step: PathStep): Failed {
    this.nest(0, step);
    return FAILED;
  }

  /** Takes over the issues of an attempt that had a visit of its own. */
  adopt({ issues, advice }: Visit): Failed {
    for (const { code, message, path } of issues) this.fail(code, message, path, advice);
    return FAILED;
  }
}

/** The last sentences of a `parse_error` may speak of functions and options, which a sender cannot use. */
export function splitAdvice(message: string): [reason: string, advice: string | undefined] {
  const sentences = message.split(SENTENCE_END);
  const start = sentences.findIndex((sentence, index) => index > 0 && FOR_PROGRAMMERS.test(sentence));
  const advice = start < 0 ? undefined : sentences.splice(start).join('. ');
  return [sentences.join('. '), advice];
}

/** A full stop that is not inside the quoted input. */
const SENTENCE_END = /\. (?=[A-Z](?:[^"]|"[^"]*")*$)/;
const FOR_PROGRAMMERS = /\boption\b|\w\(|\b[a-z]+[A-Z]/;
