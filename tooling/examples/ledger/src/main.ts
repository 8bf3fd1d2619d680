// Totals money exactly, per calendar period, in a time zone. One short job that uses all six packages.
import { DrossError } from '@dross/core-types';
import { Stopwatch } from '@dross/diagnostics';
import { Files } from '@dross/platform';
import { task, ThreadPool } from '@dross/threading';
import type { Totals } from './batch.js';
import { HELP, type Options, readOptions } from './options.js';
import { readBatches } from './read-batches.js';
import { formatTable, reportPath, showProgress } from './report.js';
import { Tally } from './totals.js';

const totalBatch = task<typeof import('./total-batch.js')>(new URL('./total-batch.js', import.meta.url));

async function main(options: Options): Promise<void> {
  const stopwatch = Stopwatch.startNew();
  const out = await reportPath(options);

  // Nearly all that a thread makes dies at once, so more room for new objects would only take memory.
  await using pool = new ThreadPool({ resourceLimits: { maxYoungGenerationSizeMb: 12 } });

  // `map` reads batches only as fast as the threads total them, so memory stays flat. Results and failures
  // come in the order of the file, so the first fault is the one reported.
  const batches = readBatches(options);
  const periods = await addUp(
    options.queue === undefined
      ? pool.map(totalBatch, batches)
      : (await import('./queue/total-on-queue.js')).totalOnQueue(options.queue, batches),
  );
  if (periods.length === 0) throw new DrossError('parse_error', `${options.file.toString()} has no records`);

  // The file is replaced in one step, and each total is written as an exact JSON number.
  (await Files.writeJson(out, { periods }, { indent: 0 })).unwrap();
  console.log(`${formatTable(periods)}\n\nWrote ${out.toString()} in ${stopwatch.elapsed.humanize()}`);
}

async function addUp(partials: AsyncIterable<Totals>): Promise<Totals> {
  const tally = new Tally();
  let records = 0;
  try {
    for await (const partial of partials) {
      for (const { period, count, total } of partial) {
        tally.add(period, count, total);
        records += count;
      }
      showProgress(`${records.toLocaleString('en-US')} records`);
    }
  } finally {
    showProgress('');
  }
  return tally.totals.sort((a, b) => (a.period < b.period ? -1 : 1));
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options === undefined) console.log(HELP);
  else if ('workFor' in options) await (await import('./queue/worker.js')).work(options.workFor);
  else await main(options);
} catch (error) {
  if (!(error instanceof DrossError)) throw error;
  console.error(`ledger: ${error.message}`);
  process.exitCode = 1;
}
