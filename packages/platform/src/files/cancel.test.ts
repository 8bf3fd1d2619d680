import { Files } from '@dross/platform';
import { beforeEach, describe, expect, jest, test } from '@jest/globals';
import { getEventListeners } from 'node:events';
import fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { at, entries, forms, inChild, otherDevice, testIf, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const text = (name) => fs.readFileSync(at(name), 'utf8');
const listing = (path = at()) => fs.readdirSync(path, { recursive: true }).sort();
let controller: AbortController;
let signal: AbortSignal;

beforeEach(() => {
  ({ signal } = controller = new AbortController());
  for (const name of ['a', 'b', 'c']) {
    fs.mkdirSync(at(`tree/${name}`), { recursive: true });
    fs.writeFileSync(at(`tree/${name}/file`), name);
  }
  fs.writeFileSync(at('file'), 'old');
});

/** Aborts during the first call of one of Node's functions, in either form, and gives the count of calls. */
function abortAt(name: string, functions = fs): () => number {
  let calls = 0;
  for (const key of [name, `${name}Sync`].filter((each) => each in functions)) {
    const real = functions[key];
    jest.spyOn(functions, key).mockImplementation((...args) => {
      calls++;
      controller.abort('enough');
      return real(...args);
    });
  }
  return () => calls;
}

describe.each(forms)('%s', (form, files) => {
  test.each([
    ['copy', (options) => files.copy(at('tree'), at('new'), options)],
    ['move', (options) => files.move(at('tree'), at('new'), options)],
    ['removeAll', (options) => files.removeAll(at('tree'), options)],
    ['glob', (options) => files.glob('**', { directory: at(), ...options })],
    ['writeFile', (options) => files.writeFile(at('file'), 'new', { atomic: false, ...options })],
    ['writeFile', (options) => files.writeFile(at('file'), ['new'], options)],
    ['writeJson', (options) => files.writeJson(at('file'), 1, options)],
  ])('%s does nothing once its signal has aborted, and all before that', async (operation, call) => {
    const before = listing();
    expect((await call({ signal: AbortSignal.abort('enough') })).error).toMatchObject({
      code: 'cancelled',
      operation,
      cause: 'enough',
    });
    expect((await call({ signal: controller })).error.code).toBe('invalid_argument');
    expect([listing(), text('file')]).toEqual([before, 'old']);
    expect([(await call({ signal })).ok, getEventListeners(signal, 'abort')]).toEqual([true, []]);
  });

  test.each(['write', 'fsync'])('a write that is cancelled during %s leaves the old file', async (call) => {
    abortAt(call);
    const { error } = await files.writeFile(at('file'), 'new', { signal });
    expect([error.code, text('file'), entries()]).toEqual(['cancelled', 'old', ['file', 'tree']]);
  });

  test('a write that is cancelled too late succeeds', async () => {
    abortAt('rename');
    expect([(await files.writeFile(at('file'), 'new', { signal })).ok, text('file')]).toEqual([true, 'new']);
  });

  test.each([true, false])('an endless source is closed (atomic: %p)', async (atomic) => {
    let isClosed = false;
    function* endless() {
      try {
        for (let count = 0; ; count++) {
          if (count === 100) controller.abort();
          yield 'x'.repeat(1000);
        }
      } finally {
        isClosed = true;
      }
    }
    const { error } = await files.writeFile(at('file'), endless(), { signal, atomic });
    expect([error.code, isClosed, text('file'), entries()]).toEqual([
      'cancelled',
      true,
      'old',
      ['file', 'tree'],
    ]);
  });

  test('a copy stops between files, and leaves nothing', async () => {
    const calls = abortAt('copyFile');
    const { error } = await files.copy(at('tree'), at('new'), { signal });
    expect([error.code, calls(), entries()]).toEqual(['cancelled', 1, ['file', 'tree']]);
  });

  test('a copy stops inside a large file', async () => {
    fs.writeFileSync(at('large'), Buffer.alloc(3 * 2 ** 20));
    const calls = abortAt('read');
    // A file system that shares blocks reads nothing.
    for (const name of ['copyFile', 'copyFileSync'])
      jest.spyOn(fs, name).mockImplementation(() => {
        throw Object.assign(new Error('not supported'), { code: 'ENOTSUP' });
      });
    const { error } = await files.copy(at('large'), at('file'), { signal, overwrite: true });
    expect([error.code, calls(), text('file'), entries()]).toEqual([
      'cancelled',
      1,
      'old',
      ['file', 'large', 'tree'],
    ]);
  });

  testIf(otherDevice !== undefined)('a move across devices keeps its source', async () => {
    const [before, far] = [listing(), fs.mkdtempSync(`${otherDevice}/dross-`)];
    abortAt('copyFile');
    const { error } = await files.move(at('tree'), `${far}/new`, { signal });
    const left = listing(far);
    fs.rmSync(far, { recursive: true });
    expect([error.code, listing(), left]).toEqual(['cancelled', before, []]);
  });

  test('removeAll stops between entries', async () => {
    const calls = abortAt('unlink');
    const { error } = await files.removeAll(at('tree'), { signal });
    expect([error.code, calls(), entries('tree')]).toEqual(['cancelled', 1, ['a', 'b', 'c']]);
  });

  test('glob reads no further', async () => {
    const calls = abortAt('readdir', form === 'blocking' ? fs : fs.promises);
    const { error } = await files.glob('**', { directory: at(), signal });
    expect([error.code, calls()]).toEqual(['cancelled', 1]);
  });

  test('removeAll is still a callback of map and forEach', async () => {
    const results = [at('tree/a')].map(files.removeAll);
    new Set([at('tree/b')]).forEach((...args) => results.push(files.removeAll(...args)));
    await Promise.all(results);
    expect(entries('tree')).toEqual(['c']);
  });
});

test('with a signal, removeAll removes and spares what it does without one', () => {
  const body = `const outcomes = [];
    for (const options of [{}, { signal: new AbortController().signal }]) {
      const root = 'own' + outcomes.length;
      for (const name of ['open/closed', 'sealed']) fs.mkdirSync(root + '/' + name, { recursive: true });
      fs.writeFileSync(root + '/sealed/file', '');
      fs.symlinkSync('../sealed', root + '/open/link');
      fs.chmodSync(root + '/open/closed', 0);
      fs.chmodSync(root + '/sealed', 0o555);
      const results = [await Files.removeAll(root + '/open', options), await Files.removeAll(root, options)];
      outcomes.push([...results.map(({ ok, error }) => ok || error.code), fs.readdirSync(root + '/sealed')]);
      fs.chmodSync(root + '/sealed', 0o755);
    }
    return outcomes;`;
  expect(inChild(body, { unprivileged: true })).toEqual(Array(2).fill([true, 'permission_denied', ['file']]));
});

test.each(['Node', 'web'])('a %s stream that has stalled is closed', async (kind) => {
  const [node, cancel] = [new PassThrough(), jest.fn()];
  const chunk = Buffer.alloc(100_000);
  node.write(chunk);
  const web = new ReadableStream({ start: (stream) => stream.enqueue(chunk), cancel });
  const write = fs.write;
  jest.spyOn(fs, 'write').mockImplementation((...args) =>
    write(...args.slice(0, -1), (...outcome) => {
      args.at(-1)(...outcome);
      setImmediate(() => controller.abort());
    }),
  );
  const { error } = await Files.writeFile(at('file'), kind === 'web' ? web : node, { signal });
  expect([error.code, text('file'), entries()]).toEqual(['cancelled', 'old', ['file', 'tree']]);
  expect(kind === 'web' ? cancel.mock.calls.length === 1 : node.destroyed).toBe(true);
});

test('a write that is cancelled while it waits for its turn keeps the order of the others', async () => {
  const source = new PassThrough();
  const first = Files.writeFile(at('file'), source);
  const cancelled = Files.writeFile(at('file'), 'second', { signal });
  const last = Files.writeFile(at('file'), 'last');
  controller.abort();
  expect((await cancelled).error.code).toBe('cancelled');
  // A write that had been let through would be done by now.
  for (const name of ['x', 'y']) await Files.writeFile(at(name), '');
  source.end('first');
  expect([(await first).ok, (await last).ok, text('file')]).toEqual([true, true, 'last']);
});
