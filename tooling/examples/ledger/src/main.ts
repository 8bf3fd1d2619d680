// Totals money exactly, per calendar period, in a time zone. One short job that uses all six packages.
import { Decimal, DrossError } from '@dross/core-types';
import { Stopwatch } from '@dross/diagnostics';
import { Files, Path, Xdg } from '@dross/platform';
import { task, threadPool } from '@dross/threading';
import { HELP, type Options, readOptions } from './options.js';
import { readBatches } from './records.js';
import { addTo, type Totals } from './totals.js';

const totalBatch = task<typeof import('./total-batch.js')>(new URL('./total-batch.js', import.meta.url));

async function totalFile(options: Options): Promise<Totals> {
  const totals: Totals = new Map();
  let records = 0;
  try {
    // `map` reads batches only as fast as the threads total them, so memory stays constant.
    for await (const partial of threadPool.map(totalBatch, readBatches(options))) {
      for (const [period, { count, total }] of partial) {
        addTo(totals, period, count, total);
        records += count;
      }
      showProgress(`${records.toLocaleString('en-US')} records`);
    }
  } finally {
    showProgress('');
  }
  return totals;
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function reportPath({ file, out }: Options): Promise<Path> {
  const path = out ?? (await new Xdg('dross-ledger').ensure('state')).unwrap().append('report.json');
  const [input, output] = await Promise.all([file.realPath(), path.realPath()]);
  if (input.ok && output.ok && input.value.equals(output.value)) {
    throw new DrossError('invalid_argument', 'The report would replace the input. Give --out another path');
  }
  return path;
}

function printTable(rows: string[][]): void {
  const width = (column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, row[column]!.length), 0);
  const widths = [0, 1, 2].map(width);
  for (const row of rows) {
    console.log(
      row
        .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!)))
        .join('  '),
    );
  }
}

async function main(options: Options): Promise<void> {
  const stopwatch = Stopwatch.startNew();
  const out = await reportPath(options);
  const periods = [...(await totalFile(options))]
    .map(([period, sums]) => ({ period, ...sums }))
    .sort((a, b) => (a.period < b.period ? -1 : 1));

  // The file is replaced in one step, and each total is written as an exact JSON number.
  (await Files.writeJson(out, { periods }, { indent: 0 })).unwrap();

  const all = {
    period: 'All',
    count: periods.reduce((sum, { count }) => sum + count, 0),
    total: Decimal.sum(periods.map(({ total }) => total)),
  };
  printTable([
    ['Period', 'Count', 'Total'],
    ...[...periods, all].map(({ period, count, total }) => [period, String(count), total.toString()]),
  ]);
  console.log(`\nWrote ${out.toString()} in ${stopwatch.elapsed.humanize()}`);
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options === undefined) console.log(HELP);
  else await main(options);
} catch (error) {
  if (!(error instanceof DrossError)) throw error;
  console.error(`ledger: ${error.message}`);
  process.exitCode = 1;
}
