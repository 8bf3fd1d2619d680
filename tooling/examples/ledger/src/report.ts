// The outputs: a JSON file, a table, and remarks on standard error.
import { Decimal, DrossError } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { type Path, Xdg } from '@dross/platform';
import type { Summary, Total } from './batch.js';
import { hasSeveralCurrencies } from './currency.js';
import type { Options } from './options.js';

export async function reportPath({ file, out }: Options): Promise<Path> {
  const path = out ?? (await new Xdg('dross-ledger').ensure('state')).unwrap().append('report.json');
  const [input, output] = await Promise.all([file.realPath(), path.realPath()]);
  if (input.ok && output.ok && input.value.equals(output.value)) {
    throw new DrossError('invalid_argument', 'The report would replace the input. Give --out another path');
  }
  return path;
}

type Entry = Pick<Total, 'period' | 'count' | 'total'> & { currency?: string };

/** Among several currencies, each total has at least the digits of its own. */
export function entriesOf(totals: Total[]): Entry[] {
  const isMixed = hasSeveralCurrencies(totals);
  return addUp(totals, ({ period, currency }) => (isMixed ? { period, currency } : { period }));
}

function addUp(entries: Entry[], groupOf: (entry: Entry) => Omit<Entry, 'count' | 'total'>): Entry[] {
  const sums = new Map<string, Entry>();
  for (const entry of entries) {
    const group = groupOf(entry);
    const key = `${group.period} ${group.currency}`;
    const zero = Money.parse(`0 ${group.currency}`).valueOr(undefined)?.amount ?? Decimal.ZERO;
    const { count, total } = sums.get(key) ?? { count: 0, total: zero };
    sums.set(key, { ...group, count: count + entry.count, total: total.add(entry.total) });
  }
  return [...sums.keys()].sort().map((key) => sums.get(key)!);
}

export function formatTable(periods: Entry[]): string {
  const entries = [...periods, ...addUp(periods, ({ currency }) => ({ period: 'All', currency }))];
  const decimals = entries.reduce((most, { total }) => Math.max(most, total.scale), 0);
  const rows = [
    ['Period', periods[0]!.currency && 'Currency', 'Count', 'Total'],
    ...entries.map(({ period, currency, count, total }) => [
      period,
      currency,
      `${count}`,
      total.toFixed(decimals),
    ]),
  ].map((row) => row.filter((cell) => cell !== undefined));
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]!.length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < widths.length - 2 ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}

const SKIPPED: Readonly<Record<string, string>> = {
  title: 'above the header',
  header: 'with a repeated header',
  blank: 'with a blank amount',
  bad: 'with a bad record',
  footer: 'as a footer',
};

export function remarksOn({ skipped, warning }: Summary): string[] {
  const remarks = Object.entries(SKIPPED).flatMap(([reason, words]) => {
    const { count, lines } = skipped.find((kind) => kind.reason === reason) ?? { count: 0, lines: [] };
    const [plural, more] = [count > 1 ? 's' : '', count > lines.length ? ' and more' : ''];
    return count === 0
      ? []
      : `Skipped ${count} row${plural} ${words}: line${plural} ${lines.join(', ')}${more}`;
  });
  return warning === undefined ? remarks : [...remarks, warning];
}

/** Rewrites one line of a terminal, and writes nothing to a file or a pipe. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
