import type { Process } from '@dross/process';
import { thrownBy } from '@dross/config/testing';
import { expect, test } from '@jest/globals';
import { answerOf, startSh } from '../fixtures/support.js';

function record(child: Process, event: 'outputDataReceived' | 'errorDataReceived') {
  const lines: (string | undefined)[] = [];
  child.on(event, ({ data }) => lines.push(data));
  return lines;
}

test('every line and the end come before exited and waitForExit', async () => {
  await using child = await startSh('read go; printf "a\\r\\n\\nb"; echo c >&2; exit 3');
  child.beginOutputReadLine();
  child.beginErrorReadLine();
  const [output, error] = [record(child, 'outputDataReceived'), record(child, 'errorDataReceived')];
  const exits: unknown[] = [];
  child.on('exited', (event) => exits.push([event, [...output], [...error]]));
  void child.standardInput.writeLine();
  await child.waitForExit();
  expect(exits).toEqual([
    [{ exitCode: 3, exitSignal: undefined }, ['a', '', 'b', undefined], ['c', undefined]],
  ]);
});

test('cancelling stops the events at once, and beginning again loses nothing', async () => {
  await using child = await startSh('seq 4; seq 2 >&2');
  const [output, error] = [record(child, 'outputDataReceived'), record(child, 'errorDataReceived')];
  child.once('outputDataReceived', () => child.cancelOutputRead()).beginOutputReadLine();
  child.beginErrorReadLine();
  child.cancelErrorRead();
  await child.waitForExit();
  expect([output, error]).toEqual([['1'], []]);
  for (let times = 0; times < 2; times++) {
    child.beginOutputReadLine();
    child.beginErrorReadLine();
    await child.waitForExit();
  }
  expect([output, error]).toEqual([
    ['1', '2', '3', '4', undefined],
    ['1', '2', undefined],
  ]);
});

test.each([
  ['standardOutput', 'beginOutputReadLine', 'cancelOutputRead'],
  ['standardError', 'beginErrorReadLine', 'cancelErrorRead'],
] as const)('%s is read or raises events, never both', async (stream, begin, cancel) => {
  const refusal = { code: 'invalid_operation', message: expect.stringContaining(begin) };
  await using read = await startSh('true');
  await read[stream].readLine();
  expect(thrownBy(() => read[begin]())).toMatchObject(refusal);
  expect(thrownBy(() => read[cancel]())).toMatchObject(refusal);

  await using raised = await startSh('true');
  const reader = raised[stream];
  raised[begin]();
  raised[cancel]();
  const reads = [
    reader.read(1),
    reader.readLine(),
    reader.readToEnd(),
    reader.lines().next(),
    reader.bytes().next(),
  ];
  await Promise.all(reads.map((attempt) => expect(attempt).rejects.toMatchObject(refusal)));
});

test('the two streams choose their modes independently', async () => {
  await using child = await startSh('echo out; echo err >&2');
  const output = record(child, 'outputDataReceived');
  child.beginOutputReadLine();
  expect(await child.standardError.readToEnd()).toBe('err\n');
  await child.waitForExit();
  expect(output).toEqual(['out', undefined]);
});

test("a listener's error is uncaught as it is, and the events go on", async () => {
  const thrown = await answerOf(`
    const thrown = [];
    process.on('uncaughtException', (error) => thrown.push(error));
    const p = await Process.start({ fileName: 'seq', arguments: ['2'], redirectStandardOutput: true });
    p.on('outputDataReceived', ({ data }) => { throw data ?? 'end'; }).on('exited', () => { throw 'exited'; });
    p.beginOutputReadLine();
    await p.waitForExit();
    await sleep(1);
    return thrown;`);
  expect(thrown).toEqual(['1', '2', 'end', 'exited']);
});
