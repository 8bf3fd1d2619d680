import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { Files } from '@dross/platform';
import * as files from '@dross/platform/files';
import { expect, jest, test } from '@jest/globals';
import os from 'node:os';
import { at, entries, useSandbox } from './fixtures/sandbox.js';

useSandbox();

async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

test('the entry has every asynchronous member of Files, and nothing else', () => {
  const members = Object.keys(Files).filter((name) => !name.endsWith('Sync'));
  expect(Object.keys(files).sort()).toEqual(members.sort());
});

test('each function gives the value itself', async () => {
  const State = shape({ total: Decimal });
  const file = (await files.createDirectory(at('a'))).append('state.json');
  await files.writeJson(file, { total: Decimal.of('0.10') }, { shape: State, indent: 0 });
  const next = await files.updateJson(file, ({ total }) => ({ total: total.mul(2) }), { shape: State });
  expect([next, await files.readJson(file, { shape: State })]).toEqual([{ total: Decimal.of('0.20') }, next]);

  await files.writeFile(at('log'), ['a', '\n']);
  await files.appendFile(at('log'), 'b');
  expect([await files.readFile(at('log')), await all(files.readLines(at('log')))]).toEqual([
    'a\nb',
    ['a', 'b'],
  ]);
  expect([await files.fileSize(at('log')), (await files.stat(at('log'))).size]).toEqual([3, 3]);

  await files.copy(at('a'), at('b'));
  await files.move(at('b'), at('c'));
  expect((await files.glob('*/*', { directory: at() })).map(String)).toEqual([
    at('a/state.json'),
    at('c/state.json'),
  ]);
  expect(await all(files.walk(at('a')))).toEqual([{ path: file, kind: 'file' }]);
  await (await files.lock(at('log'), { timeout: '1s' })).release();
  await files.remove(at('log'));
  await Promise.all([at('a'), at('c')].map(files.removeAll));
  expect([entries(), await files.exists(at('a'))]).toEqual([[], false]);
});

const ARGUMENTS = {
  writeFile: [''],
  appendFile: [''],
  writeJson: [1],
  writeRecords: [[], { format: 'csv' }],
  updateJson: [() => 1],
  copy: ['x'],
  move: ['x'],
};
const NEVER_FAIL = ['exists', 'isFile', 'isDirectory', 'escapeGlob'];

test.each(Object.keys(files).filter((name) => !NEVER_FAIL.includes(name)))(
  '%s throws its failure',
  async (name) => {
    await files.writeFile(at('file'), '');
    const path = name === 'removeAll' ? at('file/') : at('file/below');
    jest.spyOn(os, 'tmpdir').mockReturnValue(path);
    const outcome =
      name === 'glob' ? files.glob('*', { directory: path }) : files[name](path, ...(ARGUMENTS[name] ?? []));
    await expect(Symbol.asyncIterator in outcome ? all(outcome) : outcome).rejects.toMatchObject({
      code: 'not_a_directory',
      operation: name,
    });
  },
);
