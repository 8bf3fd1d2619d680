// From the bytes of a file to its text: compression and encodings.
import { decodeTextChunks, DrossError } from '@dross/core-types';
import { systemCodeOf } from '@dross/core-types/protocol';
import { type Faults, problemOf } from './faults.js';
import { Head } from './head.js';
import { countBreaks } from './line-breaks.js';
import type { Source } from './source.js';

/** How files start that hold no text, in hex. */
const SIGNATURES = [
  [/^504b(0304|0506)/, 'It is a workbook or a zip archive. Export the sheet as CSV, or unpack the archive'],
  [/^d0cf11e0/, 'It is an Excel workbook. Export the sheet as CSV'],
  [/^255044462d/, 'It is a PDF document. Export the data as CSV'],
  [/^fd377a58/, 'It is compressed with xz. Decompress it first'],
  [/^28b52ffd/, 'It is compressed with zstd. Decompress it first'],
  [/^425a683[1-9]31/, 'It is compressed with bzip2. Decompress it first'],
] as const;
const SIGNATURE_BYTES = 5;
const SAMPLE_BYTES = 4096;

/** The content as UTF-8 without a byte-order mark. What is UTF-8 already passes unchecked. */
export async function* contentOf(source: Source, encoding: string | undefined): AsyncGenerator<Buffer> {
  const { faults } = source;
  let head = await startOf(source.chunks());
  if (head.bytes.toString('hex', 0, 2) === '1f8b') head = await startOf(gunzip(head.from(0), faults));
  const start = head.bytes.toString('hex', 0, SIGNATURE_BYTES);
  const reason = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (reason !== undefined) throw faults.stop(0, { code: 'not_supported', reason });

  // UTF-16 and UTF-32 show by their marks, or by zero bytes.
  const isWide = /^(fffe|feff)/.test(start) || head.bytes.subarray(0, SAMPLE_BYTES).includes(0);
  if (source.wasText || (encoding === undefined && !isWide))
    yield* head.from(start.startsWith('efbbbf') ? 3 : 0);
  else for await (const text of textOf(head.from(0), encoding, 1, faults)) yield Buffer.from(text);
}

/** Enough to tell a signature and the encoding, but no more, since a live stream may take its time. */
async function startOf(chunks: AsyncGenerator<Buffer>): Promise<Head> {
  const head = new Head(chunks);
  const isEnough = ({ bytes }: Head): boolean =>
    bytes.length >= SAMPLE_BYTES ||
    (bytes.length >= SIGNATURE_BYTES && /^[ -~]{5}|[\r\n][^]/.test(bytes.toString('latin1')));
  while (!head.isWhole && !isEnough(head)) await head.grow();
  return head;
}

async function* gunzip(chunks: AsyncGenerator<Buffer>, faults: Faults): AsyncGenerator<Buffer> {
  const { createGunzip } = process.getBuiltinModule('node:zlib');
  const { pipeline } = process.getBuiltinModule('node:stream');
  try {
    // Each failure of the pipeline also comes out of its last stream.
    yield* pipeline(chunks, createGunzip({ chunkSize: 64 * 1024 }), () => undefined);
  } catch (error) {
    if (!systemCodeOf(error)?.startsWith('Z_')) throw error;
    const reason = `Its gzip data is cut short or damaged (${(error as Error).message})`;
    throw faults.stop(0, { code: 'parse_error', reason });
  }
}

/** The text of bytes that start on `line`. Invalid bytes are a stop, after all the text before them. */
export async function* textOf(
  chunks: AsyncGenerator<Buffer>,
  encoding: string | undefined,
  line: number,
  faults: Faults,
): AsyncGenerator<string> {
  let endedInCr = false;
  try {
    for await (const text of decodeTextChunks(chunks, encoding)) {
      line += countBreaks(text) - (endedInCr && text.startsWith('\n') ? 1 : 0);
      endedInCr = text.endsWith('\r');
      yield text;
    }
  } catch (error) {
    if (faults.isStop(error) || !(error instanceof DrossError)) throw error;
    throw faults.stop(line, problemOf(error));
  }
}
