import type { ErrorCode } from '../errors/codes.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';

const LINE_BREAK = /\r\n?|\n/g;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** Why JSON could not be read, and where. */
export interface JsonError extends DrossError {
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in code points. */
  readonly column: number;
}

/** Where a piece of a streamed document stands in the whole. */
export interface Excerpt {
  /** The containers around it. */
  readonly depth: number;
  /** Counted only for an error. */
  start(): [line: number, column: number];
}

/** The number of a line of JSON Lines, or the place of an excerpt. A whole document has none. */
export type Origin = number | Excerpt | undefined;

export interface Source {
  readonly text: string;
  readonly origin: Origin;
}

export function depthOf(origin: Origin): number {
  return typeof origin === 'object' ? origin.depth : 0;
}

export function errorAt(
  { text, origin }: Source,
  index: number,
  code: ErrorCode,
  reason: string,
  options?: { cause: DrossError },
): JsonError {
  let [line, column] = typeof origin === 'object' ? origin.start() : [origin ?? 1, 1];
  // A CR before the LF at `index` is no break of its own.
  const before = text.slice(0, text.startsWith('\r\n', index - 1) && index > 0 ? index - 1 : index);
  let lineStart = 0;
  for (const found of typeof origin === 'number' ? [] : before.matchAll(LINE_BREAK)) {
    lineStart = found.index + found[0].length;
    [line, column] = [line + 1, 1];
  }
  column += index - lineStart - (text.slice(lineStart, index).match(SURROGATE_PAIR)?.length ?? 0);
  const message = `Cannot read JSON at line ${line}, column ${column}: ${reason}`;
  const error = new DrossError(code, message, options);
  releaseFrames(error);
  releaseFrames(options?.cause);
  return Object.assign(error, { line, column });
}

/** Until its `stack` is first read, an error holds the `this` of each frame, and so a scanner with all its text. */
function releaseFrames(error: Error | undefined): void {
  // The call keeps a minifier from dropping the read.
  error?.stack?.at(0);
}

/** Gives a position to a failure that came before the parsing, at the end of the text that was still good. */
export function errorAfter(readable: Source, cause: DrossError): JsonError {
  return errorAt(readable, readable.text.length, cause.code as ErrorCode, cause.message, { cause });
}

/** What stands at `index` in place of what was `expected`, with a hint for the usual mistakes. */
export function unexpected(text: string, index: number, expected: string): string {
  if (index >= text.length)
    return text.trim() === '' ? 'the text is empty' : `expected ${expected}, but the text ends`;
  const token = /^(?:-?[a-z_]\w*|\/[/*]|.)/isu.exec(text.slice(index, index + 24))![0];
  const codePoint = token.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const found = /^[\p{C}\p{Z}]/u.test(token) ? `U+${codePoint}` : describe(token);
  return `expected ${expected}, but found ${found}${hintFor(token)}`;
}

function hintFor(token: string): string {
  if (token === '//' || token === '/*') return '. JSON has no comments; the lenient option allows them';
  if (/^['‘’“”„]/.test(token)) return '. Strings and keys need straight double quotes';
  if (/^(NaN|-?Infinity)$/.test(token))
    return ". JSON has only finite numbers; the option nonFinite: 'null' reads this as null";
  if (/^(True|TRUE|False|FALSE|Null|NULL|None|nil|undefined)$/.test(token))
    return '. The words of JSON are true, false and null';
  if (token === '`') return '. If this is a Markdown code block, remove its fences';
  if (token === '<') return '. This looks like HTML or XML';
  if (token === '\0') return '. If the text is UTF-16, pass its bytes, or name it with the encoding option';
  return '';
}
