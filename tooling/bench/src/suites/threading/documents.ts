// Sending each of the documents to a thread that sends it straight back.
import { task, ThreadPool } from '@dross/threading';
import { Piscina } from 'piscina';
import { Tinypool } from 'tinypool';
import { DOCUMENTS } from '../../documents.js';
import { race, rowOf, worstOf } from '../../race.js';
import type { Row } from '../../suite.js';
import { workUrl } from './pools.js';
import type { echo } from './work.js';

/**
 * `stateOf` makes what is sent from each text. One is on its way at a time, and each pool has two threads. A round
 * repeats the document until about `characters` have passed, so that it lasts some tens of milliseconds.
 */
export async function raceDocuments(
  workload: string,
  stateOf: (text: string) => unknown,
  characters: number,
): Promise<Row> {
  const threads = { minThreads: 2, maxThreads: 2 };
  const module = { ...threads, filename: workUrl.href, name: 'echo' };
  const echoTask = task<typeof echo>(workUrl, 'echo');
  const dross = new ThreadPool(threads);
  const piscina = new Piscina<unknown, unknown>(module);
  const tinypool = new Tinypool(module);
  const cases: Record<string, Row> = {};
  try {
    for (const [title, load] of Object.entries(DOCUMENTS)) {
      const texts = load().flat();
      const passes = Math.ceil(characters / texts.reduce((sum, { length }) => sum + length, 0));
      const states = Array.from({ length: passes }, () => texts.map(stateOf)).flat();
      const through = (send: (state: unknown) => Promise<unknown>) => async () => {
        const copies = [];
        for (const state of states) copies.push(await send(state));
        return copies;
      };
      const times = await race(
        {
          dross: through((state) => dross.run(echoTask, state)),
          piscina: through((state) => piscina.run(state)),
          tinypool: through((state) => tinypool.run(state)),
        },
        { operations: states.length, warmUps: 8, rounds: 15 },
      );
      cases[title] = rowOf(workload, times, { kind: 'speed-up', reach: 0.9, aim: 1.5 });
    }
  } finally {
    await Promise.all([dross.close(), piscina.destroy(), tinypool.destroy()]);
  }
  return worstOf(cases);
}
