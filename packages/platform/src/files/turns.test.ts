import { Files } from '@dross/platform';
import { expect, test } from '@jest/globals';
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { at, entries, inChild, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const text = (name) => fs.readFileSync(at(name), 'utf8');

test('a write that the source of the same path waits for is refused', async () => {
  const codes = [];
  async function* source(path) {
    yield 'a';
    codes.push((await Files.writeFile(path, 'inner')).error?.code);
    codes.push((await Files.appendFile(path, 'inner')).error?.code);
    codes.push((await Files.updateJson(path, () => 1)).error?.code);
    yield 'b';
  }
  async function* throughOther(path) {
    (await Files.writeFile(at('other'), source(path))).unwrap();
    yield 'ab';
  }
  const sources = { direct: source, stream: (path) => Readable.from(source(path)), nested: throughOther };
  await Promise.all(
    Object.entries(sources).map(async ([name, make]) =>
      (await Files.writeFile(at(name), make(at(name)))).unwrap(),
    ),
  );
  expect([codes, entries().map(text)]).toEqual([Array(9).fill('invalid_operation'), Array(4).fill('ab')]);
});

test('a source may write elsewhere, and to its own path if it does not wait', async () => {
  let appended;
  async function* source() {
    yield 'a';
    (await Files.writeFile(at('other'), 'x')).unwrap();
    appended = Files.appendFile(at('file'), 'c');
    yield 'b';
  }
  (await Files.writeFile(at('file'), source())).unwrap();
  expect([(await appended).ok, text('file')]).toEqual([true, 'abc']);
});

test('writes that can never get their turn fail before the program ends', () => {
  const body = `const source = new (await import('node:stream')).PassThrough();
    const first = Files.writeFile('file', source);
    const codes = [];
    for (const _ of [1, 2]) codes.push((await Files.appendFile('file', 'inner')).error.code);
    source.end('outer');
    return [codes, (await first).ok, process.listenerCount('beforeExit')];`;
  expect([inChild(body), text('file')]).toEqual([[Array(2).fill('invalid_operation'), true, 0], 'outer']);
});
