import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);

export default {
  testMatch: ['<rootDir>/src/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  // Tests are transpiled, not type-checked: they pass wrong types on purpose.
  transform: { '\\.ts$': [resolve('ts-jest'), { useESM: true, diagnostics: false }] },
  testEnvironment: resolve('./jest-environment.js'),
  resolver: resolve('./jest-resolver.cjs'),
  setupFiles: [resolve('./seed.js')],
  // A guard against hangs, far above what any test needs on a loaded machine.
  testTimeout: 120_000,
};
