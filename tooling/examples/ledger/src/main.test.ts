import { seed } from '@dross/config/testing';
import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const sample = readFileSync(new URL('../sample.jsonl', import.meta.url), 'utf8');
const root = mkdtempSync(join(tmpdir(), 'ledger-'));
afterAll(() => rmSync(root, { recursive: true }));

const SAMPLE_REPORT =
  '{"periods":[{"period":"2024-01","count":3,"total":12.30},{"period":"2024-02","count":2,"total":1750.49},' +
  '{"period":"2024-03","count":1,"total":9007199254740993.01},{"period":"2024-04","count":1,"total":75.25}]}\n';

function ledger(content, { name = 'in.jsonl', args = [], report = 'out.json' } = {}) {
  const cwd = mkdtempSync(join(root, 'run-'));
  if (content !== undefined) writeFileSync(join(cwd, name), content);
  writeFileSync(join(cwd, 'out.json'), 'earlier');
  const out = report === 'out.json' ? ['--out', report] : [];
  const env = { ...process.env, XDG_STATE_HOME: cwd };
  const run = spawnSync(process.execPath, [main, '--zone', 'Europe/Berlin', ...out, ...args, '--', name], {
    cwd,
    env,
    encoding: 'utf8',
  });
  return { ...run, report: readFileSync(join(cwd, report), 'utf8') };
}

const asArray = (lines) => `[\n${lines.trim().split('\n').join(',\n')}\n]`;
const isInstalled = (program) => spawnSync(program, ['--version']).status === 0;

test('it prints a table, and by default reports into its XDG state directory', () => {
  const { status, stdout, stderr, report } = ledger(sample, { report: 'dross-ledger/report.json' });
  expect([status, stderr, report]).toEqual([0, '', SAMPLE_REPORT]);
  expect(stdout).toMatch(
    /^2024-01 +3 +12\.30$.*^All +7 +9007199254742831\.05$.*^Wrote .*report\.json in \d/ms,
  );
});

test.each([
  ['an array', asArray(sample), []],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${sample.replaceAll('\n', '\r\n')}`, 'utf16le'), []],
  ['a UTF-16 array', Buffer.from(`\ufeff${asArray(sample)}`, 'utf16le').swap16(), []],
  [
    'a legacy code page',
    Buffer.from(sample.replace('refund', 'r\xe9fund'), 'latin1'),
    ['--encoding', 'windows-1252'],
  ],
  ['comments', `// payments\n${asArray(sample)}`, ['--lenient']],
  ['a local date', sample.replace('2024-01-18', '5/1/2024'), ['--locale', 'en-GB']],
])('it reads %s', (_, content, args) => {
  expect(ledger(content, { args }).report).toBe(SAMPLE_REPORT);
});

describe.each([
  ['gzip', 'gz'],
  ['xz', 'xz'],
  ['zstd', 'zst'],
])('%s', (program, extension) => {
  (isInstalled(program) ? test : test.skip)('decompresses, and a cut file is an error', () => {
    const packed = execFileSync(program, ['-c'], { input: sample });
    const name = `-$(odd) name.${extension}`;
    expect(ledger(packed, { name }).report).toBe(SAMPLE_REPORT);
    expect(ledger(packed.subarray(0, -20), { name })).toMatchObject({
      status: 1,
      report: 'earlier',
      stderr: expect.stringMatching(/Cannot decompress|gzip/),
    });
  });
});

test('many batches total what integer arithmetic and Intl give', () => {
  const record = fc.tuple(fc.integer({ min: 1.7e9, max: 1.73e9 }), fc.bigInt(0n, 10n ** 22n));
  const records = fc
    .sample(record, { seed, numRuns: 9000 })
    .map(([seconds, cents]) => [new Date(seconds * 1000), cents]);
  const money = (cents) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;
  const day = new Intl.DateTimeFormat('sv-SE', { timeZone: 'Europe/Berlin' });
  const expected = new Map();
  for (const [time, cents] of records) {
    const [count, total] = expected.get(day.format(time)) ?? [0, 0n];
    expected.set(day.format(time), [count + 1, total + cents]);
  }
  const rows = [...expected]
    .sort()
    .map(([period, [count, total]]) => `{"period":"${period}","count":${count},"total":${money(total)}}`);
  const content = records
    .map(([time, cents]) => `{"at":"${time.toISOString()}","sum":${money(cents)}}`)
    .join('\n');
  expect(ledger(content, { args: ['--by', 'day', '--time', 'at', '--amount', 'sum'] }).report).toBe(
    `{"periods":[${rows.join(',')}]}\n`,
  );
});

const good = '{"time":"2024-01-01","amount":1}\n';
test.each([
  ['a bad amount', `${good}\n{"time":"2024-01-01","amount":"1,5"}`, {}, /line 3: .*separator/],
  ['a bad time', `${good}{"time":"2024-02-30","amount":1}`, {}, /line 2: .*2024-02-30/],
  ['a time without a date', '{"time":"15:30:00","amount":1}', {}, /line 1: .*only the time/],
  ['a missing field', '{"time":"2024-01-01"}', {}, /line 1: .*--amount/],
  ['bad JSON', `${good.repeat(5000)}{"time"`, {}, /line 5001/],
  ['the first of two faults', `${good}{}\nnonsense`, {}, /line 2:/],
  ['a bad record in an array', `[\n${good},\n\n{"note":"],[",\n"list":[1,2]}]`, {}, /line 5:/],
  ['a bad record in a long archive', gzipSync(`{}\n${good.repeat(500_000)}`), { name: 'in.gz' }, /line 1:/],
  ['a missing file', undefined, {}, /in\.jsonl/],
  ['a missing archive', undefined, { name: 'in.gz' }, /in\.gz/],
  ['an unknown zone', good, { args: ['--zone', 'Mars/Olympus'] }, /Mars\/Olympus/],
  ['an unknown period', good, { args: ['--by', 'week'] }, /day, month or year/],
  ['an unknown flag', good, { args: ['--fast'] }, /--fast.*--help/],
  ['the report as its own input', undefined, { name: 'out.json' }, /replace the input/],
])('%s gives one message, and leaves the earlier report', (_, content, options, message) => {
  const { status, stdout, stderr, report } = ledger(content, options);
  expect([status, stdout, report]).toEqual([1, '', 'earlier']);
  expect(stderr).toMatch(/^ledger: .*\n$/);
  expect(stderr).toMatch(message);
});

test('several currencies get a column, and what is skipped goes to standard error', () => {
  const rows = ['04-01,1.5,KWD', '03-01,100,JPY', '03-02,,JPY', '03-03,7,EUR', '04-02,1,EUR'];
  const { stdout, stderr, report } = ledger(`time,amount,currency\n2024-${rows.join('\n2024-')}\n`);
  expect(stderr).toBe('ledger: Skipped 1 row with a blank amount: line 4\n');
  expect(stdout.split('\n').slice(0, 8)).toEqual([
    'Period   Currency  Count    Total',
    '2024-03  EUR           1    7.000',
    '2024-03  JPY           1  100.000',
    '2024-04  EUR           1    1.000',
    '2024-04  KWD           1    1.500',
    'All      EUR           2    8.000',
    'All      JPY           1  100.000',
    'All      KWD           1    1.500',
  ]);
  expect(report).toContain(
    '[{"period":"2024-03","currency":"EUR","count":1,"total":7.00},{"period":"2024-03","currency":"JPY","count":1,"total":100},',
  );
});

test('--help explains it', () => {
  expect(ledger(undefined, { args: ['--help'] })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--zone ZONE/),
  });
});
