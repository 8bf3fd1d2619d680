import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type Contender, formatTime, race } from './race.js';
import type { Goal, Row } from './suite.js';

const count = (size: number): string => size.toLocaleString('en-US');

/** Ten times the size may cost a fifth more than ten times as much, or than the engine's own structure grows by. */
export function growthGoal(engineGrowth = 10): Goal {
  return { kind: 'cost', reach: Number((1.2 * Math.max(engineGrowth, 10)).toFixed(1)) };
}

type Prepare = (size: number) => Contender;

/**
 * How time grows from `size` to ten times that. `prepare` builds the input and is not timed. `engine` is the like
 * work on the engine's own structure, where that is what grows faster than the size.
 */
export async function timeGrowth(
  workload: string,
  size: number,
  prepare: Prepare,
  engine?: { readonly name: string; readonly prepare: Prepare },
): Promise<Row> {
  const { small, large, engineSmall, engineLarge } = await race(
    {
      small: prepare(size),
      large: prepare(size * 10),
      ...(engine && { engineSmall: engine.prepare(size), engineLarge: engine.prepare(size * 10) }),
    },
    { operations: 1, rounds: 7, normalize: () => undefined },
  );
  const engineGrowth = engine && engineLarge! / engineSmall!;
  return {
    workload,
    dross: `${formatTime(large!)} for ${count(size * 10)}`,
    against: `${formatTime(small!)} for ${count(size)}${engine ? `; ${engine.name} grows ${engineGrowth!.toFixed(1)}x` : ''}`,
    ratio: large! / small!,
    goal: growthGoal(engineGrowth),
  };
}

/**
 * How peak memory grows from `size` to ten times that. `script` runs in a process of its own, takes the size as
 * its argument, and ends by printing its `peakMemory()`.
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
