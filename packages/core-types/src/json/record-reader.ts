import { type Node, SmallTable } from '../value/node.js';
import { type FlatReader, flatReader, variableOf } from './flat-reader.js';
import { flatSampleOf } from './flat-sample.js';
import type { KeySequence } from './key-sequence.js';
import type { Scanner } from './scanner.js';

export type RecordReader = FlatReader<void, Node>;

/** New code is slow until V8 has optimized it, which takes about as long as it saves on this many records. */
const FIRST_TRY = 4096;

/** Counts an item of a list that was just read key by key from `start` on, and gives what may read the next. */
export function readerAfter(
  sequence: KeySequence,
  scanner: Scanner,
  start: number,
): RecordReader | undefined {
  const count = ++sequence.itemCount;
  // The white space may have changed, so it is tried again, but ever more seldom.
  if (count >= FIRST_TRY && (count & (count - 1)) === 0)
    sequence.reader = readerLike(scanner.text.slice(start, scanner.index), sequence.keys) ?? sequence.reader;
  return sequence.reader;
}

function readerLike(text: string, keys: readonly string[]): RecordReader | undefined {
  const sample = flatSampleOf(text);
  if (sample === undefined) return undefined;
  const finish = `return new SmallTable(keys, [${keys.map((_, place) => variableOf(place)).join(', ')}]);`;
  return flatReader(sample, { wanted: keys.map(() => 'exact'), finish, scope: { SmallTable, keys } });
}
