// These scripts run before anything is installed, so they use Node alone.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const manifest = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

/** Runs the pinned pnpm through npx. Its output is shown only if it fails, which ends this process. */
export function pnpm(...args) {
  const { status, stdout, stderr, error } = spawnSync('npx', ['-y', manifest.packageManager, ...args], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`pnpm ${args.join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
  process.exit(status ?? 1);
}

/** Installs the workspace, and builds the packages that `filter` selects. */
export function setUp(filter) {
  pnpm('install', '--frozen-lockfile');
  pnpm('run', 'build', `--filter=${filter}`);
}
