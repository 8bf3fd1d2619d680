// BullMQ's job scheduler with a Recurrence as its repeat strategy, and two workers in processes of their own.
import { DateTime } from '@dross/datetime';
import { Recurrence } from '@dross/datetime/recurrence';
import { Queue } from 'bullmq';
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import { fileURLToPath } from 'node:url';
import { until } from '../program.js';
import { SCHEDULED, settings } from './repeat-strategy.js';
import type { Site } from './site.js';

const WORKER = fileURLToPath(new URL('scheduled-worker.js', import.meta.url));

type Runs = () => { due: number; ran: number }[];

async function scheduling(
  site: Site,
  recurrence: Recurrence,
  check: (queue: Queue, runs: Runs) => Promise<void>,
): Promise<void> {
  const workers = [site.script(WORKER, site.url()), site.script(WORKER, site.url())];
  await Promise.all(workers.map((worker) => worker.prints(/^Working/)));
  const runs: Runs = () =>
    workers
      .flatMap(({ output }) => [...output.matchAll(/^Ran (\d+) at (\d+)\n/gm)])
      .map(([, due, ran]) => ({ due: Number(due), ran: Number(ran) }))
      .sort((a, b) => a.due - b.due);

  const queue = new Queue(SCHEDULED, { connection: { url: site.url() }, settings });
  try {
    // Each machine does this when it starts.
    for (let machine = 0; machine < workers.length; machine++) {
      await queue.upsertJobScheduler('job', { pattern: recurrence.toString() });
    }
    await check(queue, runs);
  } finally {
    await queue.close();
  }
}

/** Has the next jobs run now, and gives the times at which they were due. A worker plans each from the one before. */
async function hurry(queue: Queue, runs: Runs, count: number, zone: string): Promise<string[]> {
  for (let done = 0; done < count; done++) {
    const delayed = await queue.getDelayed();
    strictEqual(delayed.length, 1);
    await delayed[0]!.promote();
    await until('the job to run', () => runs().length > done);
  }
  return runs().map(({ due }) => DateTime.fromEpochMilliseconds(due, zone).toString());
}

export const schedulerChecks: Record<string, (site: Site) => Promise<void>> = {
  "BullMQ's scheduler runs each occurrence on one of two workers, and never early": (site) =>
    scheduling(site, Recurrence.from('*/2 * * * * *', { zone: 'Asia/Kathmandu' }), async (_, runs) => {
      await until('four runs', () => runs().length >= 4);
      const all = runs();
      strictEqual(new Set(all.map(({ due }) => due)).size, all.length);
      for (const { due, ran } of all) ok(due % 2000 === 0 && ran >= due, `The job of ${due} ran at ${ran}`);
    }),

  "BullMQ's scheduler runs a job once on the nights when the clocks change": (site) =>
    scheduling(site, Recurrence.from('30 2 * 3,10 SUNL', { zone: 'Europe/Berlin' }), async (queue, runs) => {
      const dues = await hurry(queue, runs, 4, 'Europe/Berlin');
      strictEqual(new Set(dues.map((due) => due.slice(0, 7))).size, 4);
      for (const due of dues) match(due, /-(03-\d\dT03:00|10-\d\dT02:30):00\+02:00/);
    }),

  "BullMQ's scheduler follows an iCalendar rule to its end": (site) => {
    const rule = 'FREQ=MONTHLY;BYMONTHDAY=-1;COUNT=3';
    return scheduling(
      site,
      Recurrence.from(rule, { start: '2096-01-31T09:00[Asia/Tokyo]' }),
      async (queue, runs) => {
        const expected = ['01-31', '02-29', '03-31'].map((day) => `2096-${day}T09:00:00+09:00[Asia/Tokyo]`);
        deepStrictEqual(await hurry(queue, runs, 3, 'Asia/Tokyo'), expected);
        strictEqual(await queue.getDelayedCount(), 0);
      },
    );
  },
};
