// Trees that are very deep, or that change while they are copied or moved.
import { Files } from '@dross/platform';
import { describe, expect, jest, test } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { at, entries, forms, inChild, otherDevice, testIf, useSandbox } from '../../fixtures/sandbox.js';

useSandbox();

const listing = (path) => fs.readdirSync(path, { recursive: true }).sort();

function put(...names) {
  for (const name of names) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), name);
  }
}

/** Calls `action` once, just before either form of Node's function `name` gets `path`. */
function before(name, path, action) {
  let isDone = false;
  for (const key of [name, `${name}Sync`]) {
    const real = fs[key];
    jest.spyOn(fs, key).mockImplementation((...args) => {
      if (!isDone && (typeof path === 'string' ? args[0] === path : path(...args))) {
        isDone = true;
        action();
      }
      return real(...args);
    });
  }
}

describe.each(forms)('%s', (form, files) => {
  // The small stack stands in for a deeper tree, which the system would take much longer to make.
  testIf(process.platform === 'linux')('a deep tree is copied, merged, moved and removed', () => {
    const body = `const call = async (name, ...args) => (await Files[name + '${form === 'blocking' ? 'Sync' : ''}'](...args)).unwrap();
      const deep = '/d'.repeat(300);
      await call('createDirectory', 'a' + deep);
      fs.writeFileSync('a' + deep + '/file', 'kept');
      await call('copy', 'a', 'b');
      await call('copy', 'a', 'b', { overwrite: true });
      const far = fs.mkdtempSync('${otherDevice ?? '.'}/dross-');
      await call('move', 'b', far, { overwrite: true });
      const text = fs.readFileSync(far + deep + '/file', 'utf8');
      await call('removeAll', far, { signal: new AbortController().signal });
      await call('removeAll', 'a');
      return [text, fs.readdirSync('.'), fs.existsSync(far)];`;
    expect(inChild(body, { flags: ['--stack-size=150'] })).toEqual(['kept', [], false]);
  });

  test.each(
    [
      ['lstat', 'tree/file'],
      ['copyFile', 'tree/file'],
      ['readlink', 'tree/link'],
      ['lstat', 'tree/sub'],
      ['readdir', 'tree/sub'],
      ['lstat', 'tree/sub/inner', 'tree/sub'],
    ].map(([call, path, gone = path]) => [gone, call, path]),
  )('%s is skipped if it vanishes before %s of %s', async (gone, call, path) => {
    put('tree/file', 'tree/kept', 'tree/sub/inner');
    fs.symlinkSync('kept', at('tree/link'));
    before(call, at(path), () => fs.renameSync(at(gone), at('gone')));
    (await files.copy(at('tree'), at('copy'))).unwrap();
    expect([listing(at('copy')), entries()]).toEqual([listing(at('tree')), ['copy', 'gone', 'tree']]);
  });

  test('a source that vanishes as a whole is a failure', async () => {
    put('tree/a', 'tree/sub/b');
    before('lstat', at('tree/sub'), () => fs.renameSync(at('tree'), at('gone')));
    expect([(await files.copy(at('tree'), at('copy'))).error.code, entries()]).toEqual([
      'file_not_found',
      ['gone'],
    ]);
  });

  test("dross's temporary files are not copied, and do not hold up a move", async () => {
    const kept = ['.dross-mine.tmp', `.dross-${randomUUID()}.old`].sort();
    const own = [`.dross-${randomUUID()}.tmp`, `.dross-${randomUUID()}.tmp/file`, '.file.dross-lock'];
    put(...[...kept, ...own].map((name) => `tree/${name}`));
    for (const overwrite of [false, true]) (await files.copy(at('tree'), at('copy'), { overwrite })).unwrap();
    expect(entries('copy')).toEqual(kept);
    if (otherDevice === undefined) return;
    const far = fs.mkdtempSync(`${otherDevice}/dross-`);
    const { ok } = await files.move(at('tree'), `${far}/moved`);
    const moved = listing(`${far}/moved`);
    fs.rmSync(far, { recursive: true });
    expect([ok, moved, entries()]).toEqual([true, kept, ['copy']]);
  });

  test('a move takes the name again if another takes it while the old tree is aside', async () => {
    put('mine/mine', 'other/other', 'target/old');
    const isGap = (from) => from === at('mine') && !fs.existsSync(at('target'));
    before('rename', isGap, () => fs.renameSync(at('other'), at('target')));
    (await files.move(at('mine'), at('target'), { overwrite: true })).unwrap();
    expect(listing(at())).toEqual(['target', 'target/mine']);
  });

  test.each([
    ['gone', ['gone', 'gone/mine', 'target', 'target/old']],
    ['target', ['target', 'target/mine']],
  ])('a move whose source becomes %s while the old tree is aside leaves nothing', async (name, left) => {
    put('mine/mine', 'target/old');
    const isGap = (from) => from === at('mine') && !fs.existsSync(at('target'));
    before('rename', isGap, () => fs.renameSync(at('mine'), at(name)));
    const { error } = await files.move(at('mine'), at('target'), { overwrite: true });
    expect([error.code, listing(at())]).toEqual(['file_not_found', left]);
  });
});

test('a folder is copied while writeJson runs in it', async () => {
  put('tree/state.json');
  let isCopying = true;
  const writing = (async () => {
    while (isCopying) (await Files.writeJson(at('tree/state.json'), 1)).unwrap();
  })();
  const seen = new Set();
  for (let count = 0; count < 30; count++) {
    const { error } = await Files.copy(at('tree'), at(`${count}`));
    seen.add(error?.message ?? entries(`${count}`).join());
  }
  isCopying = false;
  await writing;
  expect([...seen]).toEqual(['state.json']);
});

const RACERS = ['a', 'b', 'c', 'd'];
const race = async (name) =>
  (await Promise.all(RACERS.map((from) => Files[name](at(from), at('target'), { overwrite: true })))).map(
    ({ error }) => error?.message,
  );

test.each([false, true])('racing copies merge (the target exists: %p)', async (exists) => {
  put(...RACERS.map((name) => `${name}/sub/${name}`));
  if (exists) fs.mkdirSync(at('target'));
  expect(await race('copy')).toEqual(RACERS.map(() => undefined));
  expect([entries(), entries('target'), entries('target/sub')]).toEqual([
    [...RACERS, 'target'],
    ['sub'],
    RACERS,
  ]);
});

test.each([false, true])('of racing moves, one tree stays whole (the target exists: %p)', async (exists) => {
  put(...RACERS.map((name) => `${name}/${name}`), ...(exists ? ['target/old'] : []));
  expect(await race('move')).toEqual(RACERS.map(() => undefined));
  expect(listing(at())).toEqual(['target', expect.stringMatching(/^target\/[a-d]$/)]);
});
