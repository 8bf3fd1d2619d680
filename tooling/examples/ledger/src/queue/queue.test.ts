// What needs no Redis. `pnpm check:release queue` checks the rest on a real one.
import { afterAll, expect, test } from '@jest/globals';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { fileURLToPath } from 'node:url';

const main = fileURLToPath(new URL('../../dist/main.js', import.meta.url));
const sample = fileURLToPath(new URL('../../sample.jsonl', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'ledger-queue-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const TOTAL = [sample, '--out', 'out.json'];

function ledger(args, nodeFlags = []) {
  writeFileSync(join(cwd, 'out.json'), 'earlier');
  return new Promise((resolve) => {
    execFile(process.execPath, [...nodeFlags, main, ...args], { cwd }, (error, stdout, stderr) => {
      const report = readFileSync(join(cwd, 'out.json'), 'utf8');
      resolve({ status: error === null ? 0 : error.code, stdout, stderr, report });
    });
  });
}

async function listen(onConnection = undefined) {
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

async function closedHost() {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), 'close');
  return `127.0.0.1:${port}`;
}

const refusal = (stderr) => ({ status: 1, stdout: '', stderr, report: 'earlier' });

test.each([
  ['a ledger', TOTAL],
  ['a worker', ['--worker']],
])('an unreachable Redis gives %s one message, without the password', async (_, args) => {
  const host = await closedHost();
  expect(await ledger([...args, '--queue', `redis://ann:hunter2@${host}/3`])).toEqual(
    refusal(`ledger: Cannot connect to Redis at redis://${host}/3: connect ECONNREFUSED ${host}\n`),
  );
});

test('a server that hangs up is an error too', async () => {
  const server = await listen((socket) => socket.resume().end());
  const result = await ledger([...TOTAL, '--queue', `redis://127.0.0.1:${server.address().port}`]);
  server.close();
  expect(result).toEqual(refusal(expect.stringMatching(/^ledger: Cannot connect to Redis at .*\n$/)));
});

test.each([
  ['localhost', ['localhost']],
  ['127.0.0.1', []],
])('rediss://%s sends the server names %j', async (host, expected) => {
  const names = [];
  const SNICallback = (name, done) => {
    names.push(name);
    done(new Error('There is no certificate'));
  };
  const server = createTlsServer({ SNICallback }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const result = await ledger([...TOTAL, '--queue', `rediss://${host}:${server.address().port}`]);
  server.close();
  expect(result).toEqual(refusal(expect.stringMatching(/^ledger: Cannot connect to Redis at rediss:/)));
  expect(names).toEqual(expected);
});

test.each([
  ['another scheme', (host) => [...TOTAL, '--queue', `http://:hunter2@${host}`], /must be redis:/],
  ['a bare / in the password', (host) => [...TOTAL, '--queue', `redis://:hunter2/@${host}`], /encoded/],
  ['a bare % in the password', (host) => [...TOTAL, '--queue', `redis://:hunter2%@${host}`], /encoded/],
  ['a URL in place of the file', (host) => [`redis://:hunter2@${host}`], /after --queue/],
  ['a worker without a queue', () => ['--worker'], /needs --queue/],
  ['a worker with a file', (host) => ['--worker', sample, '--queue', `redis://${host}`], /only --queue/],
  ['a worker with a rule', (host) => ['--worker', '--by=day', '--queue', `redis://${host}`], /only --queue/],
])('%s is refused', async (_, args, message) => {
  const result = await ledger(args(await closedHost()));
  expect(result).toEqual(refusal(expect.stringMatching(message)));
  expect(result.stderr).not.toContain('hunter2');
});

test('BullMQ and ioredis are loaded only with --queue', async () => {
  // Both are CommonJS, so however they are loaded, they end up in the cache of `require`.
  const spy = join(cwd, 'spy.cjs');
  writeFileSync(spy, `process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));`);
  const loaded = async (args) => {
    const { stdout } = await ledger(args, ['--require', spy]);
    return ['bullmq', 'ioredis'].filter((name) => stdout.includes(join('node_modules', name)));
  };
  expect(await loaded([...TOTAL, '--queue', `redis://${await closedHost()}`])).toEqual(['bullmq', 'ioredis']);
  expect(await loaded(TOTAL)).toEqual([]);
  expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toMatch(/^{"periods"/);
});
