import { expect, test } from '@jest/globals';
import fs from 'node:fs';
import { at, inChild, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

test('what is kept from a reader does not hold its input alive', () => {
  const [id, filler] = ['0123456789abcdef-0123456789abcdef-01', 'x'.repeat(60_000)];
  fs.writeFileSync(at('lines'), `${id}\n${filler}\n`.repeat(100));
  fs.writeFileSync(at('good'), JSON.stringify({ id, filler }));
  fs.writeFileSync(at('bad'), `{ "filler": "${filler}", "${id}": ${id} }`);
  const body = `const { shape } = await import('${import.meta.resolve('@dross/core-types/shape')}');
    const times = async (read) => {
      const kept = [];
      while (kept.length < 100) kept.push(await read());
      return kept;
    };
    const [Id, Place, Wrong] = [String, Path, Number].map((id) => ({ shape: shape({ id }) }));
    const readers = {
      async lines() {
        const kept = [];
        for await (const line of Files.readLines('lines')) if (line.length < 100) kept.push(line);
        return kept;
      },
      value: () => times(async () => (await Files.readJson('good')).unwrap().get('id')),
      shape: () => times(async () => (await Files.readJson('good', Id)).unwrap()),
      path: () => times(async () => (await Files.readJson('good', Place)).unwrap()),
      parsedPath: () => times(() => Path.parse(fs.readFileSync('good', 'utf8').slice(7, 43)).unwrap()),
      mismatch: () => times(async () => (await Files.readJson('good', Wrong)).error),
      syntax: () => times(async () => (await Files.readJson('bad')).error),
    };
    const used = () => {
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    const [all, holding] = [[], []];
    for (const [name, read] of Object.entries(readers)) {
      const before = used();
      all.push(await read());
      if (used() - before > 2e6) holding.push(name);
    }
    return [holding, all.flat().filter(Boolean).length];`;
  expect(inChild(body, { flags: ['--expose-gc'] })).toEqual([[], 700]);
});
