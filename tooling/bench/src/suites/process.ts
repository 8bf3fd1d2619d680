import { run } from '@dross/process';
import { spawn } from 'node:child_process';
import { memoryGrowth, timeGrowth } from '../growth.js';
import { type Contender, race, rowOf } from '../race.js';
import { seededRandom } from '../random.js';
import type { Suite } from '../suite.js';
import { eventReaders, loopReaders, type Program, withLogFile } from './process/lines.js';

const LINES = 1_000_000;

/** One run a round, so that the contenders alternate closely: a spawn's cost drifts with the machine. */
const ECHO_RACE = { operations: 1, rounds: 801 };

function echoing(capture: (text: string) => Promise<string>): Contender {
  const random = seededRandom('echo');
  return () => capture(`word ${random(1e9)}`);
}

const drossEcho = async (text: string): Promise<string> => (await run('echo', [text])).unwrap().stdout;

function bareEcho(text: string): Promise<string> {
  return new Promise((resolve) => {
    let output = '';
    const child = spawn('echo', [text]).on('close', () => resolve(output));
    child.stdout.on('data', (chunk: Buffer) => (output += chunk.toString()));
  });
}

function raceReaders(
  readers: Record<string, (program: Program) => Promise<number>>,
): Promise<Record<string, number>> {
  return withLogFile(LINES, (program) => {
    const contenders = Object.entries(readers).map(([name, read]) => [name, () => read(program)] as const);
    return race(Object.fromEntries(contenders), { operations: 1, rounds: 5 });
  });
}

export const suite: Suite = {
  'Run `echo`, against the floor': async (workload) => {
    const times = await race({ dross: echoing(drossEcho), 'bare `spawn`': echoing(bareEcho) }, ECHO_RACE);
    // Reach is what tinyexec costs over the same floor.
    return rowOf(workload, times, { kind: 'cost', reach: 1.14, aim: 1.03 });
  },

  'Read a million lines from a child, in a loop': async (workload) =>
    rowOf(workload, await raceReaders(loopReaders), { kind: 'speed-up', reach: 1, aim: 2 }),

  'Read a million lines from a child, as events': async (workload) =>
    rowOf(workload, await raceReaders(eventReaders), { kind: 'speed-up', reach: 1, aim: 2 }),

  'Growth of time: lines from a child': (workload) =>
    timeGrowth(workload, 300_000, (size) => () => loopReaders.dross(['seq', [String(size)]])),

  'Growth of time: captured output': (workload) =>
    timeGrowth(workload, 300_000, (size) => async () => (await run('seq', [String(size)])).unwrap()),

  'Growth of memory: lines from a child': (workload) =>
    memoryGrowth(workload, 2_000_000, new URL('process/line-memory.js', import.meta.url)),
};
