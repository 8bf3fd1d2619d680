// What the flags ask of `Files.readRecords`, and its errors in terms of those flags.
import { Decimal, Value } from '@dross/core-types';
import { type Shape, shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import type { RecordError, RecordFormat, ShapedRecordOptions } from '@dross/platform';
import type { Rules } from './batch.js';

type Amount = 'amount' | 'debit' | 'credit';

/** The `…Text` fields hold a cell as it is written, with its currency symbol or its form of date. */
export type Row = { time: DateTime; currency?: string | Value | null } & {
  [Field in Amount]?: Decimal | null;
} & { [Field in `${Amount | 'time'}Text`]?: string | Value | null };

/** A shape gets faster with use, so a thread keeps its latest. */
let latest: { key: string; shape: Shape<Row> } | undefined;

export function readingOf({ fields, reading }: Rules, format: RecordFormat): ShapedRecordOptions<Row> {
  const text = shape.nullable(format === 'csv' ? String : Value);
  const amount = shape.nullable(Decimal);
  const parts: Record<string, Shape<unknown>> = reading.header ? { currency: shape.optional(text) } : {};
  const columns: Record<string, string | number> = {};
  for (const [field, name] of Object.entries<string | undefined>(fields)) {
    if (name === undefined) continue;
    columns[field] = !reading.header || /^#\d+$/.test(name) ? Number(name.replace('#', '')) : name;
    if (field === 'time') parts.time = shape(DateTime);
    else if (field === 'currency') parts.currency = text;
    // A JSON record may leave out the side that it does not use.
    else parts[field] = field === 'amount' || format === 'csv' ? amount : shape.optional(amount);
    if (field === 'time' ? reading.locale && !reading.dateFormat : field !== 'currency' && format === 'csv')
      [parts[`${field}Text`], columns[`${field}Text`]] = [text, columns[field]];
  }
  const key = JSON.stringify([format, columns]);
  if (latest?.key !== key) latest = { key, shape: shape(parts) as Shape<unknown> as Shape<Row> };
  return { ...reading, shape: latest.shape, columns };
}

const ADVICE: Readonly<Record<string, string>> = {
  locale: 'Give --locale, such as en-US or de-DE',
  numberLocale: 'In JSON, an amount must be written like -1250.00',
  dateFormat: 'Give its form with --date-format',
  encoding: 'Name the encoding with --encoding, such as windows-1252',
  lenient: '--lenient allows comments and trailing commas',
  at: 'Give the path to the array of records with --at',
  header: 'If there is no header, give --no-header',
};

export function explain(error: RecordError, { fields }: Rules, line = error.line): string {
  const { column, field, reason, option = '', isFatal } = error;
  if (line === 0 && option === '') return error.message;
  const lacking = error.issues.filter(({ code }) => code === 'missing').map(({ path }) => String(path[0]));
  const flags = (lacking.length > 0 ? lacking : [field]).map((flag) => `--${flag}`).join(' and ');
  const advice =
    option === 'columns' || (lacking.length > 0 && column !== undefined)
      ? `Name the right field with ${flags}`
      : ADVICE[option];
  const place = line === 0 ? 'the file' : `line ${line}${column && !field ? `, column ${column}` : ''}`;
  const subject = field && line > 0 ? `field "${fields[field as Amount] ?? field}": ` : '';
  return `${isFatal ? 'Cannot read' : 'Bad record at'} ${place}: ${subject}${reason}${advice ? `. ${advice}` : ''}`;
}
