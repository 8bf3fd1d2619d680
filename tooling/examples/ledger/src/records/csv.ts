import { Decimal, decodeText, DrossError } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import Papa from 'papaparse';
import type { Batch } from '../batch.js';
import { countLineBreaks, endOfRows } from '../input/boundaries.js';
import { badField, badRecord } from './faults.js';
import { findNames, type OnRecord } from './fields.js';

const Row = shape({ amount: Decimal, time: DateTime });

/** Where cells are not separated by commas, this is as likely to be 1250 as 1.25. */
const AMBIGUOUS = /^\s*[-+]?[1-9]\d{0,2}\.\d{3}\s*$/;

export function readCsv(batch: Batch, onRecord: OnRecord): void {
  const decoded = decodeText(batch.bytes, 'utf-8');
  if (decoded.ok) {
    readRows(decoded.value, batch, onRecord);
    return;
  }

  // A row before the invalid byte may be bad too, and the first fault is the one to report.
  const valid = decodeText(batch.bytes.slice(0, decoded.error.offset), 'utf-8').unwrap();
  readRows(valid.slice(0, endOfRows(`${valid} `, batch.header!.separator)), batch, onRecord);
  const line = batch.line + countLineBreaks(valid);
  throw new DrossError('invalid_encoding', `Cannot read line ${line}: ${decoded.error.message}`);
}

function readRows(text: string, { rules, header, line }: Batch, onRecord: OnRecord): void {
  const { names, separator } = header!;
  const [amount, time] = [columnOf(names, rules.amount), columnOf(names, rules.time)];
  const named = names.findLastIndex((name) => name.trim() !== '') + 1;
  const options = { zone: rules.zone, locale: rules.locale };
  const needsLocale = rules.locale === undefined && separator !== ',';

  // Papa Parse takes one kind of line break at a time.
  const lines = text.replace(/\r\n?/g, '\n');
  const dialect = { delimiter: separator, newline: '\n' } as const;
  let index = -1;
  const lineOfRow = (): number =>
    line + index + countLineBreaks(Papa.parse(lines, dialect).data.slice(0, index).join());

  // Row by row, each dies young. All at once, they keep the garbage collector busy for a quarter of the time.
  const step = ({ data: cells, errors }: Papa.ParseStepResult<string[]>): void => {
    index++;
    if (errors.length > 0)
      throw badRecord(lineOfRow(), 'A quote is left open, or one inside a quoted cell is not doubled');
    // The header comes again where exports are joined.
    if (cells[amount] === names[amount] && cells[time]?.trim() === names[time]!.trim()) return;
    if (cells.every(isBlank)) return;
    if (cells.length < named || cells.length > names.length || !isBlank(cells[named] ?? '')) {
      const remedy =
        cells.length > named ? `. Put a cell that holds ${JSON.stringify(separator)} in quotes` : '';
      throw badRecord(lineOfRow(), `The header has ${named} cells, but this row ${cells.length}${remedy}`);
    }
    const row = Row.parseRow({ amount: cells[amount], time: cells[time] }, options);
    if (!row.ok) {
      const { path, message } = row.error.issues[0]!;
      throw badField(lineOfRow(), names[path[0] === 'amount' ? amount : time]!, message);
    }
    if (needsLocale && row.value.amount.scale === 3 && AMBIGUOUS.test(cells[amount]!)) {
      const problem = `the point in "${cells[amount]}" may group thousands. Say which with --locale de-DE or en-US`;
      throw badField(lineOfRow(), names[amount]!, problem);
    }
    onRecord(row.value.amount, row.value.time);
  };
  Papa.parse(lines, { ...dialect, step });
}

function columnOf(names: string[], wanted: string): number {
  const found = findNames(names, wanted);
  if (found.length === 1) return names.indexOf(found[0]!);
  throw new DrossError(
    'parse_error',
    `The header has ${found.length} columns "${wanted}". Rename all but one`,
  );
}

function isBlank(cell: string): boolean {
  return cell.trim() === '';
}
