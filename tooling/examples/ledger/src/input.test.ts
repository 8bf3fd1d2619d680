import { seed, vectorPath, vectorTest } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Batch, Summary } from '../dist/batch.js';
import { readOptions } from '../dist/options.js';
import { readBatches } from '../dist/read-batches.js';
import { entriesOf, remarksOn } from '../dist/report.js';
import totalBatch from '../dist/total-batch.js';
import { totalFile } from '../dist/total-file.js';

const root = mkdtempSync(join(tmpdir(), 'ledger-'));
afterAll(() => rmSync(root, { recursive: true }));

const viaJson = (form, value) => form.parse(JSON.parse(JSON.stringify(value))).unwrap();

/** As on a queue, each batch and each answer crosses as JSON. */
async function* totalAll(batches) {
  for await (const batch of batches) yield viaJson(Summary, await totalBatch(viaJson(Batch, batch)));
}

/** The report's entries and the remarks, or the message, without the cost of a process. */
async function outcome(content, args = [], through = totalAll) {
  const file = join(root, 'in');
  writeFileSync(file, content);
  try {
    const summary = await totalFile(readOptions([file, ...args]), through);
    return { entries: entriesOf(summary.totals), remarks: remarksOn(summary) };
  } catch (error) {
    return { message: error.message };
  }
}

/** `COUNT TOTAL` of all periods, or the message. */
async function total(content, args) {
  const { entries, message } = await outcome(content, args);
  const sum = (key) => Decimal.sum(entries.map((entry) => entry[key])).toString();
  return message ?? `${sum('count')} ${sum('total')}`;
}

/** All that a user is told, a line for each entry and remark. */
async function told(content, args, through) {
  const { entries, remarks, message } = await outcome(content, args, through);
  return (
    message ?? [...entries.map((entry) => Object.values(entry).map(String).join(' ')), ...remarks].join('\n')
  );
}

vectorTest('the exports of banks and shops give their totals', async () => {
  const cases = JSON.parse(readFileSync(vectorPath('exports', 'expected.json'), 'utf8'));
  expect(cases.length).toBeGreaterThan(15);
  for (const { file, flags, totals } of cases) {
    const { entries = [], message } = await outcome(readFileSync(vectorPath('exports', file)), flags);
    const found = entries.map(({ period, currency = '', total }) => [
      `${period} ${currency}`.trim(),
      total.toString(),
    ]);
    expect({ file, message, totals: Object.fromEntries(found) }).toEqual({ file, totals });
  }
});

function run(file) {
  const out = join(root, 'out.json');
  writeFileSync(out, 'earlier');
  const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
  const args = [main, file, '--zone', 'Europe/Berlin', '--out', out];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, stderr, report: readFileSync(out, 'utf8') };
}

test('the two samples give one report', () => {
  const [csv, lines] = ['csv', 'jsonl'].map((type) =>
    run(fileURLToPath(new URL(`../sample.${type}`, import.meta.url))),
  );
  expect(csv).toEqual({ ...lines, status: 0 });
});

test.each(['', '[]', 'time,amount\n,\n'])('%j has no records, and leaves the earlier report', (content) => {
  writeFileSync(join(root, 'empty'), content);
  expect(run(join(root, 'empty'))).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^ledger: .*empty has no records\n$/),
    report: 'earlier',
  });
});

const csv = 'time,note,amount\n2024-01-03,"two\nlines, ""quoted""",1.50\n2024-02-03,12" record,2.25\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const german = 'Datum;Text;Betrag\n03.01.2024;"Miete; Januar";-1.250,00\n15.01.2024;Bäcker;1.253,75\n';
const GERMAN = ['--locale', 'de-DE', '--time', 'datum', '--amount', 'betrag'];

