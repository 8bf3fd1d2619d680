import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { noFolderCircles } from './folder-circles.js';

const tests = ['**/*.test.ts', '**/fixtures/**'];
const browserPackages = ['core-types', 'datetime', 'diagnostics'];
const nodePackages = ['platform', 'threading', 'process'];

const upperPackages = {
  regex: '^@dross/(?!core-types(/async|/protocol|/shape)?$)',
  message: 'A package depends on @dross/core-types and on no other dross package.',
};
const shapeEntry = {
  regex: '^@dross/core-types/shape$',
  allowTypeImports: true,
  message: 'Import only its types, so that a program without shapes does not load it.',
};
const reachingOut = {
  regex: `^(\\.\\./)+(${[...browserPackages, ...nodePackages].join('|')})/(src|dist)/`,
  message: 'Import another package by its name, not by a path.',
};
const nodeModules = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This package also runs in browsers.',
};

const sourcesOf = (names) => ({ files: names.map((name) => `packages/${name}/src/**`), ignores: tests });
const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['**/dist/', '**/.dist/', 'tooling/reference/site/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['**/*.ts'],
    ignores: tests,
    extends: [tseslint.configs.strictTypeChecked],
    plugins: { 'import-x': importX },
    languageOptions: { parserOptions: { projectService: true } },
    settings: {
      ...importX.flatConfigs.typescript.settings,
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // With noUncheckedIndexedAccess, `!` is how code states that an index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  // The types of the libraries that these use take long to load, and the build checks them anyway.
  {
    files: ['tooling/{bench,checks,reference,release}/**/*.ts'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    ...sourcesOf([...browserPackages, ...nodePackages]),
    plugins: { dross: { rules: { 'no-folder-circles': noFolderCircles } } },
    rules: { 'dross/no-folder-circles': 'error' },
  },
  { ...sourcesOf(nodePackages), rules: forbidImports(upperPackages, shapeEntry, reachingOut) },
  {
    ...sourcesOf(browserPackages),
    rules: {
      ...forbidImports(upperPackages, shapeEntry, reachingOut, nodeModules),
      'no-restricted-globals': ['error', 'Buffer', 'process', 'setImmediate'],
    },
  },
);
