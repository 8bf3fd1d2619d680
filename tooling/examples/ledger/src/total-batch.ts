// Runs on a worker thread. The TimeZone arrives as itself, and so do the Decimals that go back.
import { type Decimal, DrossError } from '@dross/core-types';
import { Files, type RecordError, type RecordOptions, type RecordSource } from '@dross/platform';
import type { Batch, Rules, Summary, Total } from './batch.js';
import { currencyOf, symbolIn } from './currency.js';
import { explain, readingOf, type Row } from './records.js';
import { Tally } from './tally.js';

export default function totalBatch({ rules, layout, bytes }: Batch): Promise<Summary> {
  return totalRecords(bytes.toBytes(), rules, { layout });
}

export async function totalRecords(
  source: RecordSource,
  rules: Rules,
  options: RecordOptions,
): Promise<Summary> {
  const tally = new Tally(rules);
  const { summary } = tally;
  const { zone, locale } = rules.reading;
  const onSkip = (line: number, reason: string, error?: RecordError): unknown =>
    error ? summary.footer.push({ line, fault: explain(error, rules) }) : tally.skip(reason, [line]);
  const reading = readingOf(rules, options.layout?.format ?? 'json');
  const records = Files.readRecords(source, { ...reading, ...options, onSkip });
  const refuse = (problem: string): void =>
    tally.refuse(records.line, `Bad record at line ${records.line}: ${problem}`);

  // Each currency as it is written, and each day as a number, is looked up only once.
  const sums = new Map<string, Map<number, Total>>();
  function add(row: Row, amount: Decimal, text: Row['amountText']): void {
    const [cell, symbol] = [row.currency?.toString() ?? '', symbolIn(text?.toString())];
    const key = symbol === '' ? cell : `${cell}\n${symbol}`;
    const time = row.time.toZone(zone);
    const day = time.year * 10_000 + time.month * 100 + (rules.by === 'day' ? time.day : 0);
    let sum = sums.get(key)?.get(day);
    if (sum === undefined) {
      const currency = currencyOf(cell, symbol, locale);
      if (currency === undefined) {
        refuse(`The amount is in ${symbol}, but the currency is ${cell}`);
        return;
      }
      const date = String(day)
        .padStart(8, '0')
        .replace(/(....)(..)/, '$1-$2-');
      sum = tally.totalOf(date.slice(0, { day: 10, month: 7, year: 4 }[rules.by]), currency, records.line);
      sums.set(key, (sums.get(key) ?? new Map<number, Total>()).set(day, sum));
    }
    tally.add(sum, 1, amount);
    if (row.timeText) summary.warning ??= doubtAbout(row, locale!, records.line);
  }

  function take(row: Row): void {
    const { amount, debit, credit } = row;
    if (amount) add(row, amount, row.amountText);
    else if (credit && (!debit || debit.isZero)) add(row, credit, row.creditText);
    else if (debit && (!credit || credit.isZero)) add(row, debit.abs().neg(), row.debitText);
    else if (debit) refuse('It has both a debit and a credit');
    else tally.skip('blank', [records.line]);
  }

  try {
    await records.forEach((record) => {
      if (!record.ok && record.error.isFatal)
        throw new DrossError('parse_error', explain(record.error, rules));
      summary.hasRecords = true;
      if (record.ok) take(record.value);
      else tally.refuse(records.line, explain(record.error, rules));
    });
  } catch (error) {
    if (!(error instanceof DrossError)) throw error;
    summary.fault = error.message;
  }
  return summary;
}

const marks = new Map<string, string>();

/** `01.02.2024` under en-US may well come from a country that puts the day first. */
function doubtAbout({ time, timeText }: Row, locale: string, line: number): string | undefined {
  const [date, first, mark] = /^\s*(\d\d?)([./-]) ?\d\d?\2 ?\d+/.exec(timeText!.toString()) ?? [];
  if (!marks.has(locale)) marks.set(locale, new Date(0).toLocaleDateString(locale));
  if (date === undefined || time.day === time.month || marks.get(locale)!.includes(mark!)) return undefined;
  const order = Number(first) === time.month ? 'month' : Number(first) === time.day ? 'day' : 'year';
  return `${locale} does not write dates like "${date.trim()}" at line ${line}. They were read with the ${order} first. If that is wrong, give --date-format`;
}
