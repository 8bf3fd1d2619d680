import { Data } from '@dross/core-types';
import { Files } from '@dross/platform';
import { hash } from '@dross/platform/files';
import { expect, test } from '@jest/globals';
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { at, inChild, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

// The examples of FIPS 180 and RFC 1321.
test.each([
  [undefined, '', 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855'],
  [undefined, 'abc', 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  ['SHA-1', 'abc', 'a9993e364706816aba3e25717850c26c9cd0d89d'],
  ['md5', 'abc', '900150983cd24fb0d6963f7d28e17f72'],
])('%s of %j', async (algorithm, text, hex) => {
  fs.writeFileSync(at('a'), text);
  expect(await hash(at('a'), { algorithm })).toEqual(Data.parseHex(hex).unwrap());
});

test.each([2 ** 18 - 1, 2 ** 18, 2 ** 20 + 1])('all of %i bytes count', async (size) => {
  const bytes = randomBytes(size);
  fs.writeFileSync(at('a'), bytes);
  expect((await hash(at('a'))).toHex()).toBe(createHash('sha256').update(bytes).digest('hex'));
});

test('a large file takes little memory', () => {
  fs.writeFileSync(at('a'), '');
  fs.truncateSync(at('a'), 200e6);
  const body = `const before = process.resourceUsage().maxRSS;
    (await Files.hash('a')).unwrap();
    return process.resourceUsage().maxRSS - before;`;
  expect(inChild(body)).toBeLessThan(50_000);
});

test('a signal ends it in the middle of a file', async () => {
  const controller = new AbortController();
  const hashing = Files.hash('/dev/zero', { signal: controller.signal });
  setTimeout(() => controller.abort(), 5);
  expect((await hashing).error.code).toBe('cancelled');
});

test('a failure names its cause', async () => {
  expect((await Files.hash(at('missing'))).error).toMatchObject({
    code: 'file_not_found',
    operation: 'hash',
  });
  expect((await Files.hash(at())).error.code).toBe('is_a_directory');
  for (const algorithm of ['sha257', 256, null])
    expect((await Files.hash(at('missing'), { algorithm })).error.message).toContain('algorithm must be');
});
