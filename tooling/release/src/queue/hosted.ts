// The ledger on a Redis as providers run it: with a restricted user, little memory, and TLS that routes by name.
import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert';
import type { writeInputs } from './inputs.js';
import { fails, reportsAsLocally } from './outcomes.js';
import { until } from '../program.js';
import { PREFIX, type Site } from './site.js';

const EVICTION = /^ledger: Redis at .* evicts keys .*noeviction$/m;

export function hostedChecks(
  inputs: ReturnType<typeof writeInputs>,
): Record<string, (site: Site) => Promise<void>> {
  return {
    async 'A user without the dangerous commands can total, and hears of a missing worker'(site) {
      const url = await site.addUser('careful', `~${PREFIX}* +@all -@dangerous`);
      const ledger = site.ledger(inputs.lines, url);
      await ledger.program.prints(/No worker is connected/);
      const worker = await site.worker(url);
      await reportsAsLocally(site, ledger, inputs.lines);
      match(ledger.program.output, /^ledger: No worker is connected.*\nPeriod/);

      // A worker that is there is seen for as long as it is.
      await site.redis('HSET', `${PREFIX}meta`, 'paused', '1');
      const waiting = site.ledger(inputs.lines, url);
      for (let renewals = 0; renewals < 2; renewals++) {
        const mark = async (): Promise<string> => String(await site.redis('GET', `${PREFIX}stalled-check`));
        const earlier = await mark();
        await until('the mark of a worker', async () => ![earlier, ''].includes(await mark()));
      }
      strictEqual(waiting.program.output, '');
      worker.signal('SIGTERM');
      strictEqual(await worker.ends(), 0);
      match(worker.output, /^Working.*\nStopped\n$/);
    },

    async 'A user who lacks a command or the keys ends a ledger and a worker with 1'(site) {
      const lacks = ['~* +@all -@scripting', '~* +@all -@stream', '~* +@all -@blocking', '~other:* +@all'];
      for (const [index, rules] of lacks.entries()) {
        const url = await site.addUser(`user${index}`, rules);
        const refusal = /^ledger: Refused by Redis .*(NOPERM|ACL|can't run this command)/m;
        const [ledger, worker] = [site.ledger(inputs.lines, url), await site.worker(url)];
        await fails(ledger, refusal);
        strictEqual(await worker.ends(), 1);
        match(worker.output, refusal);
      }
    },

    async 'A Redis with room for only one connection is an error'(site) {
      await site.redis('CONFIG', 'SET', 'maxclients', '1');
      await fails(site.ledger(inputs.lines), /^ledger: Cannot connect .*(maxclients|number of clients)/m);
    },

    async 'Ten years by day fit into 30 MB, whether or not Redis may evict'(site) {
      await site.redis('CONFIG', 'SET', 'maxmemory', '30mb');
      for (const policy of ['noeviction', 'allkeys-lru']) {
        await site.redis('CONFIG', 'SET', 'maxmemory-policy', policy);
        // The worker comes late, so that all that may be in flight is.
        const ledger = site.ledger(inputs.decade);
        await ledger.program.prints(/No worker is connected/);
        const worker = await site.worker();
        await reportsAsLocally(site, ledger, inputs.decade);
        worker.signal('SIGTERM');
        await worker.ends();
      }
      match((await site.redis('INFO', 'stats')).join('\n'), /^evicted_keys:0\s/m);
    },

    async 'A Redis that evicts the jobs is named as the cause'(site) {
      await site.redis('CONFIG', 'SET', 'maxmemory', '8mb', 'maxmemory-policy', 'allkeys-lru');
      await fails(site.ledger(inputs.decade), EVICTION);

      // Here a worker is first to meet a job without its data.
      await site.redis('CONFIG', 'SET', 'maxmemory', '0');
      await site.redis('FLUSHALL');
      const ledger = site.ledger(inputs.lines);
      await ledger.program.prints(/No worker is connected/);
      ledger.program.signal('SIGSTOP');
      await site.redis('DEL', PREFIX + (await site.list('wait')).at(-1)!);
      await site.worker();
      await until('the jobs to end', async () => (await site.jobKeys()).length === 0);
      ledger.program.signal('SIGCONT');
      await fails(ledger, EVICTION);
      doesNotMatch(ledger.program.output, /version/);
    },

    async 'Jobs whose list was evicted are sent again'(site) {
      const ledger = site.ledger(inputs.lines);
      await ledger.program.prints(/No worker is connected/);
      await site.redis('DEL', `${PREFIX}wait`);
      await site.worker();
      await reportsAsLocally(site, ledger, inputs.lines);
      deepStrictEqual(await site.jobKeys(), []);
    },

    async 'Each connection of rediss:// names its server'(site) {
      const url = await site.addTlsProxy();
      const worker = await site.worker(url);
      await reportsAsLocally(site, site.ledger(inputs.lines, url), inputs.lines);
      match(worker.output, /^Working.*\n$/);
    },
  };
}