test.each([
  ['CSV', csv],
  ['TSV', csv.replaceAll(',', '\t')],
  ['a sep= line', `sep=~\r\n${csv.replaceAll(',', '~')}`],
  ['a title', `[Export] "January\nAccount;1;2;3;4\n\n${csv}`],
  ['empty rows', csv.replace('\n', '\n\n,,\n \n')],
  ['mixed line ends', csv.replace('\n', '\r').replace('50\n', '50\r\n')],
  ['names in another case', csv.replace('time,note,amount', '" TIME", Note, Amount')],
  ['a line break in a name', csv.replace('note', '"a\nnote"')],
  ['a separator after each row', csv.replaceAll(/(\.\d\d)\n/g, '$1,\n')],
  ['two exports joined', `\ufeff${csv.replace('2024-02', '\ufefftime,note,amount\n2024-02')}`],
  ['UTF-16', utf16(`\ufeff${csv}`)],
  ['UTF-16 without a mark', utf16(csv).swap16()],
  ['gzip', gzipSync(csv)],
  ['a German export', german, GERMAN],
  ['a code page', Buffer.from(german, 'latin1'), [...GERMAN, '--encoding', 'windows-1252']],
  ['keys in another case', '[{"Time":"2024-01-03","AMOUNT":1.50},{"Time":"2024-01-03","AMOUNT":2.25}]'],
  ['keys in two cases', '{"time":"2024-01-03","amount":1.50}\n{"Time":"2024-01-03","Amount":2.25}'],
  [
    'the key that is spelt as asked',
    '{"time":"2024-01-03","Amount":1.50}\n{"time":"2024-01-03","Amount":9,"amount":2.25}',
  ],
  [
    'JSON amounts without the locale',
    '{"time":"03.01.2024","amount":"1.50"}\n{"time":"04.01.2024","amount":2.25}',
    ['--locale', 'de-DE'],
  ],
])('it reads %s', async (...[, content, args]) => {
  expect(await total(content, args)).toBe('2 3.75');
});

test.each([
  ['a bad amount', `Title\n${csv}2024-01-01,,abc`, /line 6: field "amount": .*abc/],
  ['an empty time', `${csv},x,1`, /line 5: field "time"/],
  ['a time without a date', `${csv}15:30:00,x,1`, /line 5: .*only the time/],
  ['an unquoted comma', 'time,amount,note\n2024-01-01,1,50,', /line 2: .*3 cells.*4.*quotes/],
  ['a row that is cut short', 'time,amount,note\n2024-01-01,1', /line 2: .*3 cells.*2/],
  ['an open quote', `${csv}2024-01-01,"x,1\n`, /line 5: .*quote/],
  ['a comma that may group', 'time;amount\n2024-01-01;1,500', /line 2: .*--locale/],
  ['a point that may group', 'time;amount\n2024-01-01;1.250', /line 2: .*--locale/],
  ['an ambiguous date', 'time;amount\n01/02/2024;1', /line 2: .*--locale/],
  ['a code page', Buffer.from(`${csv}2024-01-01,café au lait,1`, 'latin1'), /line 5: .*--encoding/],
  ['a fault before a bad byte', Buffer.from(`${csv}x,x,1\né`, 'latin1'), /line 5: field "time"/],
  ['cut UTF-16', utf16(`\ufeff${csv}x`).subarray(0, -1), /line 5: .*UTF-16/],
  ['other names', 'Title\ntime;sum\n2024-01-01;1', /"amount".*\["time","sum"\].*--amount/],
  ['a column twice', 'time,amount,amount\n2024-01-01,1,2', /2 columns "amount"/],
  ['a key twice', '{"time":"2024-01-01","Amount":1,"AMOUNT":2}', /line 1: .*"Amount" and "AMOUNT"/],
  ['comments', '// payments\n[]', /line 1.*--lenient/],
  ['an object around the array', '{\n"payments": []\n}', /--at/],
  ['a workbook', 'PK\x03\x04', /CSV/],
])('%s gets a message', async (_, content, message) => {
  expect(await total(content)).toMatch(message);
});

