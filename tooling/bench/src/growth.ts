import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type Contender, formatTime, race } from './race.js';
import type { Row } from './suite.js';

const count = (size: number): string => size.toLocaleString('en-US');

/** How time grows from `size` to ten times that. `prepare` builds the input and is not timed. */
export async function timeGrowth(
  workload: string,
  size: number,
  prepare: (size: number) => Contender,
): Promise<Row> {
  const { small, large } = await race(
    { small: prepare(size), large: prepare(size * 10) },
    { operations: 1, rounds: 7, normalize: () => undefined },
  );
  return {
    workload,
    dross: `${formatTime(large!)} for ${count(size * 10)}`,
    against: `${formatTime(small!)} for ${count(size)}`,
    ratio: large! / small!,
    goal: { kind: 'cost', reach: 12 },
  };
}

/**
 * How peak memory grows from `size` to ten times that. `script` runs in a process of its own, takes the size as
 * its argument, and ends by printing `process.resourceUsage().maxRSS`.
 */
export function memoryGrowth(workload: string, size: number, script: URL): Promise<Row> {
  const peak = (items: number): number =>
    Number(execFileSync(process.execPath, [fileURLToPath(script), String(items)], { encoding: 'utf8' })) /
    1024;
  const [small, large] = [peak(size), peak(size * 10)];
  return Promise.resolve({
    workload,
    dross: `${large.toFixed(0)} MiB for ${count(size * 10)}`,
    against: `${small.toFixed(0)} MiB for ${count(size)}`,
    ratio: large / small,
    goal: { kind: 'cost', reach: 1.5 },
  });
}
