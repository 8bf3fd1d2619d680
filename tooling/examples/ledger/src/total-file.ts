import { DrossError } from '@dross/core-types';
import { Files } from '@dross/platform';
import type { Batch, Summary } from './batch.js';
import type { Options } from './options.js';
import { readBatches } from './read-batches.js';
import { explain, readingOf } from './records.js';
import { showProgress } from './report.js';
import { sourceOf } from './source.js';
import { Tally } from './tally.js';
import { totalRecords } from './total-batch.js';

/** `totalAll` gives the summaries of the batches in their order. */
export async function totalFile(
  { file, encoding, at, rules }: Options,
  totalAll: (batches: AsyncIterable<Batch>) => AsyncIterable<Summary>,
): Promise<Summary> {
  const tally = new Tally(rules);
  if (at !== undefined) {
    // An array inside an object is not cut, but read as one stream on this thread.
    tally.merge(await totalRecords(sourceOf(file), rules, { format: 'json', encoding, at }));
    return tally.summary;
  }
  const onSkip = (line: number, reason: string): void => tally.skip(reason, [line]);
  const rest = await Files.readRecords(sourceOf(file), {
    ...readingOf(rules, 'csv'),
    encoding,
    onSkip,
  }).split();
  if (!rest.ok) throw new DrossError(rest.error.code, explain(rest.error, rules));
  const { layout, bytes } = rest.value;
  try {
    for await (const summary of totalAll(readBatches(layout as Batch['layout'], bytes, rules))) {
      tally.merge(summary);
      showProgress(`${tally.count.toLocaleString('en-US')} records`);
    }
  } finally {
    // A queue that cannot be reached never starts to read. It is not awaited, since a pipe may never end.
    void bytes.return(undefined).catch(() => {});
  }
  tally.skip(
    'footer',
    tally.summary.footer.map(({ line }) => line),
  );
  return tally.summary;
}