const US = ['--locale', 'en-US'];
const SIDES = ['--debit', 'out', '--credit', 'in'];
/** A table whose rows all start with one date. */
const table = (names, ...rows) => `time,${names}\n${rows.map((row) => `2024-03-01,${row}\n`).join('')}`;
const lines = (...records) => records.map((rest) => `{"time":"2024-03-01",${rest}}\n`).join('');

test.each([
  [
    'symbols',
    table('amount', '$1', '2 €', '(¥5)', 'USD 2.5', '7 IDR DR'),
    US,
    '2024-03 EUR 1 2.00\n2024-03 IDR 1 -7.00\n2024-03 JPY 1 -5\n2024-03 USD 2 3.50',
  ],
  [
    'the dollar of the locale',
    table('amount', '$1', 'US$2'),
    ['--locale', 'en-CA'],
    '2024-03 CAD 1 1.00\n2024-03 USD 1 2.00',
  ],
  [
    'plain symbols without a locale',
    table('amount', '£1', '€2'),
    [],
    '2024-03 EUR 1 2.00\n2024-03 GBP 1 1.00',
  ],
  ['one symbol, on some rows', table('amount', '$1', '2'), [], '2024-03 2 3'],
  ['one currency in a column', table('amount,currency', '1,eur', '€2,EUR'), [], '2024-03 2 3'],
  [
    'a column that settles a symbol',
    table('amount,in', '$1,CAD', '$2,AUD'),
    ['--currency', 'in'],
    '2024-03 AUD 1 2.00\n2024-03 CAD 1 1.00',
  ],
  [
    'a column by its number',
    table('amount,currency,currency', '1,EUR,USD', '2,BTC,USD'),
    ['--currency=#3'],
    '2024-03 BTC 1 2\n2024-03 EUR 1 1.00',
  ],
  [
    'currencies in JSON',
    lines('"amount":1,"Currency":"usd"', '"amount":2,"currency":"JPY"'),
    [],
    '2024-03 JPY 1 2\n2024-03 USD 1 1.00',
  ],
  ['debits of either sign', table('out,in', '1,', '-2,0', '0,10', '0,0'), SIDES, '2024-03 4 7'],
  ['debits in JSON', lines('"out":1', '"in":5,"out":null'), SIDES, '2024-03 2 4'],
  [
    'blank amounts',
    table('amount', '1', ...Array(6).fill('')),
    [],
    '2024-03 1 1\nSkipped 6 rows with a blank amount: lines 3, 4, 5, 6, 7 and more',
  ],
  [
    'blank amounts in JSON',
    lines('"amount":null', '"amount":1'),
    [],
    '2024-03 1 1\nSkipped 1 row with a blank amount: line 1',
  ],
  [
    'a title, a second header and a footer',
    `March\n${table('amount', '1')}${table('amount', '2')}Total,3\n`,
    [],
    '2024-03 2 3\nSkipped 1 row above the header: line 1\nSkipped 1 row with a repeated header: line 4\nSkipped 1 row as a footer: line 6',
  ],
  [
    '--skip-bad',
    `${table('out,in', '1,', 'x,', '1,1')}Pending,1,\n`,
    [...SIDES, '--skip-bad'],
    '2024-03 1 -1\nSkipped 3 rows with a bad record: lines 3, 4, 5',
  ],
  [
    '--no-header',
    '1,x,2024-03-01\n2,y,2024-03-02\n',
    ['--no-header', '--amount', '1', '--time', '3'],
    '2024-03 2 3',
  ],
  [
    '--date-format',
    'time;amount\n3/4/24;1,5\n',
    ['--locale', 'de-DE', '--date-format', 'M/d/yy'],
    '2024-03 1 1.5',
  ],
  [
    '--at',
    '{"a":{"b":[{"time":1709294400000,"amount":1}]}}',
    ['--at', 'a.b', '--date-format', 'unix-ms'],
    '2024-03 1 1',
  ],
  ['dates as the locale writes them', 'time,amount\n01/02/2024,1\n', US, '2024-01 1 1'],
])('it totals %s', async (_, content, args, expected) => {
  expect(await told(content, args)).toBe(expected);
});

