#!/usr/bin/env node
// Runs jest in ESM mode on the package in the working directory. Arguments other than `--default-heap` go to jest.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);
const given = process.argv.slice(2);
// More room for new objects saves about a tenth of the time, but overrides the `resourceLimits` of a test's threads.
const room = given.includes('--default-heap') ? [] : ['--min-semi-space-size=64', '--max-semi-space-size=64'];
const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning', ...room];
const config = ['--config', resolve('./jest.js'), '--rootDir', process.cwd()];
const { status } = spawnSync(
  process.execPath,
  [
    ...flags,
    resolve('jest/bin/jest'),
    ...config,
    ...given.filter((argument) => argument !== '--default-heap'),
  ],
  { stdio: 'inherit' },
);
process.exitCode = status ?? 1;
