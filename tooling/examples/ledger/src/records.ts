import { decodeText, parseJson, parseJsonLines, type Value } from '@dross/core-types';
import { buffer } from 'node:stream/consumers';
import { readBytes } from './bytes.js';
import type { Options, Rules } from './options.js';

/** The two fields that matter, and where the record stands. */
export interface Entry {
  readonly line: number;
  readonly amount: Value | undefined;
  readonly time: Value | undefined;
}

export interface Batch {
  readonly rules: Rules;
  readonly entries: Entry[];
}

const BATCH_SIZE = 2000;

export async function* readBatches(options: Options): AsyncGenerator<Batch> {
  const { rules } = options;
  let entries: Entry[] = [];
  try {
    for await (const [line, record] of readRecords(options)) {
      entries.push({ line, amount: record.get(rules.amount), time: record.get(rules.time) });
      if (entries.length < BATCH_SIZE) continue;
      yield { rules, entries };
      entries = [];
    }
  } catch (error) {
    // A record before the unreadable one may be bad too, and the first fault is the one to report.
    yield { rules, entries };
    throw error;
  }
  yield { rules, entries };
}

async function* readRecords({ file, json }: Options): AsyncGenerator<[line: number, record: Value]> {
  const [isArray, chunks] = await startsAnArray(readBytes(file));
  if (isArray) {
    const bytes = await buffer(chunks);
    const records = parseJson(bytes, json).unwrap().asList();
    const lines = itemLines(decodeText(bytes, json.encoding).unwrap());
    for (const record of records) yield [lines.next().value as number, record];
  } else {
    const records = parseJsonLines(chunks, json);
    for await (const record of records) yield [records.line, record.unwrap()];
  }
}

/** Looks for the first bracket, whatever the encoding, and hands back all the chunks. */
async function startsAnArray(
  source: AsyncGenerator<Uint8Array>,
): Promise<[boolean, AsyncGenerator<Uint8Array>]> {
  const head: Uint8Array[] = [];
  let bracket: number | undefined;
  for (let next; bracket === undefined && !(next = await source.next()).done;) {
    head.push(next.value);
    bracket = next.value.find((byte) => '[{'.includes(String.fromCharCode(byte)));
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield* head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return [bracket === '['.charCodeAt(0), all()];
}

/** The line on which each item of a valid JSON array starts. */
function* itemLines(json: string): Generator<number> {
  let [line, depth, isItemNext] = [1, 0, false];
  for (const [token] of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\/|[\S\n]/g)) {
    if (token === '\n' || token.startsWith('/')) {
      line += token.split('\n').length - 1;
      continue;
    }
    if (isItemNext) yield line;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    isItemNext = depth === 1 && (token === '[' || token === ',');
  }
}