test.each([
  ['no symbol among several', table('amount', '$1', '2', '€3'), US, /several currencies.*line 3 names none/],
  [
    'a blank currency among several',
    table('amount,currency', '1,USD', '2,EUR', '3,'),
    [],
    /line 4 names none/,
  ],
  [
    'a null currency among several',
    lines('"amount":1,"currency":"USD"', '"amount":1,"currency":"EUR"', '"amount":1,"currency":null'),
    [],
    /line 3 names none/,
  ],
  ['an open symbol among several', table('amount', '€1', '$2'), [], /line 3 .*"\$".*--locale/],
  ['a symbol against its column', table('amount,currency', '€1,USD'), [], /line 2: .*€.*USD/],
  ['a symbol in JSON', lines('"amount":"$1"', '"amount":"€1"'), US, /line 1: field "amount"/],
  ['a currency field that is not there', lines('"amount":1'), ['--currency', 'unit'], /line 1: .*"unit"/],
  ['both sides', table('out,in', '1,2'), SIDES, /line 2: .*both.*--skip-bad/],
  ['one side alone', '', ['--debit', 'out'], /both --debit and --credit/],
  ['names without a header', '', ['--no-header'], /--time must be a column number/],
  ['a last row without a date', `${table('amount', '1')}Pending,2\n`, [], /line 3: .*--skip-bad/],
  [
    'an open quote, even with --skip-bad',
    table('amount', '1', '"2', '3'),
    ['--skip-bad'],
    /^Cannot read line 3.*quote/,
  ],
  ['a cut array, even with --skip-bad', `[${lines('"amount":1')},`, ['--skip-bad'], /^Cannot read/],
  [
    'cut gzip, even with --skip-bad',
    gzipSync(table('amount', '1')).subarray(0, -4),
    ['--skip-bad'],
    /^Cannot read/,
  ],
  [
    'dates of another country',
    'time,amount\n01.02.2024,1\n',
    US,
    /^2024-01 1 1\n.*"01.02.2024" at line 2.*month first/,
  ],
  [
    'such dates in JSON',
    '{"time":"01/02/2024","amount":1}',
    ['--locale', 'de-DE'],
    /^2024-02 1 1\n.*day first/,
  ],
])('it speaks up about %s', async (_, content, args, message) => {
  expect(await told(content, args)).toMatch(message);
});

describe('at the edge of a batch', () => {
  const good = '2024-03-01,x,1\n';
  const start = `time,note,amount\n${good}`;

  /** Cuts the one batch of a short file again, as if its bytes came one by one. */
  const inBatchesOf = (size) =>
    async function* (batches) {
      for await (const { layout, bytes, rules } of batches) {
        const chunks = Array.from(bytes.toBytes(), (byte) => Uint8Array.of(byte));
        yield* totalAll(readBatches(layout, chunks, rules, size));
      }
    };

  async function cutEverywhere(text, args) {
    const whole = await told(text, args);
    for (const size of [1, 7, 16, 40]) expect(await told(text, args, inBatchesOf(size))).toBe(whole);
    return whole;
  }

  test.each([
    ['a footer', `Total,,1\n-- end --\n`, [], /^2024-03 1 1\nSkipped 2 rows as a footer: lines 3, 4$/],
    ['a total between records', `Total,,1\n${good}`, [], /^Bad record at line 3:/],
    ['a total before a bad record', `Total,,1\n\n2024-03-01,x,y\n`, [], /^Bad record at line 3:/],
    ['a total before a blank amount', `Total,,1\n2024-03-01,x,\n`, [], /^Bad record at line 3:/],
    [
      'a skipped total',
      `Total,,1\n${good}`,
      ['--skip-bad'],
      /^2024-03 2 2\nSkipped 1 row with a bad record: line 3$/,
    ],
    ['a bad amount', '2024-03-01,x,1x1\n', [], /^Bad record at line 3:/],
    ['a row that is cut short', '2024-03-01,x', [], /line 3:/],
    ['a date that is cut short', '2024-0', [], /line 3:/],
  ])('%s', async (_, rest, args, expected) => {
    expect(await cutEverywhere(start + rest, args)).toMatch(expected);
  });

  test('any mix of good and damaged rows ends as it does in one batch', async () => {
    const row = fc.constantFrom(
      good,
      good,
      good,
      '2024-04-01, "a\nb",€2\r\n',
      '\ufeff"2024-04-01","a,\r",3\r',
      '2024-03-01,5" disk,4\n',
      '2024-03-01,x,\n',
      'Total,,9\n',
      '-- end --\n',
      'Pending,x,1\n',
      '2024-03-01,x\n',
      '2024-03-01,"x,1\n',
      '2024-03-01,"x"y,1\n',
      '2024-03-01,x,1,5\n',
      'time,note,amount\n',
      '\n',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(row, { maxLength: 8 }), fc.subarray(['--skip-bad']), async (rows, args) => {
        await cutEverywhere(start + rows.join(''), args);
      }),
      { seed, numRuns: 80 },
    );
  });
});

