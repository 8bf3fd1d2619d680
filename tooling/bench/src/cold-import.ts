import { execFileSync } from 'node:child_process';
import { median, rowOf } from './race.js';
import type { Row } from './suite.js';

const ROUNDS = 15;

/** The time that a new process takes to import `specifier`, against luxon's. */
export function coldImport(workload: string, specifier: string): Promise<Row> {
  const own: number[] = [];
  const luxon: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    own.push(importTime(specifier));
    luxon.push(importTime('luxon'));
  }
  const times = { dross: median(own), luxon: median(luxon) };
  return Promise.resolve(rowOf(workload, times, { kind: 'cost', reach: 3, aim: 1 }));
}

function importTime(specifier: string): number {
  const program = `const start = performance.now();
    await import(process.argv[1]);
    console.log((performance.now() - start) * 1e6);`;
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' } as const;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', program, specifier], options));
}
