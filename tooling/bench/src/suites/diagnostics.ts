import { Stopwatch } from '@dross/diagnostics';
import { hrtime } from 'node:process';
import { race, rowOf } from '../race.js';
import type { Suite } from '../suite.js';

const OPERATIONS = 500_000;

// No two runs read the same times, so the contenders can agree only that time passed.
const contenders = {
  dross(): boolean {
    const watch = new Stopwatch();
    for (let i = 0; i < OPERATIONS; i++) {
      watch.start();
      watch.stop();
    }
    return watch.elapsedNanoseconds > 0n;
  },
  'two hrtime.bigint() calls'(): boolean {
    let [start, end] = [0n, 0n];
    for (let i = 0; i < OPERATIONS; i++) {
      start = hrtime.bigint();
      end = hrtime.bigint();
    }
    return start > 0n && end >= start;
  },
};

export const suite: Suite = {
  async 'Stopwatch start and stop'(workload) {
    const times = await race(contenders, { operations: OPERATIONS, rounds: 21 });
    return rowOf(workload, times, { kind: 'cost', reach: 1.5, aim: 1.1 });
  },
};
