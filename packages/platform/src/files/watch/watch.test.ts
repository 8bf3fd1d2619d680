// No test depends on how long anything takes. One that expects silence writes a further file, and sees that its event comes next.
import { Files } from '@dross/platform';
import { watch } from '@dross/platform/files';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { getEventListeners } from 'node:events';
import fs from 'node:fs';
import { dirname, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { at, inChild, useSandbox } from '../../fixtures/sandbox.js';

const started = [];
afterEach(async () => {
  await Promise.all(started.splice(0).map((events) => events.return()));
  jest.useRealTimers();
});
useSandbox();
beforeEach(() => fs.mkdirSync(at('top/in'), { recursive: true }));

const inside = (name) => at(`top/in/${name}`);
const erase = (path) => fs.rmSync(path, { recursive: true, force: true });
const rename = (from, to) => fs.renameSync(inside(from), inside(to));

function put(name, content = name) {
  fs.mkdirSync(dirname(inside(name)), { recursive: true });
  fs.writeFileSync(inside(name), content);
}

function start(options, directory = at('top/in')) {
  const events = watch(directory, { existing: true, settle: 10, ...options });
  started.push(events);
  const next = async () => {
    const { kind, path } = (await events.next()).value;
    return `${kind} ${relative(directory, String(path))}`;
  };
  const take = async (count) => {
    const taken = [];
    while (taken.length < count) taken.push(await next());
    return taken.sort();
  };
  const expectSilence = async (name = 'last') => {
    put(name);
    expect(await next()).toBe(`added ${name}`);
  };
  return { events, next, take, expectSilence };
}

/** A watch that has reported these files. */
async function startWith(names, options) {
  for (const name of names) put(name);
  const watching = start(options);
  expect(await watching.take(names.length)).toEqual(names.map((name) => `added ${name}`).sort());
  return watching;
}

/** Reads each file at its event, until that gives what is on the disk. Each event must fit those before it. */
async function catchUp({ next }, copy) {
  const names = (await Files.glob('**', { directory: at('top/in') })).valueOr([]).map(String);
  const files = new Map(names.map((path) => [relative(at('top/in'), path), fs.readFileSync(path, 'utf8')]));
  while (copy.size !== files.size || [...files].some(([name, text]) => copy.get(name) !== text)) {
    const [kind, name] = (await next()).split(' ');
    expect([name, copy.has(name), files.has(name)]).toEqual([name, kind !== 'added', kind !== 'removed']);
    if (kind === 'removed') copy.delete(name);
    else copy.set(name, files.get(name));
  }
}

test('files and links are added, changed and removed', async () => {
  const { next, expectSilence } = await startWith(['a', 'sub/b', 'line\nbreak', 'backup~']);
  put('new/deep/c');
  expect(await next()).toBe('added new/deep/c');
  put('sub/b', 'other');
  expect(await next()).toBe('changed sub/b');
  erase(inside('a'));
  expect(await next()).toBe('removed a');
  fs.symlinkSync('sub', inside('link'));
  expect(await next()).toBe('added link');
  fs.readFileSync(inside('sub/b'));
  fs.mkdirSync(inside('empty'));
  await expectSilence();
});

test('without existing, what was there is not reported, but what came since the call is', async () => {
  put('old');
  put('gone');
  const { next, expectSilence } = start({ existing: undefined });
  // The kernel's clock for files may be a tick behind.
  const called = Date.now();
  do put('../clock');
  while (fs.statSync(at('top/clock')).mtimeMs <= called + 1);
  put('new');
  expect(await next()).toBe('added new');
  await expectSilence();
  erase(inside('gone'));
  expect(await next()).toBe('removed gone');
  put('old', 'other');
  expect(await next()).toBe('changed old');
});

test('existing misses nothing that arrives while the tree is read', async () => {
  const names = Array.from({ length: 300 }, (_, index) => `${index % 7}/${index % 11}/${index}`);
  for (const name of names.slice(0, 150)) put(name);
  const taken = start().take(names.length);
  for (const name of names.slice(150)) await setTimeout(0, put(name));
  expect(await taken).toEqual(names.map((name) => `added ${name}`).sort());
});

test('a file is reported once it has stayed as it is for settle, by the global timers', async () => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] });
  const timers = jest.fn(globalThis.setTimeout);
  globalThis.setTimeout = Object.assign(timers, { clock: globalThis.setTimeout.clock });
  const untilTimers = async (count) => {
    while (timers.mock.calls.filter(([, time]) => time === 5000).length < count) await setTimeout(1);
  };
  put('slow');
  let event;
  const reported = start({ settle: '5s' })
    .next()
    .then((value) => (event = value));
  for (let round = 1; round <= 3; round++) {
    await untilTimers(round);
    jest.advanceTimersByTime(4999);
    fs.appendFileSync(inside('slow'), 'more');
  }
  await untilTimers(4);
  jest.advanceTimersByTime(4999);
  await setTimeout(20);
  expect(event).toBeUndefined();
  jest.advanceTimersByTime(1);
  expect(await reported).toBe('added slow');
});

