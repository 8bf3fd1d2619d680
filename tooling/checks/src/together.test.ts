// What no single package can test, because the upper five never depend on each other.
import { runSync } from '@dross/process';
import { expect, test } from '@jest/globals';
import { fileURLToPath } from 'node:url';

function printed(program) {
  const imports = `
    import { Decimal, Value, ok, stringifyJson } from '@dross/core-types';
    import { DateTime, TimeZone } from '@dross/datetime';
    import { Files, Path } from '@dross/platform';
    import { run } from '@dross/process';
    import { threadPool } from '@dross/threading';
    import { deepStrictEqual } from 'node:assert';`;
  const workingDirectory = fileURLToPath(new URL('.', import.meta.url));
  const args = ['--input-type=module', '-e', imports + program];
  return runSync(process.execPath, args, { workingDirectory }).unwrap().stdout.trim();
}

test('every kind of DateTime, a TimeZone and a Path come back from a thread unchanged', () => {
  const output = printed(`
    const moments = [
      '2024-10-27T02:30:00.000000001+01:00[Europe/Berlin]', '1883-01-01T00:00:00-04:56:02[America/New_York]',
      '0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999999999', '2024-01-21', '15:30:00+09:00',
    ].map((text) => DateTime.from(text));
    const zones = [TimeZone.utc(), TimeZone.local(), TimeZone.offset(5, 30), TimeZone.from('Asia/Tokyo')];
    const sent = {
      moments, zones, local: DateTime.now(), path: Path.from('a/b'),
      nested: new Map([['key', ok(Value.from({ moments }))]]),
    };
    const returned = await threadPool.run((state) => state, sent);
    deepStrictEqual(returned, sent);
    console.log(returned.local.kind, returned.moments[4].precision);`);
  expect(output).toBe('local date');
});

test('a thread can use a type whose package its work never imports', () => {
  const output = printed(`
    const invoice = Value.from({ due: DateTime.from('2024-01-31T09:00+01:00[Europe/Berlin]'), net: 10.5 });
    console.log(stringifyJson(await threadPool.run(
      (value) => [value.get('due').asDateTime().addMonths(2), value.get('net').asDecimal().mul('1.10')],
      invoice,
    )));`);
  expect(output).toBe('["2024-03-31T09:00:00+02:00[Europe/Berlin]",11.550]');
});

test('the failures of files and processes keep their fields across threads', () => {
  const output = printed(`
    const failures = [await Files.readFile('missing.txt'), await run(process.execPath, ['-e', 'process.exit(3)'])];
    const [file, child] = await threadPool.run((state) => state, failures);
    console.log(file.error.code, file.error.path, file.error.cause.code, child.error.code, child.error.exitCode);`);
  expect(output).toBe('file_not_found missing.txt ENOENT process_failed 3');
});

test('timings go to a thread as a copy, and are merged when they come back', () => {
  const output = printed(`
    import { Timings } from '@dross/diagnostics';
    const own = new Timings();
    own.record('work', '1ms');
    const theirs = await threadPool.run((timings) => (timings.record('work', '4ms'), timings), own);
    console.log(own.merge(theirs).get('work').total.humanize());`);
  expect(output).toBe('6 ms');
});

test('a child runs in a Path', () => {
  const output = printed(`
    const child = await run('pwd', [], { workingDirectory: Path.from('..').append('stored') });
    console.log(child.unwrap().stdout);`);
  expect(output).toMatch(/\/checks\/stored$/);
});
