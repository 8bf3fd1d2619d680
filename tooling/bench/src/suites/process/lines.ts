// Each reader adds up the lengths of the lines that a program prints.
import { Process } from '@dross/process';
import { execa } from 'execa';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface, type Interface } from 'node:readline';
import { seededRandom } from '../../random.js';

export type Program = readonly [file: string, args: string[]];

const WORDS = ['request', 'served', 'in', 'GET', '/api/orders', 'cache', 'miss', '200', 'user', 'Zoë'];

/** Calls `use` with a program that prints `count` lines like a log's, a few of them beyond ASCII. */
export async function withLogFile<T>(count: number, use: (program: Program) => Promise<T>): Promise<T> {
  const random = seededRandom('log');
  const word = (): string => WORDS[random(WORDS.length - (random(50) === 0 ? 0 : 1))]!;
  const messages = Array.from({ length: 5000 }, () => Array.from({ length: random(14) }, word).join(' '));
  const lines = Array.from(
    { length: count },
    (_, index) => `${index} ${messages[random(messages.length)]!}\n`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'dross-bench-'));
  try {
    writeFileSync(join(folder, 'log'), lines.splice(0).join(''));
    return await use(['cat', [join(folder, 'log')]]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function start([fileName, args]: Program): Promise<Process> {
  return Process.start({ fileName, arguments: args, redirectStandardOutput: true });
}

function readlineOf([file, args]: Program): Interface {
  return createInterface({ input: spawn(file, args).stdout, crlfDelay: Infinity });
}

async function totalLength(lines: AsyncIterable<string>): Promise<number> {
  let total = 0;
  for await (const line of lines) total += line.length;
  return total;
}

export const loopReaders = {
  dross: async (program: Program) => totalLength((await start(program)).standardOutput.lines()),
  'node:readline': (program: Program) => totalLength(readlineOf(program)),
  execa: ([file, args]: Program) => totalLength(execa(file, args, { buffer: false })),
};

export const eventReaders = {
  dross: async (program: Program) => {
    let total = 0;
    const child = await start(program);
    child.on('outputDataReceived', ({ data }) => (total += data?.length ?? 0)).beginOutputReadLine();
    await child.waitForExit();
    return total;
  },
  'node:readline': async (program: Program) => {
    let total = 0;
    await once(
      readlineOf(program).on('line', (line) => (total += line.length)),
      'close',
    );
    return total;
  },
};
