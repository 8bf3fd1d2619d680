import { measure, Stopwatch, time } from '@dross/diagnostics';
import { expectText } from './expect.js';

export async function smoke(): Promise<void> {
  const watch = Stopwatch.startNew();
  const { value, elapsed } = await time(async () => {
    const start = Date.now();
    while (Date.now() < start + 5) await Promise.resolve();
    return 'done';
  });
  expectText(value, 'done');
  expectText(elapsed.totalNanoseconds > 0n && watch.stop().elapsed.gte(elapsed), 'true');

  let now = 0n;
  expectText(measure(() => (now += 1500n), { iterations: 10, clock: () => now }).total.humanize(), '15 µs');
}
