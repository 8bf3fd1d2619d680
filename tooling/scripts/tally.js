// Copies its input to its output, then adds up the summaries of all the jest runs in it.
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';

const totals = { passed: 0, failed: 0, skipped: 0 };

for await (const line of createInterface({ input: process.stdin })) {
  console.log(line);
  const summary = /\bTests: +(.*) total$/.exec(stripVTControlCharacters(line))?.[1] ?? '';
  for (const [, count, outcome] of summary.matchAll(/(\d+) (passed|failed|skipped)/g)) {
    totals[outcome] += Number(count);
  }
}

console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
