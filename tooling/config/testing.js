// Helpers for the tests of every package.
import { test } from '@jest/globals';
import { join } from 'node:path';

export { seed } from './seed.js';

const dataFolder = process.env.DROSS_TEST_DATA;

/** `test` when the outside test vectors are present, otherwise `test.skip`. */
export const vectorTest = dataFolder ? test : test.skip;

/** The path of a file among the outside test vectors. Call it inside a `vectorTest`. */
export const vectorPath = (...parts) => join(dataFolder, ...parts);

/** What `action` throws. Fails the test if it returns. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error(`Expected ${action} to throw`);
}
