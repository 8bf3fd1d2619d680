import { describe, expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { at, entries, inChild, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const START = `import fs from 'node:fs';
  import { Files } from '${new URL('../../dist/index.js', import.meta.url)}';`;
const FILL = `const { path } = (await Files.temporaryDirectory()).unwrap();
  fs.writeFileSync(path + '/file', '');`;

function statusOf(body) {
  const options = { cwd: at(), env: { ...process.env, TMPDIR: at() } };
  return spawnSync(process.execPath, ['--input-type=module', '-e', START + body], options).status;
}

describe('a temporary directory', () => {
  test.each([
    ['', 0],
    ['process.exit(3)', 3],
    ['setImmediate(() => { throw new Error(); })', 1],
    [
      'process.once("SIGTERM", () => process.exit(143)); process.kill(process.pid); setInterval(() => {}, 1000)',
      143,
    ],
  ])('goes at the exit after %j', (ending, status) => {
    expect([statusOf(`${FILL} Files.temporaryDirectorySync(); ${ending}`), entries()]).toEqual([status, []]);
  });

  test.each([
    ['', 1],
    ['throw new Error()', 0],
  ])('of a thread that ends with %j leaves %d', (ending, count) => {
    const url = `data:text/javascript,${encodeURIComponent(START + FILL + ending)}`;
    const body = `const { Worker } = await import('node:worker_threads');
      new Worker(new URL(${JSON.stringify(url)})).on('error', () => {});`;
    expect([statusOf(body), entries().length]).toEqual([0, count]);
  });

  test('listens for the exit alone, and only while there is one', () => {
    const body = `const counts = () => ['exit', 'SIGTERM', 'SIGINT'].map((name) => process.listenerCount(name));
      const before = counts();
      const added = () => counts().map((count, index) => count - before[index]);
      const all = Array.from({ length: 20 }, () => Files.temporaryDirectorySync().unwrap());
      const during = added();
      for (const directory of all) await directory[Symbol.asyncDispose]();
      return [during, added()];`;
    expect(inChild(body)).toEqual([
      [1, 0, 0],
      [0, 0, 0],
    ]);
  });
});

test.each([
  ['write', `await Files.writeFile('new', (function* () { yield 'a'; process.exit(3); })());`],
  ['copy', `fs.lutimes = () => process.exit(3); await Files.copy('tree', 'new');`],
])('an exit during a %s leaves no temporary file', (_, body) => {
  const status = statusOf(`fs.mkdirSync('tree'); fs.writeFileSync('tree/file', 'a'); ${body}`);
  expect([status, entries()]).toEqual([3, ['tree']]);
});
