import { thrownBy } from '@dross/config/testing';
import { Xdg } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import { chmodSync, chownSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { at, inChild, isRoot, modeOf, testIf, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const HOMES = {
  configHome: 'XDG_CONFIG_HOME',
  dataHome: 'XDG_DATA_HOME',
  cacheHome: 'XDG_CACHE_HOME',
  stateHome: 'XDG_STATE_HOME',
  runtimeDir: 'XDG_RUNTIME_DIR',
};
const LISTS = { configDirs: 'XDG_CONFIG_DIRS', dataDirs: 'XDG_DATA_DIRS' };

function table(platform: string, environment: Record<string, string>) {
  const xdg = new Xdg('app', { platform, environment });
  const getters = Object.keys({ ...HOMES, ...LISTS });
  return JSON.parse(JSON.stringify(Object.fromEntries(getters.map((name) => [name, xdg[name]]))));
}

describe('defaults', () => {
  test.each(['linux', 'freebsd'])('of the specification, on %s', (platform) => {
    expect(table(platform, { HOME: '/home/me/' })).toEqual({
      configHome: '/home/me/.config/app',
      dataHome: '/home/me/.local/share/app',
      cacheHome: '/home/me/.cache/app',
      stateHome: '/home/me/.local/state/app',
      configDirs: ['/etc/xdg/app'],
      dataDirs: ['/usr/local/share/app', '/usr/share/app'],
    });
  });

  test('on macOS', () => {
    expect(table('darwin', { HOME: '/Users/me' })).toEqual({
      configHome: '/Users/me/Library/Application Support/app',
      dataHome: '/Users/me/Library/Application Support/app',
      cacheHome: '/Users/me/Library/Caches/app',
      stateHome: '/Users/me/Library/Application Support/app',
      configDirs: ['/Library/Application Support/app'],
      dataDirs: ['/Library/Application Support/app'],
    });
  });

  test('on Windows, whose names ignore case', () => {
    expect(
      table('win32', { AppData: '\\\\nas\\me', LOCALAPPDATA: 'C:\\Local', ProgramData: 'C:\\All' }),
    ).toEqual({
      configHome: '\\\\nas\\me\\app',
      dataHome: 'C:\\Local\\app\\Data',
      cacheHome: 'C:\\Local\\app\\Cache',
      stateHome: 'C:\\Local\\app\\State',
      configDirs: ['C:\\All\\app'],
      dataDirs: ['C:\\All\\app'],
    });
  });

  test.each([{ USERPROFILE: 'C:\\me' }, { HOMEDRIVE: 'C:', HOMEPATH: '\\me' }])(
    'on Windows with only %j',
    (home) => {
      expect(table('win32', home)).toMatchObject({
        configHome: 'C:\\me\\AppData\\Roaming\\app',
        cacheHome: 'C:\\me\\AppData\\Local\\app\\Cache',
      });
    },
  );

  test.each(['linux', 'darwin', 'win32'])('are missing on %s without a home directory', (platform) => {
    expect(Object.keys(table(platform, { HOME: 'relative' }))).toEqual(['configDirs', 'dataDirs']);
  });
});

describe('variables', () => {
  test.each(Object.entries(HOMES))('%s follows %s on every system', (getter, variable) => {
    for (const platform of ['linux', 'darwin']) {
      expect(table(platform, { HOME: '/me', [variable]: '/x y/' })[getter]).toBe('/x y/app');
    }
    expect(table('win32', { USERPROFILE: 'C:\\me', [variable]: 'D:/x' })[getter]).toBe('D:\\x\\app');
  });

  test.each(['', 'relative', '~/x', './x'])('%p is ignored', (content) => {
    const variables = Object.fromEntries(
      Object.values({ ...HOMES, ...LISTS }).map((name) => [name, content]),
    );
    expect(table('linux', { HOME: '/me', ...variables })).toEqual(table('linux', { HOME: '/me' }));
  });

  test('a path without a drive is ignored on Windows', () => {
    expect(table('win32', { APPDATA: 'C:\\R', XDG_CONFIG_HOME: '/c/me' }).configHome).toBe('C:\\R\\app');
  });

  test.each(Object.entries(LISTS))('%s keeps the valid entries of %s in order', (getter, variable) => {
    expect(table('linux', { [variable]: '/b:relative::/a/:/b/' })[getter]).toEqual(['/b/app', '/a/app']);
    expect(table('win32', { [variable]: 'D:\\b;x;C:\\a' })[getter]).toEqual(['D:\\b\\app', 'C:\\a\\app']);
  });

  test.each(Object.entries({ ...HOMES, ...LISTS }))('%s reads %s at each access', (getter, variable) => {
    const xdg = new Xdg('app');
    for (const base of ['/one', '/two']) {
      process.env[variable] = base;
      expect([String(Xdg[getter]), String(xdg[getter])]).toEqual([base, `${base}/app`]);
    }
  });
});

test.each(['', ' ', '.', '..', 'a..b', 'a/b', 'a\\b', 'a\0', undefined])('the name %p is refused', (name) => {
  expect(thrownBy(() => new Xdg(name)).code).toBe('invalid_argument');
});

describe('ensure', () => {
  const linux = () => new Xdg('app', { platform: 'linux', environment: process.env });

  test('creates what is missing with mode 0700, and leaves other modes alone', async () => {
    mkdirSync(at('home'));
    chmodSync(at('home'), 0o755);
    expect(String((await linux().ensure('state')).unwrap())).toBe(at('home/.local/state/app'));
    expect(['home', 'home/.local', 'home/.local/state/app'].map(modeOf)).toEqual([0o755, 0o700, 0o700]);
    chmodSync(at('home/.local/state/app'), 0o750);
    (await linux().ensure('state')).unwrap();
    expect(modeOf('home/.local/state/app')).toBe(0o750);
  });

  test.each(['config', 'data', 'cache', 'runtime'])('gives the %s directory', async (kind) => {
    process.env[kind === 'runtime' ? 'XDG_RUNTIME_DIR' : `XDG_${kind.toUpperCase()}_HOME`] = at(kind);
    expect(String((await new Xdg('app').ensure(kind)).unwrap())).toBe(at(`${kind}/app`));
    expect(modeOf(`${kind}/app`)).toBe(0o700);
  });

  test('refuses a runtime directory that others can write to', async () => {
    process.env.XDG_RUNTIME_DIR = at();
    const { error } = await linux().ensure('runtime');
    expect(error).toMatchObject({ code: 'permission_denied', message: expect.stringContaining('mode 777') });
  });

  testIf(isRoot)("refuses another user's runtime directory", async () => {
    process.env.XDG_RUNTIME_DIR = at('run');
    mkdirSync(at('run'), 0o700);
    chownSync(at('run'), 1234, 1234);
    expect((await linux().ensure('runtime')).error.code).toBe('permission_denied');
  });

  test.each([
    ['runtime', {}, 'file_not_found', 'XDG_RUNTIME_DIR'],
    ['config', { environment: {} }, 'file_not_found', 'no home directory'],
    ['config', { platform: 'win32', environment: { APPDATA: 'C:\\R' } }, 'not_supported', 'another system'],
    ['logs', {}, 'invalid_argument', 'config, data, cache, state, runtime'],
  ])('of %s with %j is %s', async (kind, options, code, text) => {
    const { error } = await new Xdg('app', options).ensure(kind);
    expect(error).toMatchObject({ code, operation: 'ensure', message: expect.stringContaining(text) });
  });

  test('reports a file that is in the way', async () => {
    writeFileSync(at('home'), '');
    expect((await linux().ensure('config')).error.code).toBe('not_a_directory');
  });
});

describe.each([
  ['findConfig', 'XDG_CONFIG'],
  ['findData', 'XDG_DATA'],
])('%s', (find, prefix) => {
  function install(...bases: string[]): void {
    process.env[`${prefix}_HOME`] = at('own');
    process.env[`${prefix}_DIRS`] = `${at('first')}:${at('second')}`;
    for (const file of bases.map((base) => at(`${base}/app/sub/file`))) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, '');
    }
  }

  test('prefers the home, then the list in its order', async () => {
    install();
    expect(await new Xdg('app')[find]('sub/file')).toBeUndefined();
    for (const base of ['second', 'first', 'own']) {
      install(base);
      expect(String(await new Xdg('app')[find]('sub/file'))).toBe(at(`${base}/app/sub/file`));
    }
  });

  test('skips a directory and a file that cannot be read', () => {
    const mask = process.umask(0o022);
    install('first', 'second');
    mkdirSync(at('own/app/sub/file'), { recursive: true });
    process.umask(mask);
    chmodSync(at('first/app/sub/file'), 0);
    const found = inChild(`return new Xdg('app').${find}('sub/file');`, { unprivileged: true });
    expect(found).toBe(at('second/app/sub/file'));
  });

  test.each(['../other/file', '/file', ''])('refuses %p', async (file) => {
    await expect(new Xdg('app')[find](file)).rejects.toMatchObject({ code: 'invalid_argument' });
  });
});

test.each(['windows', 'macos', 'Linux'])('the platform %p is refused, not taken for Linux', (platform) => {
  expect(thrownBy(() => new Xdg('app', { platform })).message).toContain('linux, darwin or win32');
});
