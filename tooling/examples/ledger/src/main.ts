// Totals money exactly, per calendar period, in a time zone. One short job that uses all six packages.
import { DrossError } from '@dross/core-types';
import { Stopwatch } from '@dross/diagnostics';
import { Files } from '@dross/platform';
import { task, ThreadPool } from '@dross/threading';
import { HELP, type Options, readOptions } from './options.js';
import { entriesOf, formatTable, remarksOn, reportPath, showProgress } from './report.js';
import { totalFile } from './total-file.js';

const totalBatch = task<typeof import('./total-batch.js')>(new URL('./total-batch.js', import.meta.url));

async function main(options: Options): Promise<void> {
  const stopwatch = Stopwatch.startNew();
  const out = await reportPath(options);

  // Nearly all that a thread makes dies at once, so more room for new objects would only take memory.
  await using pool = new ThreadPool({ resourceLimits: { maxYoungGenerationSizeMb: 12 } });
  const queue = options.queue && (await import('./queue/total-on-queue.js'));

  // `map` reads batches only as fast as the threads total them, so memory stays flat. Results and failures
  // come in the order of the file, so the first fault is the one reported.
  const summary = await totalFile(options, (batches) =>
    queue ? queue.totalOnQueue(options.queue, batches) : pool.map(totalBatch, batches),
  ).finally(() => showProgress(''));
  const periods = entriesOf(summary.totals);
  for (const remark of remarksOn(summary)) console.error(`ledger: ${remark}`);
  if (periods.length === 0) throw new DrossError('parse_error', `${options.file.toString()} has no records`);

  // The file is replaced in one step, and each total is written as an exact JSON number.
  (await Files.writeJson(out, { periods }, { indent: 0 })).unwrap();
  console.log(`${formatTable(periods)}\n\nWrote ${out.toString()} in ${stopwatch.elapsed.humanize()}`);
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
