// The main thread only finds where records end. Reading them is the threads' work.
import { Data, DrossError } from '@dross/core-types';
import type { RecordError } from '@dross/platform';
import type { Batch, Rules } from './batch.js';
import { countLineBreaks, endOfItems, endOfLines, endOfRows } from './boundaries.js';
import { explain } from './records.js';

/** Large enough that sending a batch costs little, and small enough that its text and rows die young. */
const BATCH_BYTES = 2 ** 18;
const MAX_RECORD_BYTES = 2 ** 28;

/** The file in batches of whole records. If reading fails, the records before that place come first. */
export async function* readBatches(
  layout: Batch['layout'],
  bytes: AsyncIterable<Uint8Array>,
  rules: Rules,
  size = BATCH_BYTES,
): AsyncGenerator<Batch> {
  let { line, column } = layout;
  let parts: Uint8Array[] = [];
  let [length, wanted] = [0, size];

  function* cut(): Generator<Batch> {
    const all = Buffer.concat(parts);
    const text = all.toString('latin1');
    const isArray = layout.format === 'json';
    const end = isArray
      ? endOfItems(text)
      : layout.separator
        ? endOfRows(text, layout.separator)
        : endOfLines(text);
    // Where one record fills a batch the size doubles, so that no byte is searched often.
    [parts, length, wanted] = [[all.subarray(end)], all.length - end, Math.max(size, 2 * (all.length - end))];
    if (end === 0) return;
    // The comma between two items becomes `]` for this batch and `[` for the next, so each is an array.
    if (isArray) all.write(']', end);
    yield {
      rules,
      layout: { ...layout, line, column },
      bytes: Data.from(all.subarray(0, end + Number(isArray))),
    };
    if (isArray) all.write('[', end);
    const [done, breaks] = [text.slice(0, end), countLineBreaks(text.slice(0, end))];
    const lastLine = done
      .slice(done.lastIndexOf('\n') + 1)
      .split('\r')
      .at(-1)!;
    // Columns count characters, so not the bytes that continue one.
    [line, column] = [line + breaks, (breaks ? 1 : column) + lastLine.replace(/[\x80-\xbf]+/g, '').length];
  }

  try {
    for await (const chunk of bytes) {
      parts.push(chunk);
      if ((length += chunk.length) >= wanted) yield* cut();
      if (length >= MAX_RECORD_BYTES) break;
    }
  } catch (error) {
    if (!(error instanceof DrossError)) throw error;
    yield* cut();
    const at =
      error.code === 'invalid_encoding' ? line + countLineBreaks(Buffer.concat(parts).toString()) : 0;
    throw new DrossError(error.code, explain(error as RecordError, rules, at));
  }
  if (length >= MAX_RECORD_BYTES)
    throw new DrossError(
      'limit_exceeded',
      `The record at line ${line} is longer than 256 MiB. Is a quote or bracket left open?`,
    );
  yield { rules, layout: { ...layout, line, column }, bytes: Data.from(Buffer.concat(parts)) };
}
