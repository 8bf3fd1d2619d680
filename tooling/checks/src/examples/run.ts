import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { basename } from 'node:path';

/** Runs a saved example in an empty folder, which is also its home, and gives its problems. */
export function run(path: string): string[] {
  const problems = runIn(`${path}-home`, path, []);
  if (problems.length === 0) return problems;
  // Source maps slow every start, so only a failure is run again with them, for its line.
  const mapped = runIn(`${path}-again`, path, ['--enable-source-maps']);
  return mapped.length > 0 ? mapped : problems;
}

function runIn(home: string, path: string, flags: readonly string[]): string[] {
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
  const { status, stderr, error } = spawnSync(process.execPath, [...flags, `${path}.js`], options);
  return status === 0 ? [] : [`${basename(path)}.ts failed: ${error?.message ?? ''}\n${stderr.trim()}`];
}
