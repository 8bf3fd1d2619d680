// Reads as little of a file as tells its layout. The answer does not depend on where the chunks end.
import { decodeText } from '@dross/core-types';
import { run } from '../../../disk/steps.js';
import { loadPapa } from '../../libraries.js';
import { type Faults, type Problem, problemOf } from './faults.js';
import { Head } from './head.js';
import { findTable, type Table } from './header.js';
import { brokenFormatOf, formatOf } from './json-start.js';
import { countBreaks, endOfLines, linesOf } from './line-breaks.js';
import type { Settings } from './options.js';
import type { RecordFormat, RecordLayout } from './types.js';

export interface Start {
  readonly layout: RecordLayout;
  /** All that follows the header. */
  readonly bytes: AsyncGenerator<Buffer>;
}

const MAX_HEAD = 2 ** 20;

export async function detect(
  content: AsyncGenerator<Buffer>,
  settings: Settings,
  faults: Faults,
): Promise<Start> {
  const head = new Head(content);
  let found: Table | Problem | undefined;
  for (let seen = 0; found === undefined;) {
    await head.grow();
    const { bytes, isWhole } = head;
    const isFinal = isWhole || bytes.length >= MAX_HEAD;
    const hasNewLine = bytes.includes('\n', seen) || bytes.includes('\r', Math.max(seen - 1, 0));
    if (!isFinal && !hasNewLine && bytes.length < 2 * seen) continue;
    seen = bytes.length;
    found = await examine(bytes.toString('utf8', 0, MAX_HEAD), isFinal, settings);
  }
  if ('reason' in found) {
    if (head.failure !== undefined) throw head.failure.error;
    // The last character may only be cut short.
    checkEncoding(
      head.isWhole ? head.bytes : head.bytes.subarray(0, head.bytes.lastIndexOf('\n') + 1),
      1,
      faults,
    );
    throw faults.stop(0, found);
  }
  const { layout, titles, line } = found;
  const lines = layout.line === 1 ? [] : linesOf(head.bytes.toString('latin1')).slice(0, layout.line - 1);
  const [start, end] = [lines.slice(0, line - 1).join('').length, lines.join('').length];
  checkEncoding(head.bytes.subarray(start, end), line, faults);
  for (const title of titles) settings.onSkip?.(title, 'title');
  return { layout, bytes: head.from(end) };
}

async function examine(
  text: string,
  isFinal: boolean,
  settings: Settings,
): Promise<Table | Problem | undefined> {
  const format = settings.format ?? formatOf(text, isFinal, settings);
  if (typeof format !== 'string') return format;
  if (format !== 'csv') return json(format);
  if (isFinal && text.trim() === '') return json('jsonl');

  const lines = linesOf(isFinal ? text : text.slice(0, endOfLines(text)));
  const table = findTable(await run(loadPapa()), lines, isFinal, settings);
  const lacksHeader = table !== undefined && 'code' in table && table.code === 'key_not_found';
  const broken = lacksHeader && settings.format === undefined ? brokenFormatOf(text) : undefined;
  return broken === undefined ? table : json(broken);
}

const json = (format: RecordFormat): Table => ({
  layout: { format, line: 1, column: 1 },
  titles: [],
  line: 1,
});

function checkEncoding(bytes: Buffer, line: number, faults: Faults): void {
  const decoded = decodeText(bytes, 'utf-8');
  if (!decoded.ok)
    throw faults.stop(
      line + countBreaks(bytes.toString('latin1', 0, decoded.error.offset)),
      problemOf(decoded.error),
    );
}
