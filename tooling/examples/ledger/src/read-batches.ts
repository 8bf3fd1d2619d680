// The main thread only finds where records end. Reading them is the threads' work.
import { Data, DrossError } from '@dross/core-types';
import type { Batch } from './batch.js';
import { countLineBreaks, endOfItems, endOfLines, endOfRows } from './input/boundaries.js';
import { readBytes } from './input/bytes.js';
import { findLayout, type Layout } from './input/layout.js';
import { asUtf8 } from './input/utf8.js';
import type { Options } from './options.js';
import { withFlags } from './records/faults.js';

/** Large enough that sending a batch costs little, and small enough that its text and rows die young. */
const BATCH_BYTES = 2 ** 18;
const HEAD_BYTES = 2 ** 16;
const MAX_RECORD_BYTES = 2 ** 28;

/** The file in batches of whole records. If reading fails, the records before that place come first. */
export async function* readBatches(
  { file, encoding, rules }: Options,
  size = BATCH_BYTES,
): AsyncGenerator<Batch> {
  const chunks = asUtf8(readBytes(file, size), encoding);
  let layout: Layout | undefined;
  let rest: Buffer = Buffer.alloc(0);
  const place = { line: 1, column: 1 };
  try {
    for (let isLast = false; !isLast;) {
      // Where one record fills a batch the size doubles, so that no byte is searched often.
      const block = await fill(rest, chunks, Math.max(size, 2 * rest.length));
      ({ bytes: rest, isLast } = block);
      if (layout === undefined) {
        layout = await findLayout(rest.subarray(0, HEAD_BYTES), rules).catch((error: unknown) => {
          throw block.failure ?? error;
        });
        place.line += countLineBreaks(rest.toString('latin1', 0, layout.start));
        rest = rest.subarray(layout.start);
      }
      const { format, header } = layout;
      const text = rest.toString('latin1');
      const end = isLast ? rest.length : endOfRecords(text, layout);
      if (end > 0) {
        // The comma between two items becomes `]` for this batch and `[` for the next, so each is an array.
        const isSplit = format === 'array' && !isLast;
        const bytes = Data.from(rest.subarray(0, end));
        yield { rules, format, header, ...place, bytes: isSplit ? bytes.concat(Buffer.from(']')) : bytes };
        advance(place, text.slice(0, end));
        rest = rest.subarray(end);
        if (isSplit) rest.write('[');
      }
      if (block.failure?.code === 'invalid_encoding') {
        const line = place.line + countLineBreaks(text.slice(end));
        throw new DrossError('invalid_encoding', `Cannot read line ${line}: ${block.failure.message}`);
      }
      if (block.failure !== undefined) throw block.failure;
      if (rest.length >= MAX_RECORD_BYTES) {
        const problem = `The record at line ${place.line} is longer than 256 MiB. Is a quote or bracket left open?`;
        throw new DrossError('limit_exceeded', problem);
      }
    }
  } catch (error) {
    throw withFlags(error);
  } finally {
    await chunks.return(undefined);
  }
}

interface Block {
  readonly bytes: Buffer;
  readonly isLast: boolean;
  readonly failure?: DrossError;
}

/** `start` and what follows it, up to `size` or a little more. */
async function fill(start: Buffer, chunks: AsyncIterator<Uint8Array>, size: number): Promise<Block> {
  const parts: Uint8Array[] = [start];
  try {
    for (let length = start.length; length < size; length += parts.at(-1)!.length) {
      const next = await chunks.next();
      if (next.done) return { bytes: Buffer.concat(parts), isLast: true };
      parts.push(next.value);
    }
    return { bytes: Buffer.concat(parts), isLast: false };
  } catch (failure) {
    if (!(failure instanceof DrossError)) throw failure;
    return { bytes: Buffer.concat(parts), isLast: false, failure };
  }
}

function endOfRecords(text: string, { format, header }: Layout): number {
  if (header !== undefined) return endOfRows(text, header.separator);
  return format === 'array' ? endOfItems(text) : endOfLines(text);
}

/** Columns count characters, so not the bytes that continue one. */
function advance(place: { line: number; column: number }, text: string): void {
  const breaks = countLineBreaks(text);
  const lastLine =
    breaks === 0
      ? text
      : text
          .slice(text.lastIndexOf('\n') + 1)
          .split('\r')
          .at(-1)!;
  place.line += breaks;
  place.column = (breaks === 0 ? place.column : 1) + lastLine.replace(/[\x80-\xbf]+/g, '').length;
}