test("an atomic save is one change, and dross's own files never show", async () => {
  const { next, expectSilence } = await startWith(['a'], { hidden: true });
  const id = crypto.randomUUID();
  for (const name of [`.dross-${id}.tmp/x`, `.dross-${id}.old/x`, `sub/.dross-${id}.tmp`, '.a.dross-lock'])
    put(name);
  (await Files.writeFile(inside('a'), 'dross')).unwrap();
  expect(await next()).toBe('changed a');
  // As vim does it.
  rename('a', 'a~');
  put('a', 'vim');
  erase(inside('a~'));
  expect(await next()).toBe('changed a');
  await expectSilence();
});

test('while the loop is busy, all that happens to a file is one event', async () => {
  const { take, expectSilence } = await startWith(['changed', 'back', 'removed']);
  for (let round = 0; round < 5; round++) {
    for (const name of ['changed', 'added', 'removed', 'brief']) put(name, String(round));
    await setTimeout(20);
  }
  for (const name of ['removed', 'brief']) erase(inside(name));
  rename('back', '../away');
  rename('../away', 'back');
  expect(await take(4)).toEqual(['added added', 'changed back', 'changed changed', 'removed removed']);
  await expectSilence();
});

test.each(
  Object.entries({
    'a folder is renamed': () => rename('d', 'other'),
    'a folder is made again': () => (erase(inside('d')), put('d/e/f', 'new')),
    'a folder is made again, with a file of its name': () => (erase(inside('d')), put('d/d')),
    'a folder takes the place of a file': () => (erase(inside('a')), put('a/b')),
    'the directory is made again': () => (erase(at('top/in')), put('a', 'new')),
    'another takes the place of the directory': () => (
      fs.renameSync(at('top/in'), at('old')),
      put('a', 'new')
    ),
    'another takes the place of its parent': () => (fs.renameSync(at('top'), at('old')), put('d/e/f', 'new')),
    'the directory is gone for a while': () => erase(at('top')),
  }),
)('two watches go on after %s', async (_, change) => {
  for (const name of ['a', 'd/e/f']) put(name);
  const watches = [start(), start()].map((watching) => [watching, new Map()]);
  const putEverywhere = () => {
    for (const folder of ['.', 'a', 'd', 'd/e', 'other/e'])
      if (folder === '.' || Files.isDirectorySync(inside(folder))) put(`${folder}/later`);
  };
  for (const step of [() => undefined, change, putEverywhere]) {
    step();
    await Promise.all(watches.map((each) => catchUp(...each)));
  }
  expect(watches.map(([, copy]) => copy.has('later'))).toEqual([true, true]);
});

test('the directory may be a link, and the link may change', async () => {
  put('one/a');
  put('two/b');
  fs.symlinkSync(inside('one'), at('current'));
  const { next, take } = start({}, at('current'));
  expect(await next()).toBe('added a');
  fs.symlinkSync(inside('two'), at('next'));
  fs.renameSync(at('next'), at('current'));
  expect(await take(2)).toEqual(['added b', 'removed a']);
});

test("nothing is lost when the kernel's queue overflows", async () => {
  const { next } = await startWith(['a', 'b'], { ignore: '*.log' });
  const logs = ['1.log', '2.log'].map((name) => fs.openSync(inside(name), 'w'));
  for (let count = 0; count < 20_000; count++) fs.writeSync(logs[count % 2], '.');
  for (const log of logs) fs.closeSync(log);
  put('late');
  expect(await next()).toBe('added late');
});

test('the events of any changes lead to what is on the disk', async () => {
  const name = fc
    .array(fc.constantFrom('a', 'b'), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join('/'));
  const actions = {
    put: (path) => put(path, crypto.randomUUID()),
    erase: (path) => erase(inside(path)),
    rename,
  };
  const step = fc.tuple(fc.constantFrom('put', 'put', 'erase', 'rename'), name, name);
  const [watching, copy] = [await startWith(['first']), new Map([['first', 'first']])];
  const property = fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 12 }), async (steps) => {
    for (const [action, ...names] of steps) {
      try {
        actions[action](...names);
      } catch {
        // The disk refuses some, such as a file below a file.
      }
    }
    await catchUp(watching, copy);
  });
  await fc.assert(property, { numRuns: 25, endOnFailure: true });
});

