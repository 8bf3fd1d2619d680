// Once a run is cancelled or out of time, none of the caller's code is called for it.
import { $, pipeline, run } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import { errorOf } from '../fixtures/support.js';

const block = (milliseconds: number) =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

describe.each([
  ['run', async (script, options) => errorOf(await run('sh', ['-c', script], options))],
  ['$', (script, options) => $(options)`sh -c ${script}`.catch((error) => error)],
  ['pipeline', async (script, options) => errorOf(await pipeline(['sh', ['-c', script]], ['cat'], options))],
])('%s', (_, failureOf) => {
  test.each([
    ['a flood of output', 'yes'],
    ['a flood of errors', 'yes >&2'],
    ['a flood of both', 'yes >&2 & yes'],
    ['a child that has exited', '(sleep 0.02; printf "a\\nb\\nc") & echo first; echo second'],
    ['a last line without an ending', 'printf a'],
  ])('a callback that aborts is the last call, in %s', async (_, script) => {
    const controller = new AbortController();
    let calls = 0;
    const callback = () => {
      calls++;
      controller.abort('enough');
    };
    const error = await failureOf(script, {
      signal: controller.signal,
      onOutput: callback,
      onError: callback,
    });
    expect([calls, error.code, error.cause]).toEqual([1, 'cancelled', 'enough']);
  });
});

test('what the child writes as it ends is in the error', async () => {
  const controller = new AbortController();
  const lines: string[] = [];
  const onOutput = (line: string) => {
    lines.push(line);
    controller.abort();
  };
  const script = 'trap "echo bye; exit" TERM; echo ready; while :; do sleep 0.05; done';
  const error = errorOf(await run('sh', ['-c', script], { signal: controller.signal, onOutput }));
  expect([lines, error.stdout]).toEqual([['ready'], 'ready\nbye\n']);
});

test('a callback that uses up the timeout is the last call', async () => {
  let calls = 0;
  // The child may not get to write within a short timeout.
  for (let timeout = 100; calls === 0; timeout *= 2) {
    const onOutput = () => calls++ === 0 && block(timeout + 1);
    expect(errorOf(await run('yes', [], { timeout, onOutput })).code).toBe('timed_out');
  }
  expect(calls).toBe(1);
});

test('a callback that throws silences the other one too', async () => {
  const mine = new Error('mine');
  let calls = 0;
  const callback = () => {
    calls++;
    throw mine;
  };
  await expect(run('sh', ['-c', 'yes >&2 & yes'], { onOutput: callback, onError: callback })).rejects.toBe(
    mine,
  );
  expect(calls).toBe(1);
});

describe.each([
  ['a generator', (parts) => parts],
  [
    'an async generator',
    async function* (parts) {
      yield* parts;
    },
  ],
])('%s as input', (_, inputOf) => {
  test('is closed, and not read again, after it has aborted the run', async () => {
    const controller = new AbortController();
    const steps: string[] = [];
    function* parts() {
      try {
        controller.abort();
        yield 'a';
        steps.push('read again');
      } finally {
        steps.push('closed');
      }
    }
    const error = errorOf(await run('cat', [], { input: inputOf(parts()), signal: controller.signal }));
    expect([error.code, error.stdout, steps]).toEqual(['cancelled', '', ['closed']]);
  });

  test('cannot hold back the timeout by never waiting', async () => {
    let taken = 0;
    function* parts() {
      for (; taken < 2000; taken++) yield (block(1), '');
    }
    expect(errorOf(await run('cat', [], { input: inputOf(parts()), timeout: 20 })).code).toBe('timed_out');
    expect(taken).toBeLessThan(2000);
  });
});
