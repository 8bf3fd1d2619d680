import { waitForPort } from '@dross/process';
import { afterEach, expect, test } from '@jest/globals';
import { getEventListeners, once } from 'node:events';
import { connect, createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { answerOf } from '../fixtures/support.js';

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');
const HOSTS = hasIpv6 ? ['127.0.0.1', '::1'] : ['127.0.0.1'];
const closers = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

async function listen(host: string, port = 0, onConnection = (socket) => socket.resume()) {
  const server = createServer(onConnection).listen(port, host);
  closers.push(() => server.close());
  await once(server, 'listening');
  return server.address().port;
}

/** A port that refuses connections at each loopback address. The near end of a connection keeps others from taking it. */
async function holdPort() {
  let localPort;
  for (const host of HOSTS) {
    const socket = connect({ host, port: await listen(host), localAddress: host, localPort });
    closers.push(() => socket.destroy());
    await once(socket, 'connect');
    localPort = socket.localPort;
  }
  return localPort;
}

test.each(HOSTS)('waits until a server listens on %s alone, and leaves no listener', async (host) => {
  const [port, { signal }] = [await holdPort(), new AbortController()];
  const wait = waitForPort(port, { signal }).then(() => 'open');
  expect(await Promise.race([wait, setTimeout(80, 'waiting')])).toBe('waiting');
  await listen(host, port);
  expect([await wait, getEventListeners(signal, 'abort')]).toEqual(['open', []]);
});

(hasIpv6 ? test : test.skip)('tries only the host that it is given', async () => {
  const port = await listen('::1', await holdPort());
  await waitForPort(port, { host: '[::1]' });
  await expect(waitForPort(port, { host: '127.0.0.1', timeout: 80 })).rejects.toMatchObject({
    code: 'timed_out',
  });
});

test('a timeout says where it tried', async () => {
  const port = await holdPort();
  await expect(waitForPort(port, { timeout: '80ms' })).rejects.toMatchObject({
    code: 'timed_out',
    message: expect.stringContaining(`port ${port} of 127.0.0.1 or ::1 within 80 ms`),
  });
});

test('a server that greets sees an orderly end, and no data', async () => {
  let ending;
  const ended = new Promise((resolve) => (ending = resolve));
  const port = await listen('127.0.0.1', 0, (socket) => {
    socket.on('error', ending).on('close', () => ending(socket.bytesRead));
    socket.resume().write('hello\n'.repeat(200_000));
  });
  await waitForPort(port);
  expect(await ended).toBe(0);
});

test('no wait keeps the program alive once it has ended', async () => {
  const [open, closed] = [await listen('127.0.0.1'), await holdPort()];
  const answer = await answerOf(`const { waitForPort } = await import('@dross/process');
    const waits = [
      waitForPort(${open}, { timeout: '1h' }),
      waitForPort(${closed}, { timeout: 70 }),
      waitForPort(${closed}, { timeout: '1h', signal: AbortSignal.timeout(70) }),
    ];
    return Promise.all(waits.map((wait) => wait.then(() => 'open', ({ code }) => code)));`);
  expect(answer).toEqual(['open', 'timed_out', 'cancelled']);
});

test('refuses what is no port or no host', async () => {
  const port = await listen('127.0.0.1');
  const hosts = ['', 'http://127.0.0.1', `127.0.0.1:${port}`, 1];
  for (const call of [[0], [65_536], [String(port)], ...hosts.map((host) => [port, { host }])]) {
    await expect(waitForPort(...call)).rejects.toMatchObject({ code: 'invalid_argument' });
  }
});
