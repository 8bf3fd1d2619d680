import { Data, UnicodeString, Value } from '@dross/core-types';
import { $, pipeline, run, runSync } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { errorOf, startSh } from '../fixtures/support.js';

const KINDS = ['a', Uint8Array.of(98), Uint8Array.of(99).buffer, Data.fromText('d'), UnicodeString.from('é')];

describe.each([
  ['run', (options) => run('cat', [], options)],
  ['runSync', async (options) => runSync('cat', [], options)],
  ['pipeline', (options) => pipeline(['cat'], ['cat'], options)],
])('%s', (_, cat) => {
  const echoed = async (input) => (await cat({ input })).unwrap().stdout;

  test('takes each kind of content, alone and in any iterable', async () => {
    expect(await Promise.all(KINDS.map(echoed))).toEqual(['a', 'b', 'c', 'd', 'é']);
    for (const input of [KINDS, new Set(KINDS), KINDS.values()]) expect(await echoed(input)).toBe('abcdé');
    expect([await echoed([]), await echoed([].values())]).toEqual(['', '']);
  });

  test('a generator may reuse its buffer, over many writes', async () => {
    function* parts() {
      const buffer = Buffer.alloc(1000);
      for (let index = 0; index < 300; index++) yield buffer.fill(String(index % 10));
    }
    expect(await echoed(parts())).toBe(Array.from(parts(), String).join(''));
  });

  test('half of a character stays in its place, and parts are in the encoding', async () => {
    expect(await echoed(['\uD83D', Uint8Array.of(97), '\uD83D'].values())).toBe('\uFFFDa\uFFFD');
    const { stdout } = (await cat({ input: ['é', 'a'], encoding: 'latin1', binary: true })).unwrap();
    expect([...stdout]).toEqual([0xe9, 97]);
  });

  test.each([[['a', 1]], [[['a']]], [new Map()], [Value.from([])], [{}], [null]])(
    'refuses %p',
    async (input) => {
      await expect(cat({ input })).rejects.toMatchObject({ code: 'invalid_argument' });
    },
  );

  test("a generator's error is the cause of the failure", async () => {
    const cause = new Error('cut off');
    function* parts() {
      yield 'a';
      throw cause;
    }
    const error = errorOf(await cat({ input: parts() }));
    expect([error.code, error.cause === cause]).toEqual(['process_failed', true]);
    expect(error.message).toContain('its input failed (cut off)');
  });
});

test('text arrives whole wherever it is cut', async () => {
  const cases = fc.tuple(fc.string({ unit: 'binary' }), fc.array(fc.nat(20)), fc.boolean());
  await fc.assert(
    fc.asyncProperty(cases, async ([text, cuts, isArray]) => {
      const parts = [0, ...cuts.sort((a, b) => a - b)].map((start, index) => text.slice(start, cuts[index]));
      expect((await $({ input: isArray ? parts : parts.values() })`cat`).stdout).toBe(text);
    }),
    { numRuns: 25 },
  );
});

test('an endless generator is closed when the child has had enough', async () => {
  let isClosed = false;
  function* input() {
    try {
      for (;;) yield 'line\n';
    } finally {
      isClosed = true;
    }
  }
  expect([(await $({ input: input() })`head -n 1`).stdout, isClosed]).toEqual(['line\n', true]);
});

test('a web stream that is silent is cancelled when the run ends', async () => {
  let isCancelled = false;
  await run('true', [], { input: new ReadableStream({ cancel: () => void (isCancelled = true) }) });
  expect(isCancelled).toBe(true);
});

test('standardInput takes each kind of content', async () => {
  await using child = await startSh('cat');
  for (const content of KINDS) await child.standardInput.write(content);
  await child.standardInput.close();
  expect(await child.standardOutput.readToEnd()).toBe('abcdé');
});
