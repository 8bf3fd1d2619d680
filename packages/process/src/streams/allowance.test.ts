// Minutes of a reader's behaviour, played through without a clock against a child that never stops writing.
import { expect, test } from '@jest/globals';
import { Allowance, type Situation, TICK } from './allowance.js';

const MIB = 2 ** 20;

/** Lets time pass without a read, and returns the mebibytes stored by then. */
function idle(allowance: Allowance, situation: Situation, milliseconds: number) {
  for (let time = 0; time < milliseconds; time += TICK) allowance.noteIdleTick(situation, allowance.bytes);
  return allowance.bytes / MIB;
}

test.each([
  ['awaited', 200],
  ['reading', 1500],
  ['looping', 5000],
] as const)('a reader that is %s and takes %i ms for each line holds the child back', (situation, pause) => {
  const allowance = new Allowance();
  for (let line = 0; line < 1000; line++) {
    idle(allowance, situation, pause);
    allowance.noteRead();
  }
  expect(allowance.bytes / MIB).toBeLessThanOrEqual(4);
});

test.each([
  ['unread', 1000],
  ['awaited', 1000],
  ['reading', 10_000],
] as const)('output that is %s gets room for a gibibyte in %i ms without a read', (situation, pause) => {
  expect(idle(new Allowance(), situation, pause)).toBe(1024);
});

test('a loop that stands still lets the child go on, slowly', () => {
  expect(idle(new Allowance(), 'looping', 60_000)).toBe(31);
});

test("a reader's earlier pause of an hour does not hold up a wait for long", () => {
  const allowance = new Allowance();
  idle(allowance, 'looping', 3_600_000);
  allowance.noteRead();
  allowance.reset();
  expect(idle(allowance, 'awaited', 11_000)).toBeGreaterThanOrEqual(1024);
});

test('the time before the first read is no pause of the reader', () => {
  const allowance = new Allowance();
  idle(allowance, 'unread', 1000);
  allowance.noteRead();
  allowance.reset();
  expect(idle(allowance, 'awaited', 100)).toBe(2);
});
