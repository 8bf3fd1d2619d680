import { ErrorCategory } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packages, pages, root } from './workspace.js';

const read = (...parts) => readFileSync(join(...parts), 'utf8');
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));

test('the six manifests are alike', () => {
  const shared = packages().map(({ folder }) => {
    const { license, type, sideEffects, engines, types, exports, files, scripts } = manifestOf(folder);
    return {
      license,
      type,
      sideEffects,
      engines,
      types,
      main: [exports['.'].types, exports['.'].default],
      files,
      tasks: Object.keys(scripts),
    };
  });
  expect(shared).toEqual(Array(6).fill(shared[0]));
});

test('each entry has its types, its separate modules for bundlers and its joined file for Node', () => {
  for (const { folder } of packages()) {
    const { exports, browser, typesVersions } = manifestOf(folder);
    const entries = Object.entries(exports).filter(([key]) => key !== './package.json');
    for (const [key, conditions] of entries) {
      const name = key.slice(2) || 'index';
      expect(Object.entries(conditions)).toEqual([
        ['types', `./dist/${name}.d.ts`],
        ['module', `./dist/modules/${name}.js`],
        ...(browser ? [['react-native', `./dist/modules/${name}.js`]] : []),
        ['default', `./dist/${name}.js`],
      ]);
      // The setting `moduleResolution: node10` does not read `exports`.
      if (key !== '.') expect(typesVersions['*'][name]).toEqual([conditions.types]);
    }
  }
});

test('the root lists every outside library, because an install from git reads only its manifest', () => {
  const outside = packages()
    .flatMap(({ dependencies }) => Object.entries(dependencies))
    .filter(([name]) => !name.startsWith('@dross/'));
  expect(manifestOf(root).dependencies).toEqual(Object.fromEntries(outside));
});

test('the lock file names no registry', () => {
  expect(read(root, 'pnpm-lock.yaml')).not.toMatch(/tarball:/);
});

test('every link between pages leads to a file and a heading', () => {
  const headingsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages().flatMap((page) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`.*?`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, file, heading]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (heading && !headingsOf(target).includes(heading));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the page of error codes lists each with its number', () => {
  const rows = [...read(root, 'docs/errors.md').matchAll(/^\| (\d+) +\| `(\w+)`/gm)];
  expect(Object.fromEntries(rows.map(([, number, code]) => [code, Number(number)]))).toEqual(
    ErrorCategory.GENERIC.codes,
  );
});
