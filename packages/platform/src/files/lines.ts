import { decodeText, decodeTextChunks } from '@dross/core-types';
import { checkOptions, DrossError, unshare } from '@dross/core-types/protocol';
import { constants } from 'node:buffer';
import { toFileError } from '../disk/failure.js';
import { pathText } from '../disk/path-text.js';
import { perform } from '../disk/perform.js';
import { run, type Steps, tolerate } from '../disk/steps.js';
import { close, open, read } from '../disk/system.js';

/** Options of `Files.readLines`. */
export interface ReadLinesOptions {
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string | undefined;
}

const CHUNK = 64 * 1024;

export async function* readLines(
  path: unknown,
  options: ReadLinesOptions = {},
): AsyncGenerator<string, void, undefined> {
  const fd = (await perform('readLines', path, openText, options)).unwrap();
  try {
    let unfinished = '';
    let endedInCr = false;
    for await (const text of textOf(fd, pathText(path), options.encoding)) {
      const rest: string = endedInCr && text.startsWith('\n') ? text.slice(1) : text;
      endedInCr = rest.endsWith('\r');
      const lines = rest.includes('\r') ? rest.split(/\r\n?|\n/) : rest.split('\n');
      if (unfinished.length + lines[0]!.length > constants.MAX_STRING_LENGTH)
        throw toFileError(tooLong(), 'readLines', pathText(path));
      lines[0] = unfinished + lines[0]!;
      unfinished = lines.pop()!;
      for (const line of lines) yield unshare(line);
    }
    if (unfinished !== '') yield unshare(unfinished);
  } finally {
    await run(tolerate(close(fd)));
  }
}

function* openText(path: string, options: ReadLinesOptions): Steps<number> {
  checkOptions(options, ['encoding']);
  if (options.encoding !== undefined) decodeText(new Uint8Array(), options.encoding).unwrap();
  return yield* open(path, 'r');
}

/** The text in pieces, none of them empty. */
async function* textOf(fd: number, path: string, encoding: string | undefined): AsyncGenerator<string> {
  try {
    yield* decodeTextChunks(chunksOf(fd), encoding);
  } catch (error) {
    throw toFileError(error, 'readLines', path);
  }
}

async function* chunksOf(fd: number): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(CHUNK);
  for (let count; (count = await run(read(fd, buffer, 0, CHUNK, null))) > 0;) yield buffer.subarray(0, count);
}

function tooLong(): DrossError {
  return new DrossError(
    'limit_exceeded',
    `A line can have at most ${constants.MAX_STRING_LENGTH} characters`,
  );
}
