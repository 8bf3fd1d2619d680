import { invalid } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { err, type Result } from '../result/result.js';
import type { PathStep } from '../value/path.js';
import { decodePieces } from '../text/decode-pieces.js';
import { ItemWalker } from './item-walker.js';
import type { Excerpt, JsonError } from './json-error.js';
import { JSON_OPTIONS, type JsonParseOptions, type Settings, settingsFrom } from './options.js';
import type { JsonLines, JsonLinesInput } from './parse-json-lines.js';
import { parseText } from './parse-json.js';
import { piecesOf } from '../text/pieces.js';
import { streamOf } from './result-stream.js';
import { type ItemDrafter, MORE, Window } from './window.js';

/** Options of `parseJsonItems`. */
export interface JsonItemsOptions extends JsonParseOptions {
  /** The key of the array, or the keys and indexes that lead to it. By default it is the whole document. */
  readonly at?: PathStep | readonly PathStep[] | undefined;
}

/**
 * Reads the items of one array in a JSON document of any size, in constant memory. The rest of the document is
 * checked and dropped. Broken syntax, or `type_mismatch` if there is no such array, is the last result; an error of
 * the stream itself is thrown as it is.
 */
export function parseJsonItems(chunks: JsonLinesInput, options?: JsonItemsOptions): JsonLines {
  const settings = settingsFrom(options, [...JSON_OPTIONS, 'at']);
  return readItems(chunks, options, settings, (text, excerpt) => parseText(text, settings, excerpt));
}

/** What `parse` makes of each item. Reading goes on only after its `type_mismatch`. `adapt` sees every other error. */
export function readItems<T>(
  chunks: JsonLinesInput,
  options: JsonItemsOptions | undefined,
  settings: Settings,
  parse: (text: string, excerpt: Excerpt, draft?: unknown) => Result<T, JsonError>,
  adapt = (error: JsonError): JsonError => error,
  drafter?: ItemDrafter,
): AsyncIterableIterator<Result<T, JsonError>> & { readonly line: number } {
  const path = pathFrom(options?.at ?? []);
  const pieces = decodePieces(piecesOf(chunks), options?.encoding);
  const window = new Window(settings.lenient, drafter);
  const excerpt = window.excerpt(path.length + 1);
  const steps = new ItemWalker(window, { ...settings, revivers: [] }, path).walk();

  const step = (): Result<T, JsonError> | typeof MORE | JsonError | undefined => {
    let next: IteratorResult<string | typeof MORE, void>;
    try {
      next = steps.next();
    } catch (error) {
      if (error instanceof DrossError) return error as JsonError;
      throw error;
    }
    if (next.done || next.value === MORE) return next.done ? undefined : MORE;
    results.line = window.line;
    const result = parse(next.value, excerpt, window.draft);
    return result.ok || result.error.code === 'type_mismatch' ? result : result.error;
  };

  let state: 'reading' | 'waiting' | 'ended' = 'reading';

  const take = (): Result<T, JsonError> | undefined => {
    if (state !== 'reading') return undefined;
    const outcome = step();
    if (outcome !== MORE && outcome !== undefined && 'ok' in outcome) return outcome;
    state = outcome === MORE ? 'waiting' : 'ended';
    if (outcome === MORE || outcome === undefined) return undefined;
    results.line = outcome.line;
    return err(adapt(outcome));
  };

  const refill = async (): Promise<boolean> => {
    while (state === 'waiting') {
      const piece = await pieces.next();
      if (piece.done || typeof piece.value !== 'string')
        window.end(piece.done ? undefined : (piece.value as DrossError));
      else if (!window.push(piece.value)) continue;
      state = 'reading';
    }
    return state !== 'ended';
  };

  const results = Object.assign(streamOf({ take, refill, close: () => pieces.return(undefined) }), {
    line: 0,
  });
  return results;
}

function pathFrom(at: unknown): PathStep[] {
  const path: unknown[] = [at].flat();
  for (const step of path) {
    if (typeof step !== 'string' && !(Number.isInteger(step) && (step as number) >= 0))
      throw invalid('Each step of at must be a key or an index', step);
  }
  return path as PathStep[];
}
