import { parseJsonLines } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import { answerOf, collect, startSh } from '../fixtures/support.js';

test.each([
  ['standardOutput', 'lines', ''],
  ['standardError', 'lines', '>&2'],
  ['standardOutput', 'bytes', ''],
  ['standardOutput', 'toReadable', ''],
])('parseJsonLines takes each line of %s.%s() as a value', async (stream, method, redirect) => {
  await using child = await startSh(`printf '1\\n2\\r\\n\\n3' ${redirect}`);
  const results = await collect(parseJsonLines(child[stream][method]()));
  expect(results.map((result) => String(result.unwrap()))).toEqual(['1', '2', '3']);
});

test('a kept line or message holds none of the other output', async () => {
  // Each way keeps a few kilobytes out of 12 MB.
  const { kept, held } = await answerOf(`
    const ID = 'i'.repeat(36);
    const input = (ID + '\\n' + 'x'.repeat(60_000) + '\\n').repeat(200);
    const cat = async (use) => {
      const child = await Process.start({ fileName: 'cat', redirectStandardInput: true, redirectStandardOutput: true });
      child.standardInput.write(input).then(() => child.standardInput.close());
      await use(child.standardOutput, child);
      await child.waitForExit();
    };
    const ways = {
      onOutput: (keep) => run('cat', [], { input, onOutput: keep }),
      lines: (keep) => cat(async (reader) => { for await (const line of reader.lines()) keep(line); }),
      read: (keep) => cat(async (reader) => {
        for (let id; (id = await reader.read(36)); await reader.readLine(), await reader.readLine()) keep(id);
      }),
      events: (keep) => cat((_, child) => child.on('outputDataReceived', ({ data }) => keep(data)).beginOutputReadLine()),
      message: async (keep) => {
        for (let round = 0; round < 3; round++)
          keep((await run('sh', ['-c', 'cat >&2; exit 1'], { input: 'x'.repeat(4e6) })).error.message);
      },
    };
    const used = async () => {
      await sleep(1);
      /./.test('a');
      gc();
      gc();
      return process.memoryUsage().heapUsed + process.memoryUsage().external;
    };
    await run('true', [], { input });
    const [kept, held] = [{}, {}];
    for (const [name, way] of Object.entries(ways)) {
      const texts = [];
      await way((text) => text?.length < 3000 && texts.push(text)).then(() => undefined);
      kept[name] = texts.length;
      const before = await used();
      texts.length = 0;
      held[name] = before - (await used());
    }
    return { kept, held };`);
  expect(kept).toEqual({ onOutput: 200, lines: 200, read: 200, events: 200, message: 3 });
  expect(Object.entries(held).filter(([, bytes]) => bytes > 2e6)).toEqual([]);
});