describe('across batches', () => {
  const piece = fc.constantFrom(
    '"',
    '\\',
    '\n',
    '\r\n',
    ',',
    '},{',
    ']',
    '[',
    '//',
    '/*',
    'é',
    '😀',
    'x'.repeat(400),
  );
  const notes = fc
    .sample(fc.array(piece, { maxLength: 20 }), { seed, numRuns: 2500 })
    .map((all) => all.join(''));
  const object = (note, amount) =>
    `{"note":${JSON.stringify(note)},"in":[{},{}],"time":"2024-01-01","amount":${amount}}`;
  const row = (note, amount) => `"${note.replaceAll('"', '""')}",5" disk,2024-01-01,${amount}`;

  describe.each([
    ['CSV', 'note,size,time,amount\n', row, '\n', ''],
    ['CSV with CRLF', 'note,size,time,amount\r\n', row, '\r\n', ''],
    ['lines', '', object, '\n', ''],
    ['lines with CR', '', object, '\r', ''],
    ['an array', '[', object, ',\n', ']'],
    ['an array with comments', '// [\n[', object, ' /* "},{ */ , // "}, {\n', ',]', ['--lenient']],
  ])('%s', (...[, start, write, between, end, args]) => {
    const records = notes.map((note) => write(note, '0.01'));

    test('every record counts once', async () => {
      const text = start + records.join(between) + end;
      expect(await total(text, args)).toBe('2500 25.00');
      expect(await total(utf16(`\ufeff${text}`), args)).toBe('2500 25.00');
    });

    test('the first fault has its true line', async () => {
      const before = start + records.slice(0, 1900).join(between) + between;
      const text = before + [write('', 'true'), ...records, write('', '{')].join(between) + end;
      expect(await total(text, args)).toMatch(`line ${before.split(/\r\n|\r|\n/).length}: field "amount"`);
    });
  });

  test('broken syntax in an array on one line has its true column', async () => {
    const before = `[${notes.map((note) => object(note, 1)).join()},`;
    expect(await total(`${before},{}]`)).toMatch(`line 1, column ${[...before].length + 1}:`);
    expect(await total(`${before}]`)).toMatch(/--lenient/);
    expect(await total(before.slice(0, -1))).toMatch(/the text ends/);
  });

  test('a record may be larger than a batch', async () => {
    const note = 'a,\n"'.repeat(100_000);
    expect(await total(`note,size,time,amount\n${row(note, 1)}\n${row(note, 2)}`)).toBe('2 3');
    expect(await total(`[${object(note, 1)},${object(note, 2)}]`)).toBe('2 3');
  });
});
