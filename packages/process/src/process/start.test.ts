import { Process, start } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { getEventListeners } from 'node:events';
import { Readable } from 'node:stream';
import { answerOf, isAlive, runProgram, temporaryFolder } from '../fixtures/support.js';

const sh = (script: string, options = {}) => start('sh', ['-c', script], options);
const refusal = (code: string, part: string) => ({ code, message: expect.stringContaining(part) });

describe('start', () => {
  test("takes run's options, and hands out every line before the exit is reported", async () => {
    const seen = { output: [], errors: [] };
    const child = await sh('pwd; echo $A >&2; cat', {
      workingDirectory: '/',
      environment: { A: 'own' },
      input: 'one\r\nlast',
      onOutput: (line) => seen.output.push(line),
      onError: (line) => seen.errors.push(line),
    });
    await child.waitForExit();
    expect(child).toBeInstanceOf(Process);
    expect(seen).toEqual({ output: ['/', 'one', 'last'], errors: ['own'] });
  });

  test('gives the lines of any text, however its bytes are cut', async () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom('a', ' ', 'é', '日', '😀') }), { minLength: 1 });
    const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 5 }), async (lines, size) => {
      const bytes = Buffer.from(lines.map((line) => `${line}\r\n`).join(''));
      async function* input() {
        for (let at = 0; at < bytes.length; at += size) {
          yield bytes.subarray(at, at + size);
          await new Promise(setImmediate);
        }
      }
      const seen = [];
      await (await start('cat', [], { input: input(), onOutput: (line) => seen.push(line) })).waitForExit();
      expect(seen).toEqual(lines);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('watches a shell command too', async () => {
    const child = await start('echo $((1 + 1))', ['$A'], { useShellExecute: true });
    expect(await child.waitForOutput('2')).toBe('2 $A');
  });

  test('keeps a stream for reading only when asked', async () => {
    await using child = await start('cat', [], { redirectStandardInput: true, redirectStandardOutput: true });
    await child.standardInput.writeLine('one');
    expect([await child.waitForOutput('one'), await child.standardOutput.readLine()]).toEqual(['one', 'one']);
    expect(() => child.standardError).toThrow('redirectStandardError is true');
  });

  test('still hands out what a child writes while its signal ends it', async () => {
    const [controller, lines] = [new AbortController(), []];
    const child = await sh('trap "echo goodbye; exit" TERM; echo ready; while :; do sleep 0.05; done', {
      signal: controller.signal,
      onOutput: (line) => lines.push(line),
    });
    await child.waitForOutput('ready');
    controller.abort();
    await child.waitForExit();
    expect([lines, child.killReason]).toEqual([['ready', 'goodbye'], 'cancelled']);
  });

  test('a restart keeps the callbacks, and forgets the old lines', async () => {
    const lines = [];
    await using child = await sh('echo $$; exec sleep 300', { onOutput: (line) => lines.push(line) });
    const first = await child.waitForOutput(/\d/);
    await child.kill();
    await child.start();
    expect(await child.waitForOutput(/\d/)).toBe(String(child.id));
    expect(lines).toEqual([first, String(child.id)]);
  });

  test('rejects if the program cannot start, and closes its input', async () => {
    const input = Readable.from(['a']);
    await expect(start('no-such-program', [], { input })).rejects.toMatchObject({ code: 'file_not_found' });
    expect(input.destroyed).toBe(true);
  });

  test.each(['maxOutput', 'binary', 'successCodes', 'atomic'])('refuses %s', async (name) => {
    await expect(start('true', [], { [name]: true })).rejects.toMatchObject(
      refusal('invalid_argument', `${name} is an option of run`),
    );
  });

  test.concurrent('keeps nothing of a flood, with or without line breaks', async () => {
    const growth = await answerOf(
      `
      const { start } = await import('@dross/process');
      const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
      const before = used();
      const script = 'yes ' + 'x'.repeat(200) + ' | head -c 100000000; head -c 100000000 /dev/zero; echo; ' +
        'yes | head -n 100000; echo done; exec sleep 300';
      const child = await start('sh', ['-c', script]);
      await child.waitForOutput(/^done$/);
      used();
      await sleep(20);
      const growth = used() - before;
      await child.kill();
      return growth;`,
      { TMPDIR: `${temporaryFolder()}/missing` },
    );
    expect(growth).toBeLessThan(20e6);
  });

  test.concurrent('a detached child does not keep the program alive', async () => {
    const id = await answerOf(`const { start } = await import('@dross/process');
      return (await start('sh', ['-c', 'exec sleep 300 >&- 2>&-'], { detached: true })).id;`);
    expect(isAlive(id)).toBe(true);
    process.kill(id);
  });
});

