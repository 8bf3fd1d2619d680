// Runs on a worker thread. The Values and the TimeZone arrive as themselves, and so do the Decimals that go back.
import { Decimal, DrossError, type Value } from '@dross/core-types';
import { DateTime } from '@dross/datetime';
import { PERIODS, type Rules } from './options.js';
import type { Batch } from './records.js';
import { addTo, type Totals } from './totals.js';

export default function totalBatch({ rules, entries }: Batch): Totals {
  const totals: Totals = new Map();
  for (const { line, amount, time } of entries) {
    try {
      addTo(totals, periodOf(field(time, rules, 'time'), rules), 1, amountOf(field(amount, rules, 'amount')));
    } catch (cause) {
      throw new DrossError('parse_error', `Bad record at line ${line}: ${(cause as Error).message}`, {
        cause,
      });
    }
  }
  return totals;
}

function field(value: Value | undefined, rules: Rules, flag: 'amount' | 'time'): Value {
  if (value !== undefined) return value;
  throw new DrossError(
    'key_not_found',
    `It has no field "${rules[flag]}". Name the right one with --${flag}`,
  );
}

function amountOf(value: Value): Decimal {
  return value.isDecimal() ? value.asDecimal() : Decimal.parse(value.toString()).unwrap();
}

function periodOf(value: Value, { time, zone, by, locale }: Rules): string {
  if (!value.isString())
    throw new DrossError('type_mismatch', `"${time}" must be text, but is of kind ${value.kind}`);
  const moment = DateTime.parse(value.asString(), { zone, locale }).unwrap();
  if (moment.precision === 'time') throw new DrossError('parse_error', `"${value.asString()}" has no date`);
  return moment.toZone(zone).toString().slice(0, PERIODS[by]);
}
