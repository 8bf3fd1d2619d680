// The ledger example as a whole process: its start, its threads and its report all count.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, rowOf } from '../race.js';
import type { Row, Suite } from '../suite.js';
import { folder, type Format, writePayments } from './ledger/files.js';

const RECORDS = 1_000_000;
const MAIN = fileURLToPath(import.meta.resolve('@dross/example-ledger/dist/main.js'));
const SCRIPT = fileURLToPath(new URL('ledger/script.js', import.meta.url));
const PEAK = new URL('ledger/peak.js', import.meta.url).href;

const node = (...args: string[]): string => execFileSync(process.execPath, args, { encoding: 'utf8' });

const ledger = (file: string, ...flags: string[]): string =>
  node(...flags, MAIN, file, '--zone', 'Europe/Berlin', '--out', join(folder, 'report.json'));

const monthsIn = (output: string): string[][] => output.match(/^\d{4}-.*/gm)!.map((row) => row.split(/ +/));

function timed(run: () => string): { months: string[][]; time: number } {
  const start = performance.now();
  const output = run();
  return { time: (performance.now() - start) * 1e6, months: monthsIn(output) };
}

function againstScript(workload: string, size: number): Promise<Row> {
  const file = writePayments('jsonl', size);
  // The script is slow, so it runs once, between the ledger's runs.
  const runs = [timed(() => ledger(file)), timed(() => ledger(file))];
  const script = timed(() => node(SCRIPT, file));
  runs.push(timed(() => ledger(file)));
  for (const { months } of runs) deepStrictEqual(months, script.months);
  const times = { dross: median(runs.map(({ time }) => time)), 'big.js and luxon': script.time };
  return Promise.resolve(rowOf(workload, times, { kind: 'speed-up', reach: 10, aim: 12 }));
}

function againstLines(workload: string, format: Format): Promise<Row> {
  const [file, lines] = [writePayments(format, RECORDS), writePayments('jsonl', RECORDS)];
  const own: number[] = [];
  const other: number[] = [];
  for (let round = 0; round < 3; round++) {
    const [first, second] = [timed(() => ledger(file)), timed(() => ledger(lines))];
    deepStrictEqual(first.months, second.months);
    own.push(first.time);
    other.push(second.time);
  }
  const times = { dross: median(own), 'the ledger on lines': median(other) };
  return Promise.resolve(rowOf(workload, times, { kind: 'speed-up', reach: 0.5, aim: 1 }));
}

function memory(workload: string, format: Format): Promise<Row> {
  const peak = (size: number): number =>
    Number(/^peak (\d+)/m.exec(ledger(writePayments(format, size), '--import', PEAK))![1]) / 1024;
  // Below half a million records, the threads' heaps have not grown to their working size.
  const [small, large] = [peak(500_000), peak(5_000_000)];
  return Promise.resolve({
    workload,
    dross: `${large.toFixed(0)} MiB for 5,000,000`,
    against: `${small.toFixed(0)} MiB for 500,000`,
    ratio: large / small,
    goal: { kind: 'cost', reach: 1.5 },
  });
}

export const suite: Suite = {
  'Ledger: half a million lines by month in Berlin': (workload) => againstScript(workload, RECORDS / 2),
  'Ledger: a million lines by month in Berlin': (workload) => againstScript(workload, RECORDS),
  'Ledger: the same records as one JSON array': (workload) => againstLines(workload, 'json'),
  'Ledger: the same records as CSV': (workload) => againstLines(workload, 'csv'),
  'Growth of memory: the ledger on lines': (workload) => memory(workload, 'jsonl'),
  'Growth of memory: the ledger on an array': (workload) => memory(workload, 'json'),
  'Growth of memory: the ledger on CSV': (workload) => memory(workload, 'csv'),
};
