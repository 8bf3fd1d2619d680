import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { basename } from 'node:path';

/** Runs a saved example in an empty folder, which is also its home, and gives its problems. */
export function run(path: string): string[] {
  const home = `${path}-home`;
  mkdirSync(home);
  const inherited = Object.entries(process.env).filter(([variable]) => !variable.startsWith('XDG_'));
  const env = {
    ...Object.fromEntries(inherited),
    HOME: home,
    USERPROFILE: home,
    APPDATA: home,
    LOCALAPPDATA: home,
  };
  const options = { cwd: home, env, encoding: 'utf8', timeout: 60_000 } as const;
  const { status, stderr, error } = spawnSync(
    process.execPath,
    ['--enable-source-maps', `${path}.js`],
    options,
  );
  return status === 0 ? [] : [`${basename(path)}.ts failed: ${error?.message ?? ''}\n${stderr.trim()}`];
}
