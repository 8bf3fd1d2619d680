// What goes to a thread, and what comes back. Both are shapes, so they also cross as JSON.
import { Data, Decimal } from '@dross/core-types';
import { type Infer, shape } from '@dross/core-types/shape';
import { TimeZone } from '@dross/datetime';

const { integer } = shape;
const text = shape.optional(String);

/** How to read and group records. The fields have the names of their flags. */
export const Rules = shape({
  fields: { time: String, amount: text, debit: text, credit: text, currency: text },
  by: shape.oneOf('day', 'month', 'year'),
  skipBad: Boolean,
  reading: { zone: TimeZone, locale: text, dateFormat: text, header: Boolean, lenient: Boolean },
});
export type Rules = Infer<typeof Rules>;

/** Whole records in UTF-8, and all that it takes to total them. */
export const Batch = shape({
  rules: Rules,
  layout: {
    format: shape.oneOf('csv', 'json', 'jsonl'),
    line: integer,
    column: integer,
    separator: text,
    names: shape.optional([String]),
    width: shape.optional(integer),
  },
  bytes: Data,
});
export type Batch = Infer<typeof Batch>;

export const Summary = shape({
  /** `currency` is a code, a symbol that has several meanings, or empty. `line` is that of the first record. */
  totals: [{ period: String, currency: String, line: integer, count: integer, total: Decimal }],
  skipped: [{ reason: String, count: integer, lines: [integer] }],
  /** The last lines, if they look like a footer. They are bad records if a later batch has records. */
  footer: [{ line: integer, fault: String }],
  hasRecords: Boolean,
  warning: text,
  fault: text,
});
export type Summary = Infer<typeof Summary>;
export type Total = Summary['totals'][number];
