import { Data, Decimal, UnicodeString } from '@dross/core-types';
import { Files, Path } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import fs from 'node:fs';
import {
  at,
  canRun,
  entries,
  forms,
  inChild,
  isRoot,
  modeOf,
  testIf,
  useSandbox,
} from '../fixtures/sandbox.js';

useSandbox();

const text = (name: string) => fs.readFileSync(at(name), 'utf8');

describe.each(forms)('writing %s', (form, files) => {
  const writeFile = form === 'blocking' ? 'Files.writeFileSync' : 'await Files.writeFile';

  test.each([
    ['é', 'é'],
    ['', ''],
    [UnicodeString.from('😀'), '😀'],
    [Data.fromText('data'), 'data'],
    [Buffer.from('a slice of bytes').subarray(2, 7), 'slice'],
  ])('%p replaces a longer file', async (content, expected) => {
    fs.writeFileSync(at('file'), 'a much longer old version');
    (await files.writeFile(at('file'), content)).unwrap();
    expect([text('file'), entries()]).toEqual([expected, ['file']]);
  });

  test('any bytes come back', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array(), async (bytes) => {
        (await files.writeFile(at('file'), bytes)).unwrap();
        expect((await files.readBytes(at('file'))).unwrap()).toEqual(bytes);
      }),
      { numRuns: 20 },
    ));

  test.each(['a b', 'файл 日本語 😀', '-rf', 'a\nb', '$(x) *', 'n'.repeat(255)])(
    'takes the name %p',
    async (name) => {
      (await files.writeFile(at(name), 'x')).unwrap();
      expect([entries(), text(name)]).toEqual([[name], 'x']);
    },
  );

  test('JSON is exact, indented and ends in a newline', async () => {
    const value = { total: Decimal.from('0.10'), id: 2n ** 64n + 1n, dir: Path.from('/a') };
    (await files.writeJson(at('file'), value)).unwrap();
    expect(text('file')).toBe('{\n  "total": 0.10,\n  "id": 18446744073709551617,\n  "dir": "/a"\n}\n');
    const read = (await files.readJson(at('file'))).unwrap();
    (await files.writeJson(at('file'), read, { indent: 0, sortKeys: true, mode: 0o640 })).unwrap();
    expect([text('file'), modeOf('file')]).toEqual([
      '{"dir":"/a","id":18446744073709551617,"total":0.10}\n',
      0o640,
    ]);
  });

  test.each([
    ['writeFile', [undefined], 'invalid_argument'],
    ['writeFile', [{ a: 1 }], 'invalid_argument'],
    ['writeFile', ['a😀'.slice(0, 2)], 'invalid_encoding'],
    ['writeFile', ['x', { flag: 'a' }], 'invalid_argument'],
    ['writeFile', ['x', { mode: '600' }], 'invalid_argument'],
    ['writeFile', ['x', { atomic: 'no' }], 'invalid_argument'],
    ['writeJson', [undefined], 'invalid_argument'],
    ['writeJson', [{ a: NaN }], 'invalid_argument'],
  ])('%s of %j fails and leaves the old file', async (operation, args, code) => {
    fs.writeFileSync(at('file'), 'old');
    expect((await files[operation](at('file'), ...args)).error).toMatchObject({
      code,
      operation,
      path: at('file'),
    });
    expect([text('file'), entries()]).toEqual(['old', ['file']]);
  });

  test("an error from the caller's own getter passes through", async () => {
    const mine = new Error('mine');
    const value = {
      get a() {
        throw mine;
      },
    };
    await expect(async () => files.writeJson(at('file'), value)).rejects.toBe(mine);
  });

  test('a directory, or a missing one, is no place for the content', async () => {
    expect((await files.writeFile(at(), '')).error.code).toBe('is_a_directory');
    expect((await files.writeFile(at('new/'), '')).error.code).toBe('is_a_directory');
    const { error } = await files.writeFile(at('new/file'), '');
    expect(error).toMatchObject({
      code: 'file_not_found',
      message: expect.stringContaining('createDirectory'),
    });
    expect(entries()).toEqual([]);
  });

  describe('modes', () => {
    test.each([0o600, 0o666, 0o755, 0o4750])('%i is kept', async (mode) => {
      fs.writeFileSync(at('file'), 'old');
      fs.chmodSync(at('file'), mode);
      (await files.writeFile(at('file'), 'new')).unwrap();
      expect(modeOf('file')).toBe(mode);
    });

    test('a new file follows the umask, unless a mode is given', () => {
      inChild(`process.umask(0o027); ${writeFile}('a', ''); ${writeFile}('b', '', { mode: 0o664 });`);
      expect([modeOf('a'), modeOf('b')]).toEqual([0o640, 0o664]);
    });

    testIf(isRoot)("root keeps another user's file theirs", async () => {
      fs.writeFileSync(at('file'), 'old');
      fs.chownSync(at('file'), 1234, 5678);
      (await files.writeFile(at('file'), 'new')).unwrap();
      expect(fs.statSync(at('file'))).toMatchObject({ uid: 1234, gid: 5678 });
    });

    test('a read-only file is not replaced', () => {
      fs.writeFileSync(at('file'), 'old', { mode: 0o444 });
      const error = inChild(`return (${writeFile}('file', 'new')).error;`, { unprivileged: true });
      expect([error.code, text('file'), entries()]).toEqual(['permission_denied', 'old', ['file']]);
    });

    test('in a read-only directory, a file can be written only in place', () => {
      const body = `fs.mkdirSync('dir'); fs.writeFileSync('dir/file', 'the old one'); fs.chmodSync('dir', 0o555);
        const { error } = ${writeFile}('dir/file', 'new');
        const before = fs.readFileSync('dir/file', 'utf8');
        (${writeFile}('dir/file', 'new', { atomic: false })).unwrap();
        fs.chmodSync('dir', 0o755);
        return [error.code, error.message, error.cause.code, before];`;
      const remedy = expect.stringContaining('{ atomic: false }');
      expect(inChild(body, { unprivileged: true })).toEqual([
        'permission_denied',
        remedy,
        'EACCES',
        'the old one',
      ]);
      expect(text('dir/file')).toBe('new');
    });
  });

  describe('links', () => {
    test.each([true, false])('a chain stays, and its end is written (existing: %p)', async (exists) => {
      fs.mkdirSync(at('deep/er'), { recursive: true });
      if (exists) fs.writeFileSync(at('deep/target'), 'old');
      fs.symlinkSync('deep/er', at('shortcut'));
      fs.symlinkSync('shortcut/../target', at('second'));
      fs.symlinkSync(at('second'), at('first'));
      (await files.writeFile(at('first'), 'new')).unwrap();
      expect([text('deep/target'), entries('deep')]).toEqual(['new', ['er', 'target']]);
      expect([fs.readlinkSync(at('first')), fs.readlinkSync(at('second'))]).toEqual([
        at('second'),
        'shortcut/../target',
      ]);
    });

    test('a loop is a failure', async () => {
      fs.symlinkSync('loop', at('loop'));
      expect((await files.writeFile(at('loop'), '')).error).toMatchObject({
        code: 'io_error',
        cause: { code: 'ELOOP' },
      });
    });

    test.each([
      [true, 'old'],
      [false, 'new'],
    ])('with atomic: %p, another hard link reads %p', async (atomic, expected) => {
      fs.writeFileSync(at('file'), 'old');
      fs.linkSync(at('file'), at('other'));
      (await files.writeFile(at('file'), 'new', { atomic, mode: 0o600 })).unwrap();
      expect([text('file'), modeOf('file'), text('other')]).toEqual(['new', 0o600, expected]);
    });
  });

  describe('what is not a regular file', () => {
    // Without privileges, so that a fault cannot replace the machine's device.
    test('/dev/null takes the content', () => {
      expect(inChild(`return (${writeFile}('/dev/null', 'x')).ok;`, { unprivileged: true })).toBe(true);
    });

    test('a pipe passes it on, and stays a pipe', () => {
      const shell = 'mkfifo pipe; cat pipe > received & "$@"; wait';
      expect(inChild(`return (${writeFile}('pipe', 'x'.repeat(300_000))).ok;`, { shell })).toBe(true);
      expect([text('received').length, fs.statSync(at('pipe')).isFIFO()]).toEqual([300_000, true]);
    });

    test('a descriptor that leads to a file is continued, not replaced', () => {
      fs.writeFileSync(at('log'), 'before ');
      inChild(`(${writeFile}('/dev/fd/2', 'own ')).unwrap(); console.error('after');`, {
        shell: '"$@" 2>> log',
      });
      expect(text('log')).toBe('before own after\n');
    });

    testIf(canRun('unshare', '-rm', 'true'))('a mounted file names the remedy', () => {
      const shell = 'echo old > real; touch file; mount --bind real file && "$@"';
      const body = `return [(${writeFile}('file', 'x')).error.message, (${writeFile}('file', 'new', { atomic: false })).ok];`;
      const outcome = inChild(body, { shell, launcher: ['unshare', '-rm'] });
      expect(outcome).toEqual([expect.stringContaining('{ atomic: false }'), true]);
      expect([text('real'), entries()]).toEqual(['new', ['file', 'real']]);
    });
  });
});

test('of writes that overlap, the last call stays, whatever fails between them', async () => {
  const sizes = [3_000_000, 2_000_000, 1_000_000, 1];
  const writes = sizes.flatMap((size) => [
    Files.writeFile(at('file'), 'x'.repeat(size)),
    Files.writeFile(at('file/'), ''),
  ]);
  expect((await Promise.all(writes)).map(({ ok }) => ok)).toEqual(sizes.flatMap(() => [true, false]));
  expect(text('file')).toHaveLength(1);
});

test('the content is taken at the call', async () => {
  const [bytes, value] = [Buffer.from('first'), { version: 1 }];
  const writes = [Files.writeFile(at('a'), bytes), Files.writeJson(at('b'), value, { indent: 0 })];
  bytes.fill(0);
  value.version = 2;
  await Promise.all(writes);
  expect([text('a'), text('b')]).toEqual(['first', '{"version":1}\n']);
});

test('an ArrayBuffer is bytes too', async () => {
  (await Files.writeFile(at('bytes'), Uint8Array.of(104, 105).buffer)).unwrap();
  expect((await Files.readFile(at('bytes'))).unwrap()).toBe('hi');
});
