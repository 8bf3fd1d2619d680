import type { Result } from '../result/result.js';
import type { Value } from '../value/value.js';
import type { JsonError } from './json-error.js';
import { type InPlaceReader, LineRecords } from './line-records.js';
import { ByteLines, type Line, type LineSplitter, type Run, TextLines } from './lines.js';
import { type JsonParseOptions, settingsFrom } from './options.js';
import { parseText } from './parse-json.js';
import { type Piece, piecesOf } from '../text/pieces.js';
import { streamOf } from './result-stream.js';
import { END, Scanner } from './scanner.js';

/** JSON Lines as a stream or another iterable of chunks, cut anywhere, or as a whole. */
export type JsonLinesInput = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> | Uint8Array;

/** The results of {@link parseJsonLines}. */
export interface JsonLines extends AsyncIterableIterator<Result<Value, JsonError>> {
  /** The line of the latest result, counted from 1, for your own messages about a record. */
  readonly line: number;
}

/**
 * Reads one JSON value a line, in constant memory. Lines end in LF, CRLF or CR, and blank ones are skipped. A bad
 * line is one failed result, and reading goes on; an error of the stream itself is thrown as it is.
 */
export function parseJsonLines(chunks: JsonLinesInput, options?: JsonParseOptions): JsonLines {
  const settings = settingsFrom(options);
  return readLines(chunks, options, (text, line) => parseText(text, settings, line));
}

/** What `parse` makes of each line that holds a value. `options` are checked already. `adapt` sees every error. */
export function readLines<T>(
  chunks: JsonLinesInput,
  options: JsonParseOptions | undefined,
  parse: (text: string, line: number, draft?: unknown) => Result<T, JsonError>,
  adapt?: (error: JsonError) => JsonError,
  readInPlace?: InPlaceReader,
): AsyncIterableIterator<Result<T, JsonError>> & { readonly line: number } {
  const pieces = piecesOf(chunks);
  const batches = splitLines(pieces, options?.encoding);
  const records = new LineRecords((text, line, draft) => {
    if (draft !== undefined) return parse(text, line, draft);
    if (!text.startsWith('{') && text.trim() === '') return undefined;
    const result = parse(text, line);
    return !result.ok && options?.lenient && isOnlyComments(text) ? undefined : result;
  }, readInPlace);
  let isEnded = false;

  function take(): Result<T, JsonError> | undefined {
    const result = records.take();
    if (result === undefined) return undefined;
    results.line = records.line;
    return result.ok || adapt === undefined ? result : result.mapError(adapt);
  }

  async function refill(): Promise<boolean> {
    if (isEnded) return false;
    const lines = await batches.next();
    isEnded = lines.done === true;
    if (lines.done) records.end();
    else records.add(lines.value);
    return true;
  }

  const results = Object.assign(streamOf({ take, refill, close: () => batches.return(undefined) }), {
    line: 0,
  });
  return results;
}

async function* splitLines(
  pieces: AsyncIterable<Piece>,
  encoding: string | undefined,
): AsyncGenerator<(Line | Run)[]> {
  let splitter: LineSplitter<Piece> | undefined;
  for await (const piece of pieces) {
    splitter ??= typeof piece === 'string' ? new TextLines() : new ByteLines(encoding);
    yield splitter.push(piece);
  }
  if (splitter !== undefined) yield splitter.end();
}

function isOnlyComments(line: string): boolean {
  try {
    return new Scanner(line, undefined, true).peek() === END;
  } catch {
    return false;
  }
}
