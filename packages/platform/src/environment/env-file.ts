// Written by hand, because dotenv and Node both cut `pa#ss` at the `#` and pass over broken lines in silence. No error
// quotes a line, or even a name: a stray line is often the rest of a secret.
import { decodeText, DrossError, err, type ErrorCode, ok, type Result } from '@dross/core-types';
import type { FileError } from '../disk/failure.js';
import { performSync } from '../disk/perform.js';
import type { Steps } from '../disk/steps.js';
import { readBytes } from '../files/read.js';

type Entry = readonly [name: string, value: string];

const BLANK_OR_COMMENT = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /\s*(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=[^\S\n]))/y;
/** A quote after a backslash closes the value only if no later one can, as in `"C:\temp\"`. */
const QUOTED = /[^\S\n]*((['"`])(?:\\\2|(?!\2)[^])*\2)[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const REST_OF_LINE = /([^\n]*)\n?/y;
const UNCLOSED = /^(['"`])(?!.*(?<!\\)\1)/s;

/** The assignments of a `.env` file in their order. A missing file has none. */
export function readEnvFile(path: string): Result<Entry[], FileError> {
  const entries = performSync('readFile', path, entriesIn);
  if (entries.ok) return entries;
  return entries.error.code === 'file_not_found' ? ok([]) : err(entries.error);
}

function* entriesIn(path: string): Steps<Entry[]> {
  const bytes = yield* readBytes(path);
  const decoded = decodeText(bytes);
  // A comment in a legacy encoding does no harm.
  const text = decoded.ok ? decoded.value : new TextDecoder().decode(bytes);
  return parse(text.replace(/\r\n?/g, '\n'), !decoded.ok);
}

function parse(text: string, hasBadBytes: boolean): Entry[] {
  const entries: Entry[] = [];
  let position = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match !== null) position = pattern.lastIndex;
    return match;
  }
  function refusal(code: ErrorCode, start: number, problem: string): DrossError {
    const line = text.slice(0, start).split('\n').length;
    return Object.assign(new DrossError(code, `line ${line} ${problem}`), { line });
  }

  while (position < text.length) {
    if (take(BLANK_OR_COMMENT)) continue;
    const start = position;
    const name = take(NAME)?.[1];
    if (name === undefined) {
      const problem = 'must be NAME=value, with a name of letters, digits and "_", or a comment after "#"';
      throw refusal('parse_error', start, problem);
    }
    let written = take(QUOTED)?.[1];
    if (written === undefined) {
      written = take(REST_OF_LINE)![1]!.replace(/\s#.*/s, '').trim();
      if (UNCLOSED.test(written)) throw refusal('parse_error', start, 'opens a quote that is not closed');
    }
    if (hasBadBytes && written.includes('\uFFFD'))
      throw refusal('invalid_encoding', start, 'is not valid UTF-8. Save the file in that encoding');
    entries.push([name, unquote(written)]);
  }
  return entries;
}

/** As in dotenv, the only escapes are `\n` and `\r` between double quotes, and any other backslash stays. */
function unquote(written: string): string {
  const value = /^(['"`]).*\1$/s.test(written) ? written.slice(1, -1) : written;
  return written.startsWith('"') ? value.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : value;
}
