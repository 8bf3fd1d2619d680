// Every package treats an options object alike.
import { Decimal, parseJson, stringifyJson } from '@dross/core-types';
import { DateTime } from '@dross/datetime';
import { formatDistance, formatPattern, parsePattern } from '@dross/datetime/date-fns';
import { compareAsync, measure, Stopwatch } from '@dross/diagnostics';
import { Environment, Files, Xdg } from '@dross/platform';
import { Process, run } from '@dross/process';
import { ManualResetEvent, Mutex, sleep, ThreadPool, Timer } from '@dross/threading';
import { afterAll, describe, expect, test } from '@jest/globals';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'dross-options-'));
const pool = new ThreadPool({ maxThreads: 1 });
const day = DateTime.of(2024, 1, 22);
const text = (result) => String(result.unwrap());

afterAll(async () => {
  await pool.close();
  rmSync(folder, { recursive: true });
});

describe.each([
  (options) => String(Decimal.ONE.div(3, options)),
  (options) => text(parseJson('{"a": 1, "a": [2]}', options)),
  (options) => stringifyJson({ b: 1, a: 2 }, options),
  (options) => text(DateTime.parse('2024-01-22', options)),
  (options) => String(day.with({ hour: 1 }, options)),
  (options) => String(day.withZone('Z', options)),
  (options) => String(day.addBusinessDays(7, options)),
  (options) => formatPattern(day, 'EEEE w', options),
  (options) => formatDistance(day, day.addDays(1), options),
  (options) => text(parsePattern('2024', 'yyyy', options)),
  (options) => text(Environment.list('PATH', [], options)),
  (options) => String(new Xdg('app', options).configHome),
  (options) => text(Files.createDirectorySync(join(folder, 'made'), options)),
  (options) => text(Files.writeJsonSync(join(folder, 'written'), [1], options)),
  (options) => text(Files.readFileSync(new URL(import.meta.url), options)),
  (options) => new Stopwatch(options).isRunning,
  (options) => measure(() => 1, options).count,
  async (options) => (await compareAsync({ one: () => 1 }, options)).fastest.count,
  (options) => new ThreadPool(options).getMaxThreads(),
  (options) => pool.run((n) => n + 1, 1, options),
  (options) => pool.map((n) => n + 1, [1], options).next(),
  (options) => pool.drain(options),
  (options) => new Timer(() => 1, 0, -1, -1, options).change(-1),
  (options) => new ManualResetEvent(true).wait(0, options),
  (options) => new Mutex().lock(() => 1, options),
  (options) => sleep(0, options),
  async (options) => (await run('echo', ['a'], options)).unwrap().stdout,
  async (options) => (await Process.start('true')).waitForExit(Infinity, options),
])('%s', (call) => {
  const attempt = (options) => Promise.resolve(options).then(call);

  test('refuses a misspelt option, and a signal in place of the options', async () => {
    const refusal = (part) => ({ code: 'invalid_argument', message: expect.stringContaining(part) });
    await expect(attempt({ misspelt: 1 })).rejects.toMatchObject(refusal('"misspelt"'));
    await expect(attempt(new AbortController().signal)).rejects.toMatchObject(refusal('must be an object'));
  });

  test('takes undefined for the default of each option', async () => {
    const message = await attempt({ misspelt: 1 }).catch((error) => error.message);
    const names = /one of (.+), but got/.exec(message)[1].split(', ');
    const unset = Object.fromEntries(names.map((name) => [name, undefined]));
    expect(await attempt(unset)).toEqual(await attempt({}));
  });
});
