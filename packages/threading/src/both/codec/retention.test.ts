import { expect, test } from '@jest/globals';
import { node } from '../../fixtures/support.js';

test('a string that crossed a thread keeps neither its message nor the text that it was cut from', async () => {
  const source = `import { threadPool } from '@dross/threading';
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const cut = (index) => {
      const body = String(index).padStart(36, 'x') + 'y'.repeat(60_000);
      return { id: body.slice(0, 36), body };
    };
    const growthOf = async (make) => {
      await make(0);
      const [before, ids] = [used(), []];
      for (let index = 0; index < 200; index++) ids.push((await make(index)).id);
      return (used() - before) / ids.length;
    };
    console.log(JSON.stringify([await growthOf(cut), await growthOf((index) => threadPool.run(cut, index))]));`;
  const { stdout } = await node(['--expose-gc', '--input-type=module', '-e', source]);
  const [sliced, crossed] = JSON.parse(stdout);
  expect(sliced).toBeGreaterThan(50_000);
  expect(crossed).toBeLessThan(10_000);
});