describe('a failure of the caller ends the child', () => {
  const error = new Error('on purpose');
  const fail = () => {
    throw error;
  };

  test.each([
    ['throws', fail],
    ['rejects', async () => fail()],
  ])('a callback that %s rejects the waits', async (_, onOutput) => {
    const child = await sh('echo one; exec sleep 300', { onOutput });
    const outcomes = await Promise.allSettled([child.waitForExit(), child.waitForOutput('two')]);
    expect(outcomes.map(({ reason }) => reason)).toEqual([error, error]);
    expect(child.exitSignal).toBe('SIGTERM');
  });

  test('an input that fails is process_failed', async () => {
    const child = await start('cat', [], { input: { [Symbol.asyncIterator]: () => ({ next: fail }) } });
    await expect(child.waitForExit()).rejects.toMatchObject({ code: 'process_failed', cause: error });
  });

  test.concurrent.each([
    ['nothing waits', `() => { throw new Error('on purpose') }`],
    ['it comes late', `async () => { await child.waitForExit(); throw new Error('on purpose') }`],
  ])('and is uncaught if %s', async (_, callback) => {
    const { code, stderr } = await runProgram(`const { start } = await import('@dross/process');
      const child = await start('echo', ['one'], { onOutput: ${callback} });`);
    expect([code, stderr]).toEqual([1, expect.stringContaining('Error: on purpose')]);
  });
});

describe('waitForOutput', () => {
  test('gives the first matching line of either stream, to each of several waits', async () => {
    await using child = await sh('echo a.c 1; echo a.c 2; echo abc >&2; exec sleep 300');
    const global = /a\.c \d/g;
    const waits = ['a.c', global, global, /^abc$/].map((pattern) => child.waitForOutput(pattern));
    expect(await Promise.all(waits)).toEqual(['a.c 1', 'a.c 1', 'a.c 1', 'abc']);
  });

  test('finds a line that came before the call, also after the exit', async () => {
    const child = await sh('echo ready; seq 5000; printf last');
    await child.waitForExit();
    expect([await child.waitForOutput('ready', { timeout: 0 }), await child.waitForOutput('last')]).toEqual([
      'ready',
      'last',
    ]);
  });

  test('is not held up by a kept stream that nobody reads', async () => {
    await using child = await sh('head -c 5000000 /dev/zero; echo; echo ready', {
      redirectStandardOutput: true,
    });
    expect(await child.waitForOutput('ready')).toBe('ready');
  });

  test('rejects with the last lines if the child ends first, then and later', async () => {
    const child = await sh('seq 30; echo port in use; exit 3');
    const expected = {
      code: 'process_failed',
      exitCode: 3,
      message: expect.stringMatching(/code 3.*:\n22\n[^]*\nport in use$/),
    };
    await expect(child.waitForOutput('ready')).rejects.toMatchObject(expected);
    await expect(child.waitForOutput('ready')).rejects.toMatchObject(expected);
  });

  test('a timeout names the pattern, and leaves the child running and no listener', async () => {
    const { signal } = new AbortController();
    await using child = await sh('echo starting; exec sleep 300');
    await child.waitForOutput('starting', { signal });
    await expect(child.waitForOutput(/ready/, { timeout: '10ms', signal })).rejects.toMatchObject(
      refusal('timed_out', '/ready/ within 10 ms:\nstarting'),
    );
    expect([child.hasExited, getEventListeners(signal, 'abort')]).toEqual([false, []]);
  });

  test('refuses a wait that could never end well', async () => {
    await using plain = await Process.start('true');
    await using filed = await sh('true', { outputFile: `${temporaryFolder()}/log`, mergeErrors: true });
    await expect(plain.waitForOutput('a')).rejects.toMatchObject(refusal('invalid_operation', 'start('));
    await expect(filed.waitForOutput('a')).rejects.toMatchObject(refusal('invalid_operation', 'neither'));
    await expect(filed.waitForOutput(undefined)).rejects.toMatchObject(refusal('invalid_argument', 'RegExp'));
  });
});