test.each([
  { patterns: '*.csv' },
  { patterns: '**/*.{csv,log}', ignore: 'done' },
  { patterns: ['**', '!**/*.log'], hidden: true },
  { patterns: '*/*/*.csv' },
  { patterns: './Bank (old)/**' },
  { patterns: '@(done/deep|Bank*)/*.csv' },
  { patterns: '!(done)/*' },
  { patterns: ['.cache/*', 'a.csv'] },
  { patterns: '**', ignore: ['**/deep/', 'a.csv/', '*.log'] },
])('it selects what glob does with %j', async ({ patterns, ...options }) => {
  for (const folder of ['.', 'done', 'done/deep', '.cache', 'Bank (old)'])
    for (const name of ['a.csv', 'b.log', '.c.csv']) put(`${folder}/${name}`);
  const found = (await Files.glob(patterns, { directory: at('top/in'), ...options })).unwrap();
  const { take, expectSilence } = start({ patterns: [patterns, 'last'].flat(), ...options });
  expect(found.length).toBeGreaterThan(0);
  expect(await take(found.length)).toEqual(
    found.map((path) => `added ${relative(at('top/in'), String(path))}`),
  );
  await expectSilence();
});

test('a signal ends the loop without an error, and no listener stays', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  await (await startWith(['a'], { signal })).events.return();
  expect(getEventListeners(signal, 'abort')).toEqual([]);
  const waiting = (await startWith(['a'], { signal })).events.next();
  controller.abort();
  expect([await waiting, await start({ signal }).events.next()]).toMatchObject([
    { done: true },
    { done: true },
  ]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('once it has ended, even in the middle of a wait, the program can exit', () => {
  put('a');
  const body = `const options = { existing: true, settle: 0 };
    const paths = [];
    for await (const { path } of Files.watch('./top/in/', options)) if (paths.push(path)) break;
    const controller = new AbortController();
    await Files.watch('top', { ...options, signal: controller.signal }).next();
    controller.abort();
    const waiting = Files.watch('top', options);
    await waiting.next();
    await Promise.all([waiting.next(), waiting.return()]);
    Files.watch('top');
    return paths;`;
  expect(inChild(body)).toEqual(['top/in/a']);
});

/** The error of a watch in a program whose system has only so many watches. */
function withWatches(count, code, options) {
  return inChild(`const { watch } = fs;
    let left = ${count};
    fs.watch = (...args) => {
      if (left-- > 0) return watch(...args);
      throw Object.assign(new Error('limit'), { code: '${code}', syscall: 'watch' });
    };
    (await import('node:module')).syncBuiltinESMExports();
    try {
      for await (const { path } of Files.watch('top/in', ${JSON.stringify(options)})) return path;
    } catch (error) {
      return [error.code, error.message];
    }`);
}

test('running out of watches throws the remedy, and a folder without matches takes none', () => {
  for (const name of ['a.csv', 'done/b.csv', 'node_modules/c/d']) put(name);
  const failure = (remedy) => ['limit_exceeded', expect.stringContaining(remedy)];
  expect(withWatches(1, 'ENOSPC', {})).toEqual(failure('max_user_watches'));
  expect(withWatches(0, 'EMFILE', {})).toEqual(failure('max_user_instances'));
  expect(withWatches(1, 'ENOSPC', { existing: true, patterns: '*.csv' })).toBe('top/in/a.csv');
  expect(withWatches(1, 'ENOSPC', { existing: true, ignore: ['done', '**/node_modules'] })).toBe(
    'top/in/a.csv',
  );
});

test.each([
  ['missing', {}, 'file_not_found', 'Files.createDirectory'],
  ['top/in/a', {}, 'not_a_directory', 'patterns'],
  ['top', { patterns: '../*' }, 'invalid_argument', '"../*"'],
  ['top', { patterns: '*/' }, 'invalid_argument', 'must name files'],
  ['top', { patterns: '!*.log' }, 'invalid_argument', 'use ignore'],
  ['top', { settle: -1 }, 'invalid_argument', 'settle'],
  ['top', { existing: 'yes' }, 'invalid_argument', 'existing'],
])('%s with %j is %s', async (name, options, code, part) => {
  put('a');
  await expect(Files.watch(at(name), options).next()).rejects.toMatchObject({
    code,
    operation: 'watch',
    message: expect.stringContaining(part),
  });
});
