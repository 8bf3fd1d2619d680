// The test files of the guide to testing, under each runner.
import { strictEqual } from 'node:assert';
import { join } from 'node:path';
import { command } from '../command.js';
import type { Checks, Release } from '../release.js';
import { saveChecked, sourcesOf } from './guide-files.js';
import { installWith, readPage } from './guide.js';

const PAGE = 'docs/guides/testing.md';
const LIBRARIES = ['vitest@4', 'jest@30', 'jest-environment-jsdom@30', 'ts-jest@29', 'typescript@6'];

export function testRunnerChecks(release: Release): Checks {
  let installed: Promise<string> | undefined;
  const project = (): Promise<string> => (installed ??= installWith(release, 'test-runners', LIBRARIES));

  async function vitest(): Promise<string> {
    const script = join(await project(), 'node_modules/vitest/vitest.mjs');
    return runTests(await project(), readPage(PAGE), [script, 'run', '--reporter=json']);
  }

  async function jest(...flags: string[]): Promise<string> {
    const script = join(await project(), 'node_modules/jest/bin/jest.js');
    const page = readPage(PAGE)
      .replaceAll("from 'vitest'", "from '@jest/globals'")
      .replace(/\bvi\b/g, 'jest');
    return runTests(await project(), page, [
      '--experimental-vm-modules',
      script,
      '--ci',
      '--json',
      '-i',
      ...flags,
    ]);
  }

  return {
    'The guide to testing holds under vitest': vitest,
    'The guide to testing holds under jest': () => jest(),
    "The guide to testing holds in jest's jsdom": () => jest('--env=jsdom', '--setupFiles=./text-coders.mjs'),
  };
}

/** `args` make Node start a runner that reports in JSON. Every test of the page must pass. */
async function runTests(project: string, page: string, args: readonly string[]): Promise<string> {
  const report = await command(await saveChecked(project, sourcesOf(page)), process.execPath, ...args);
  const { numPassedTests } = JSON.parse(report) as { numPassedTests: number };
  strictEqual(numPassedTests, page.match(/^test\(/gm)?.length);
  return `${numPassedTests} tests`;
}
