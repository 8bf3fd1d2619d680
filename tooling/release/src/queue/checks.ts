// The ledger example, and BullMQ's job scheduler, on a real Redis.
import { Stopwatch } from '@dross/diagnostics';
import { deepStrictEqual, match, strictEqual } from 'node:assert';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Checks } from '../release.js';
import { hostedChecks } from './hosted.js';
import { writeInputs } from './inputs.js';
import { fails, reportsAsLocally } from './outcomes.js';
import { until } from '../program.js';
import { schedulerChecks } from './scheduler.js';
import { PREFIX, Site } from './site.js';

const IN_FLIGHT = 64;

export function queueChecks(scratch: string): Checks {
  const inputs = writeInputs(scratch);
  const onSite =
    <T>(check: (site: Site) => Promise<T>) =>
    (): Promise<T> =>
      Site.with(scratch, check);

  return {
    'Ledgers that share a Redis and its workers each report what they do locally': onSite(async (site) => {
      await Promise.all([site.worker(), site.worker()]);
      const runs = [inputs.lines, inputs.array, inputs.csv].map((args) => [args, site.ledger(args)] as const);
      for (const [args, ledger] of runs) await reportsAsLocally(site, ledger, args);
      deepStrictEqual(await site.jobKeys(), []);
      deepStrictEqual(await site.redis('XLEN', `${PREFIX}events`), ['0']);
    }),

    'Currencies are totalled, and skipped rows named, as they are locally': onSite(async (site) => {
      await site.worker();
      const queued = site.ledger(inputs.messy);
      await reportsAsLocally(site, queued, inputs.messy);
      match(queued.report(), /"currency":"EUR".*"currency":"JPY"/);
      match(queued.program.output, /Skipped 5556 rows with a blank amount: lines 3, 21, 39, 57, 75 and more/);
      match(queued.program.output, /Skipped 49999 rows with a bad record: lines 4, 6, 8, 10, 12 and more/);
      match(queued.program.output, /Skipped 1 row as a footer: line 100002/);
    }),

    'A bad file fails as it does locally, and its jobs are removed': onSite(async (site) => {
      await site.worker();
      for (const [args, fault] of [
        [inputs.twoFaults, /line 20001\b/],
        [inputs.faultThenCut, /line 20001\b/],
        [inputs.cut, /gzip/],
      ] as const) {
        const [local, queued] = [site.ledger(args, null), site.ledger(args)];
        await Promise.all([fails(local, fault), fails(queued, fault)]);
        strictEqual(queued.program.output, local.program.output);
        await until('the jobs to go', async () => (await site.jobKeys()).length === 0);
      }
    }),

    'The batches in flight are bounded, and an interrupted run removes only its own': onSite(async (site) => {
      const other = site.ledger(inputs.long);
      await site.hasWaiting(IN_FLIGHT);
      await other.program.prints(/No worker is connected/);
      const jobs = (await site.jobKeys()).sort();
      strictEqual(jobs.length, IN_FLIGHT);
      for (const signal of ['SIGINT', 'SIGTERM'] as const) {
        const { program, report } = site.ledger(inputs.lines);
        await site.hasWaiting(IN_FLIGHT + 1);
        program.signal(signal);
        deepStrictEqual([await program.ends(), report()], [signal, 'earlier']);
        deepStrictEqual((await site.jobKeys()).sort(), jobs);
      }
      await site.worker();
      await reportsAsLocally(site, other, inputs.long);
    }),

    'With one of two workers killed mid-run, the report is the local one': onSite(async (site) => {
      const [victim, survivor] = await Promise.all([site.worker(), site.worker()]);
      survivor.signal('SIGSTOP');
      const ledger = site.ledger(inputs.long);
      await site.freezeAtWork(victim);
      survivor.signal('SIGCONT');
      victim.signal('SIGKILL');
      const stopwatch = Stopwatch.startNew();
      await ledger.program.ends(60);
      const remark = `${stopwatch.elapsed.humanize()} after the kill`;
      await reportsAsLocally(site, ledger, inputs.long);
      deepStrictEqual(await site.jobKeys(), []);
      return remark;
    }),

    'A batch that is answered twice counts once, and a lost one is sent again': onSite(async (site) => {
      const ledger = site.ledger(inputs.long);
      await site.hasWaiting(IN_FLIGHT);
      // The first batch is lost. While the ledger waits for it, a copy of the second runs under the same id.
      const [first, second] = (await site.list('wait')).reverse() as [string, string];
      ledger.program.signal('SIGSTOP');
      await site.redis('LREM', `${PREFIX}wait`, '0', first);
      await site.redis('DEL', PREFIX + first);
      await site.redis('COPY', PREFIX + second, 'copy');
      const worker = await site.worker();
      await until('the first answer', async () => (await site.redis('EXISTS', PREFIX + second))[0] === '0');
      await site.redis('RENAME', 'copy', PREFIX + second);
      await site.redis('RPUSH', `${PREFIX}wait`, second);
      await until('the second answer', async () => {
        const events = (await site.redis('XRANGE', `${PREFIX}events`, '-', '+')).join(' ');
        return events.split(`completed jobId ${second} `).length === 3;
      });
      ledger.program.signal('SIGCONT');
      await reportsAsLocally(site, ledger, inputs.long);
      match(worker.output, /^Working.*\n$/);
    }),

    'A worker fills its cores, and finishes its batches at SIGINT and SIGTERM': onSite(async (site) => {
      const ledger = site.ledger(inputs.long);
      for (const signal of ['SIGINT', 'SIGTERM'] as const) {
        await site.hasWaiting();
        const worker = await site.worker();
        const cores = Math.min(availableParallelism(), IN_FLIGHT / 4);
        await until('a batch for each core', async () => (await site.list('active')).length >= cores);
        worker.signal(signal);
        strictEqual(await worker.ends(), 0);
        match(worker.output, /^Working.*\nStopped\n$/);
        deepStrictEqual(await site.list('active'), []);
      }
      await site.worker();
      await reportsAsLocally(site, ledger, inputs.long);
    }),

    'A worker renews its lock while a batch computes': onSite(async (site) => {
      await site.worker();
      site.ledger(inputs.slow);
      const job = await until('the batch to start', async () => (await site.list('active'))[0]);
      const expiry = async (): Promise<number> =>
        Number(await site.redis('PEXPIRETIME', `${PREFIX}${job}:lock`));
      const first = await expiry();
      await until('a renewal', async () => (await expiry()) > first + 1000, 10);
    }),

    'Redis going away is an error for a ledger, and a worker waits for its return': onSite(async (site) => {
      const [worker, leaver] = await Promise.all([site.worker(), site.worker()]);
      leaver.signal('SIGSTOP');
      const ledger = site.ledger(inputs.long);
      await site.freezeAtWork(worker);
      site.server.signal('SIGKILL');
      await fails(ledger, /^ledger: Lost Redis at redis:\/\/127\.0\.0\.1:\d+: .*\n$/);
      for (const each of [worker, leaver]) {
        each.signal('SIGCONT');
        await each.prints(/Lost Redis/);
      }
      leaver.signal('SIGTERM');
      strictEqual(await leaver.ends(), 0);
      await sleep(2000);
      await site.startRedis();
      await worker.prints(/is back/);
      await reportsAsLocally(site, site.ledger(inputs.lines), inputs.lines);
    }),

    'A Redis that falls silent is an error': onSite(async (site) => {
      const worker = await site.worker();
      const ledger = site.ledger(inputs.long);
      await site.freezeAtWork(worker);
      site.server.signal('SIGSTOP');
      worker.signal('SIGCONT');
      worker.signal('SIGTERM');
      await fails(site.ledger(inputs.lines), /^ledger: Cannot connect to Redis .*No answer.*\n$/);
      await fails(ledger, /^ledger: Lost Redis .*No answer.*\n$/);
      strictEqual(await worker.ends(), 0);
    }),

    'A Redis that refuses the login, the database or a job says why': onSite(async (site) => {
      await fails(site.ledger(inputs.lines, site.url('hunter2')), /^ledger: Cannot connect .*WRONGPASS.*\n$/);
      await fails(site.ledger(inputs.lines, site.url('')), /^ledger: Cannot connect .*NOAUTH.*\n$/);
      await fails(site.ledger(inputs.lines, `${site.url()}/99`), /^ledger: Cannot connect .*DB index.*\n$/);
      await site.redis('CONFIG', 'SET', 'maxmemory', '3mb');
      await fails(site.ledger(inputs.long), /^ledger: Refused by Redis .*OOM/m);
      deepStrictEqual(await site.jobKeys(), []);
    }),

    'Without a worker on its database a ledger says so, and gives up in the end': onSite(async (site) => {
      await site.worker();
      const ledger = site.ledger(inputs.lines, `${site.url()}/1`);
      await fails(ledger, /^ledger: No worker is connected.*--worker.*\nledger: No worker came.*\n$/);
      deepStrictEqual(await site.redis('-n', '1', 'KEYS', `${PREFIX}????????-*`), []);
    }),

    ...Object.fromEntries(
      Object.entries({ ...hostedChecks(inputs), ...schedulerChecks }).map(([name, check]) => [
        name,
        onSite(check),
      ]),
    ),
  };
}
