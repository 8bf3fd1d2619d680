import { DrossError } from '@dross/core-types';
import { Files } from '@dross/platform';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { at, entries, forms, modeOf, useSandbox } from '../../fixtures/sandbox.js';

useSandbox();

const NAMES = ['a.log', 'b.txt', '.cache/c.log', 'logs/d.log', 'src/logs', 'src/node_modules/e.js'];
const filesIn = (name, ignore) =>
  Files.globSync('**', { directory: at(name), hidden: true, ignore })
    .unwrap()
    .map((path) => String(path).slice(at(name).length + 1));

beforeEach(() => {
  for (const name of NAMES) {
    fs.mkdirSync(dirname(at(`from/${name}`)), { recursive: true });
    fs.writeFileSync(at(`from/${name}`), '12345');
  }
});

describe.each(forms)('%s', (_, files) => {
  const copy = async (options) => (await files.copy(at('from'), at('to'), options)).unwrap();

  test.each([
    ['*.log', ['a.log']],
    ['**/*.log', ['a.log', '.cache/c.log', 'logs/d.log']],
    ['**/logs/', ['logs/d.log']],
    [
      ['**/node_modules', '{a,b}.*'],
      ['a.log', 'b.txt', 'src/node_modules/e.js'],
    ],
    [[], []],
  ])('ignore %j leaves out what it does in glob, in a merge too', async (ignore, left) => {
    const kept = NAMES.filter((name) => !left.includes(name)).sort();
    await copy({ ignore });
    expect([filesIn('to'), filesIn('from', ignore)]).toEqual([kept, kept]);
    await copy({ ignore, overwrite: true });
    expect(filesIn('to')).toEqual(kept);
  });

  test('a pattern may be a full path', async () => {
    await copy({ ignore: `${Files.escapeGlob(at('from'))}/{src,logs}` });
    expect(entries('to')).toEqual(['.cache', 'a.log', 'b.txt']);
  });

  test('empty folders and modes are kept', async () => {
    fs.mkdirSync(at('from/empty'), 0o710);
    fs.chmodSync(at('from/logs'), 0o750);
    fs.chmodSync(at('from/b.txt'), 0o604);
    await copy({ ignore: '**/*.log' });
    expect([entries('to/empty'), entries('to/logs')]).toEqual([[], []]);
    expect(['to/empty', 'to/logs', 'to/b.txt'].map(modeOf)).toEqual([0o710, 0o750, 0o604]);
  });

  test('skip is asked what it is in walk, and can leave out what cannot be copied', async () => {
    execFileSync('mkfifo', [at('from/pipe')]);
    const skipper = (asked) => (entry) => {
      asked.push(`${entry.kind} ${entry.path}`);
      return entry.kind === 'other' || entry.path.basename === 'src';
    };
    const [inCopy, inWalk] = [[], []];
    (await files.copy(`${at()}/./from/`, at('to'), { skip: skipper(inCopy) })).unwrap();
    for await (const entry of Files.walk(`${at()}/./from/`, { skip: skipper(inWalk) })) entry.unwrap();
    expect(inCopy.sort()).toEqual(inWalk.sort());
    expect(entries('to')).toEqual(['.cache', 'a.log', 'b.txt', 'logs']);
  });

  test('progress counts each file and link, and the bytes', async () => {
    fs.writeFileSync(at('from/large'), Buffer.alloc(3_000_000, 1));
    fs.symlinkSync('large', at('from/link'));
    const reports = [];
    await copy({ ignore: 'src', onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ files: 6, bytes: 3_000_020 });
    expect([...new Set(reports.map(({ files }) => files).filter(Boolean))]).toEqual([1, 2, 3, 4, 5, 6]);
    expect(reports).toEqual(reports.toSorted((one, other) => one.bytes - other.bytes));
  });

  test.each(['skip', 'onProgress'])('what %s throws passes through, and nothing is left', async (name) => {
    const error = new DrossError('io_error', 'Mine');
    const fail = () => {
      throw error;
    };
    await expect((async () => files.copy(at('from'), at('to'), { [name]: fail }))()).rejects.toBe(error);
    expect(entries()).toEqual(['from']);
  });

  test.each([{ ignore: /log/ }, { ignore: '!a' }, { skip: async () => false }, { onProgress: true }])(
    '%p is refused',
    async (options) => {
      expect((await files.copy(at('from'), at('to'), options)).error.code).toBe('invalid_argument');
    },
  );

  test('move, which would lose what it left out, refuses ignore', async () => {
    expect((await files.move(at('from'), at('to'), { ignore: '*.log' })).error.code).toBe('invalid_argument');
  });
});
