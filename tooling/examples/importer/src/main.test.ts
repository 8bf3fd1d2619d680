import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
let root, server, requests, answer, children;

const at = (...names) => join(root, 'drop', ...names);
const csv = (amount) => `account,amount\nrent,${amount}\n`;
const filesIn = (folder) =>
  fs
    .readdirSync(at(folder))
    .filter((name) => name.includes('.'))
    .map((name) => name.replace(/^[\da-f-]{36}_/, ''))
    .sort();

/** Puts a whole file in place at once, since a loaded machine may pause a writer for any length of time. */
function drop(name, content) {
  fs.writeFileSync(join(root, 'new'), content);
  fs.renameSync(join(root, 'new'), at(name));
}

function start(env = {}) {
  const child = spawn(process.execPath, [MAIN], { cwd: root, env });
  children.push(child);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([stdout, stderr, [status]]) => ({ stdout, stderr, status }),
  );
  async function until(condition) {
    while (!condition()) {
      if (child.exitCode !== null) throw new Error(`The importer ended: ${(await ended).stderr}`);
      await setTimeout(5);
    }
  }
  return { ended, until, stop: (signal = 'SIGTERM') => (child.kill(signal), ended) };
}

beforeEach(async () => {
  root = fs.mkdtempSync(join(tmpdir(), 'dross-importer-'));
  for (const folder of ['working', 'done', 'failed']) fs.mkdirSync(at(folder), { recursive: true });
  [requests, children, answer] = [[], [], (response) => response.end()];
  server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const { file } = JSON.parse(body);
    requests.push({ file, body, key: request.headers['idempotency-key'] });
    answer(response, file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/totals`;
  const lines = ['DROP_DIR=drop', `URL=${url}`, 'SETTLE=20ms', 'RATE=1000', 'ATTEMPTS=3'];
  fs.writeFileSync(join(root, '.env'), lines.map((line) => `IMPORTER_${line}\n`).join(''));
});

afterEach(() => {
  for (const child of children) child.kill('SIGKILL');
  server.close().closeAllConnections();
  fs.rmSync(root, { recursive: true, maxRetries: 5 });
});

test('it posts the exact totals of waiting and new exports, and sets broken ones aside', async () => {
  fs.rmSync(at('done'), { recursive: true });
  drop('a_1.csv', 'Account;Amount\r\nrent;0,10\r\nrent;0,20\r\n__proto__;1\r\n');
  drop('notes.txt', 'no export');
  const importer = start();
  await importer.until(() => requests.length === 1);
  drop('b.jsonl.gz', gzipSync('{"account": "gold", "amount": 9007199254740993.01}\n'));
  drop('broken.csv', `${csv(1)}rent,lots\n${csv(2)}`);
  await importer.until(() => filesIn('done').length + filesIn('failed').length === 3);
  const { status, stdout, stderr } = await importer.stop();
  expect(requests.map(({ body }) => body)).toEqual([
    '{"file":"a_1.csv","totals":{"rent":0.30,"__proto__":1}}',
    '{"file":"b.jsonl.gz","totals":{"gold":9007199254740993.01}}',
  ]);
  expect([filesIn(''), filesIn('failed'), status]).toEqual([['notes.txt'], ['broken.csv'], 0]);
  expect(stderr).toMatch(/^broken\.csv: .*line 3/);
  expect(stdout).toMatch(/^read +3 +1 /m);
  expect(stdout).toMatch(/^post +2 +0 /m);
});

test('it tries again what may pass, under one key, and gives up on the rest', async () => {
  const replies = {
    'flaky.csv': [0, 429, 200],
    'down.csv': [503, 503, 503],
    'refused.csv': [400],
    'moved.csv': [302],
  };
  for (const name of Object.keys(replies)) drop(name, csv(1));
  answer = (response, file) => {
    const status = replies[file].shift();
    return status === 0 ? response.destroy() : response.writeHead(status, { location: '/' }).end();
  };
  const importer = start();
  await importer.until(() => filesIn('done').length + filesIn('failed').length === 4);
  expect(filesIn('done')).toEqual(['flaky.csv']);
  expect([requests.length, new Set(requests.map(({ key }) => key)).size]).toEqual([8, 4]);
  expect((await importer.stop()).stderr).toContain('refused.csv: The server answered 400');
});

test('it reads amounts in its locale, and with an unknown one it takes no file', async () => {
  drop('a.csv', 'account;amount\nrent;1.250\n');
  expect((await start({ IMPORTER_LOCALE: 'no such' }).ended).status).toBe(1);
  await start({ IMPORTER_LOCALE: 'de-DE' }).until(() => requests.length === 1);
  expect(JSON.parse(requests[0].body).totals).toEqual({ rent: 1250 });
});

test('it keeps to its rate', async () => {
  for (const name of ['a', 'b', 'c']) drop(`${name}.csv`, csv(1));
  const started = performance.now();
  const importer = start({ IMPORTER_RATE: '1' });
  await importer.until(() => requests.length === 3);
  expect(performance.now() - started).toBeGreaterThan(2000);
});

test('at SIGTERM it finishes the file in hand, and starts no other', async () => {
  for (const name of ['a', 'b', 'c']) drop(`${name}.csv`, csv(1));
  const importer = start();
  answer = async (response) => {
    void importer.stop();
    await setTimeout(100);
    response.end();
  };
  expect(await importer.ended).toMatchObject({ status: 0, stderr: '' });
  expect([filesIn('done'), filesIn('working')]).toEqual([[requests[0].file], []]);
  expect([filesIn('').length, requests.length]).toEqual([2, 1]);
});

test('an export that takes the name of the one in hand is imported too', async () => {
  drop('a.csv', csv(1));
  answer = (response) => {
    if (requests.length < 5) drop('a.csv', csv(requests.length + 1));
    response.end();
  };
  const importer = start();
  await importer.until(() => filesIn('done').length === 5);
  expect(requests.map(({ body }) => JSON.parse(body).totals.rent)).toEqual([1, 2, 3, 4, 5]);
});

test('killed at any moment and started again, it loses no file and counts none twice', async () => {
  const names = [];
  // Each run is killed at the first change of a folder or at its first request, or a little later.
  for (const moment of ['working', 'request', 'done']) {
    for (const delay of [0, 1, 3, 8]) {
      for (let count = 0; count < 3; count++)
        drop(`${names.push(`${names.length + 1}.csv`)}.csv`, csv(names.length));
      const importer = start();
      const killNow = () => importer.stop('SIGKILL');
      const kill = () => void (delay === 0 ? killNow() : setTimeout(delay).then(killNow));
      const watcher = moment === 'request' ? undefined : fs.watch(at(moment), kill);
      answer = (response) => (moment === 'request' && kill(), response.end());
      expect(await importer.ended).toMatchObject({ status: null, stderr: '' });
      watcher?.close();
      expect(['', 'working', 'done'].flatMap(filesIn).sort()).toEqual(names.toSorted());
    }
  }
  answer = (response) => response.end();
  await start().until(() => filesIn('done').length === names.length);
  const booked = new Map(requests.map(({ key, body }) => [key, body]));
  const expected = names.map((file) => JSON.stringify({ file, totals: { rent: parseInt(file) } }));
  expect([...booked.values()].sort()).toEqual(expected.sort());
  expect(requests.length).toBeGreaterThan(names.length);
});

test('a summary that was due while it was down comes at the next start, and only once', async () => {
  const saved = () => JSON.parse(fs.readFileSync(at('summary', 'state.json'), 'utf8')).since;
  const rarely = { IMPORTER_SUMMARY: 'DTSTART:29990101T000000Z\nRRULE:FREQ=YEARLY' };
  const first = start(rarely);
  await first.until(() => fs.existsSync(at('summary', 'state.json')));
  // A file's times come from a clock that can lag by some milliseconds.
  await setTimeout(50);
  for (const [name, amount] of Object.entries({ a: 1, b: 2, c: 'lots' })) drop(`${name}.csv`, csv(amount));
  await first.until(() => filesIn('done').length + filesIn('failed').length === 3);
  expect((await first.stop()).stdout).not.toContain('Summary');
  await setTimeout(1000);

  for (const counts of ['2 done, 1 failed', '0 done, 0 failed']) {
    const before = saved();
    const importer = start({ IMPORTER_SUMMARY: 'CRON_TZ=Asia/Tokyo * * * * * *' });
    await importer.until(() => saved() !== before);
    expect(/^Summary until .*Tokyo\]: (.*)/m.exec((await importer.stop()).stdout)[1]).toBe(counts);
  }
});

test('bad settings are all named, and none is shown', async () => {
  const { status, stderr } = await start({ IMPORTER_URL: 'http://me:hunter2@127.0.0.1/', IMPORTER_RATE: '0' })
    .ended;
  expect([status, stderr.match(/IMPORTER_\w+/g)]).toEqual([2, ['IMPORTER_URL', 'IMPORTER_RATE']]);
  expect(stderr).not.toContain('hunter2');
});
