import { seed } from '@dross/config/testing';
import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { readOptions } from '../dist/options.js';
import { readBatches } from '../dist/read-batches.js';
import totalBatch from '../dist/total-batch.js';

const root = mkdtempSync(join(tmpdir(), 'ledger-'));
afterAll(() => rmSync(root, { recursive: true }));

/** `COUNT TOTAL` of all periods, or the message, without the cost of a process. */
async function total(content, args = [], name = 'in') {
  const file = join(root, name);
  writeFileSync(file, content);
  let [count, sum] = [0, undefined];
  try {
    for await (const batch of readBatches(readOptions([file, ...args]), 2 ** 16)) {
      for (const period of await totalBatch(batch)) {
        count += period.count;
        sum = sum?.add(period.total) ?? period.total;
      }
    }
  } catch (error) {
    return error.message;
  }
  return `${count} ${sum?.toString()}`;
}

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
  ['gzip', gzipSync(csv), [], 'in.gz'],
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
])('it reads %s', async (...[, content, args, name]) => {
  expect(await total(content, args, name)).toBe('2 3.75');
});

test.each([
  ['a bad amount', `Title\n${csv}2024-01-01,,abc`, /line 6: field "amount": .*abc/],
  ['an empty time', `${csv},x,1`, /line 5: field "time"/],
  ['a time without a date', `${csv}15:30:00,x,1`, /line 5: .*no date/],
  ['an unquoted comma', 'time,amount,note\n2024-01-01,1,50,', /line 2: .*3 cells.*4.*quotes/],
  ['a row that is cut short', 'time,amount,note\n2024-01-01,1', /line 2: .*3 cells.*2/],
  ['an open quote', `${csv}2024-01-01,"x,1\n`, /line 5: .*quote/],
  ['a decimal comma', 'time;amount\n2024-01-01;1,50', /line 2: .*--locale/],
  ['a point that may group', 'time;amount\n2024-01-01;1.250', /line 2: .*--locale/],
  ['an ambiguous date', 'time;amount\n01/02/2024;1', /line 2: .*--locale/],
  ['a code page', Buffer.from(`${csv}2024-01-01,café au lait,1`, 'latin1'), /line 5: .*--encoding/],
  ['a fault before a bad byte', Buffer.from(`${csv}x,x,1\né`, 'latin1'), /line 5: field "time"/],
  ['cut UTF-16', utf16(`\ufeff${csv}x`).subarray(0, -1), /line 5: .*UTF-16/],
  ['other names', 'Title\ntime;sum\n2024-01-01;1', /"amount".*\["time","sum"\].*--amount/],
  ['a column twice', 'time,amount,amount\n2024-01-01,1,2', /2 columns "amount"/],
  ['a key twice', '{"time":"2024-01-01","Amount":1,"AMOUNT":2}', /line 1: .*"Amount" and "AMOUNT"/],
  ['comments', '// payments\n[]', /line 1.*--lenient/],
  ['an object around the array', '{\n"payments": []\n}', /line 1.*one array/],
  ['gzip by another name', gzipSync(csv), /\.gz/],
  ['a workbook', 'PK\x03\x04', /save the sheet as CSV/],
])('%s gets a message', async (_, content, message) => {
  expect(await total(content)).toMatch(message);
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
    'x'.repeat(60),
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
