import { run } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { collect, startSh } from '../fixtures/support.js';

/** A `cat` that has been sent `bytes` in separate chunks, cut at `cuts`. */
async function echoed(bytes: Uint8Array, cuts: number[], encoding?: string) {
  const child = await startSh('cat', { encoding });
  const edges = [0, ...cuts.toSorted((a, b) => a - b), bytes.length];
  for (const [index, end] of edges.slice(1).entries()) {
    await child.standardInput.write(bytes.subarray(edges[index], end));
    await setTimeout(2);
  }
  await child.standardInput.close();
  return child;
}

describe('lines', () => {
  test.each([
    ['', []],
    ['\n', ['']],
    ['a\r\nb\n\nc', ['a', 'b', '', 'c']],
    ['10%\r20%\r\n\r', ['10%\r20%', '\r']],
    ['\uFEFFa\n', ['\uFEFFa']],
  ])('%j', async (text, lines) => {
    await using child = await echoed(Buffer.from(text), []);
    expect(await collect(child.standardOutput.lines())).toEqual(lines);
    expect(await child.standardOutput.readLine()).toBeUndefined();
  });

  test('agree with node:readline wherever the chunks are cut', async () => {
    const texts = fc.array(fc.constantFrom('a', 'é', '€', '😀', '\n', '\r\n'), { maxLength: 12 });
    await fc.assert(
      fc.asyncProperty(texts, fc.array(fc.nat(30), { maxLength: 6 }), async (parts, cuts) => {
        const bytes = Buffer.from(parts.join(''));
        await using child = await echoed(bytes, cuts);
        const expected = await collect(createInterface({ input: Readable.from([bytes]) }));
        expect(await collect(child.standardOutput.lines())).toEqual(expected);
      }),
      { numRuns: 60 },
    );
  });

  test('join a character and a CRLF that are split across chunks', async () => {
    await using child = await startSh("printf 'a\\360\\237'; read go; printf '\\230\\200\\r'; read go; echo");
    const reader = child.standardOutput;
    expect(await reader.read()).toBe('a');
    const line = reader.readLine();
    await child.standardInput.writeLine();
    await setTimeout(50);
    await child.standardInput.writeLine();
    expect(await line).toBe('😀');
  });

  test('may be very long', async () => {
    await using child = await startSh('head -c 50000000 /dev/zero; echo; echo end');
    expect((await collect(child.standardOutput.lines())).map((line) => line.length)).toEqual([50_000_000, 3]);
  });
});

describe('reads', () => {
  test('continue from each other, also after a loop is left', async () => {
    await using child = await startSh("printf 'a😀bc\\nd\\ne\\nf\\ng'");
    await child.waitForExit();
    const reader = child.standardOutput;
    expect(await reader.read(2)).toBe('a😀');
    expect(await reader.readLine()).toBe('bc');
    for await (const line of reader.lines()) if (line === 'e') break;
    expect(await reader.readToEnd()).toBe('f\ng');
    expect([await reader.read(1), await reader.readToEnd()]).toEqual([undefined, '']);
  });

  test('that overlap are served in order', async () => {
    await using child = await startSh('seq 4');
    const reader = child.standardOutput;
    const reads = [
      reader.readLine(),
      reader.read(1),
      reader.readLine(),
      reader.readToEnd(),
      reader.readLine(),
    ];
    expect(await Promise.all(reads)).toEqual(['1', '2', '', '3\n4\n', undefined]);
  });

  test('return a prompt without waiting for more', async () => {
    await using child = await startSh('printf "Name? "; read name; echo "Hello, $name"');
    expect(await child.standardOutput.read(100)).toBe('Name? ');
    await child.standardInput.writeLine('Ada');
    expect(await child.standardOutput.readLine()).toBe('Hello, Ada');
  });

  test.each([0, -1, 1.5, NaN, '2'])('refuse the count %p', async (count) => {
    await using child = await startSh('true');
    await expect(child.standardOutput.read(count as number)).rejects.toMatchObject({
      code: 'invalid_argument',
    });
  });

  test('of bytes are exact, and refused after text', async () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    await using first = await echoed(bytes, [100]);
    expect(Buffer.concat(await collect(first.standardOutput.bytes()))).toEqual(bytes);
    await using second = await echoed(bytes, []);
    await second.standardOutput.readLine();
    await expect(collect(second.standardOutput.bytes())).rejects.toMatchObject({ code: 'invalid_operation' });
  });

  test('fail after disposal has dropped output', async () => {
    const child = await startSh('echo unread');
    await child.waitForExit();
    await child[Symbol.asyncDispose]();
    await expect(child.standardOutput.readToEnd()).rejects.toThrow(/disposed/);
  });
});

describe('encodings', () => {
  test.each([
    ['windows-1252', '€é', [0x80, 0xe9]],
    ['utf16le', 'é😀', [0xe9, 0, 0x3d, 0xd8, 0, 0xde]],
    ['utf-16be', 'é', [0, 0xe9]],
    ['ibm866', 'Я', [0x9f]],
  ])('%s is read and written', async (encoding, text, bytes) => {
    await using reading = await echoed(Uint8Array.from(bytes), [1, 3], encoding);
    expect(await reading.standardOutput.readToEnd()).toBe(text);
    await using writing = await startSh('cat', { encoding });
    void writing.standardInput.write(text);
    void writing.standardInput.close();
    expect([...Buffer.concat(await collect(writing.standardOutput.bytes()))]).toEqual(bytes);
    expect((await run('cat', [], { input: text, encoding })).unwrap().stdout).toBe(text);
  });

  test('a multi-byte encoding is read across chunks, and not written wrongly', async () => {
    await using child = await echoed(Uint8Array.of(0x93, 0xfa), [1], 'shift_jis');
    expect(await child.standardOutput.readToEnd()).toBe('日');
    await expect(run('cat', [], { input: '日', encoding: 'shift_jis' })).rejects.toMatchObject({
      code: 'invalid_encoding',
    });
  });

  test('invalid and unfinished characters read as U+FFFD', async () => {
    await using child = await echoed(Uint8Array.of(0xff, 0x61, 0xe2, 0x82), []);
    expect(await child.standardOutput.readToEnd()).toBe('\uFFFDa\uFFFD');
  });
});
