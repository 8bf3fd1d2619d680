import { vectorPath, vectorTest } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { describe, expect, test } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { eventsOf, Payment, resultsOf } from './fixtures/reading.js';

const spectrum = (name) => fileURLToPath(new URL(name, import.meta.resolve('csv-spectrum/package.json')));

test.each(readdirSync(spectrum('csvs')))('csv-spectrum: %s', async (name) => {
  const expected = [
    JSON.parse(readFileSync(spectrum(`json/${name.replace('.csv', '.json')}`), 'utf8')),
  ].flat();
  // The suite's two files for this case have different numbers.
  if (name === 'location_coordinates.csv') expected[0]['Contact Phone Number'] = '2095257564';
  expect((await resultsOf(spectrum(`csvs/${name}`))).map((row) => row.unwrap())).toEqual(expected);
});

vectorTest.each([
  ['accounting-zero.csv', { locale: 'en-US' }, '1200.00 0 -200.00'],
  ['blank-amounts.csv', {}, '20.00 null 80.50'],
  ['currency-symbols.csv', {}, '10.00 10.00 500 2.50'],
  ['currency-column.csv', {}, '100.00 100 1.500'],
  ['debit-credit.csv', { columns: { time: 'Posted', amount: 'Debit' } }, '12.40 null -500.00'],
  ['excel-serial.csv', { dateFormat: 'excel' }, '1.50 2.00'],
  ['footer-text.csv', {}, '3.20'],
  ['footer-total.csv', { locale: 'de-DE', columns: { time: 'Datum', amount: 'Betrag' } }, '-1250.00 3000.10'],
  ['joined-exports.csv', {}, '1.00 2.00'],
  [
    'mixed-conventions.csv',
    { locale: 'de-DE', dateFormat: 'M/d/yy', columns: { time: 'Date' } },
    '-12.50 1100.00',
  ],
  ['no-header.csv', { header: false, locale: 'en-US' }, '-45.10 200.00'],
  ['pending.csv', {}, 'time 18.00'],
  ['short-rows.csv', {}, '3.20 1.10'],
  ['space-before-quote.csv', {}, '3.20'],
  ['unambiguous-spellings.csv', {}, '-5.00 -2.50 -1.25 1999.99 -7.25 20.00'],
  ['wrapped-unix.json', { at: 'data', dateFormat: 'unix', columns: { time: 'created' } }, '12.30 0.70'],
])('the export %s', async (name, options, amounts) => {
  const Row = shape({ time: DateTime, amount: shape.nullable(Decimal) });
  const rows = await resultsOf(vectorPath('exports', name), { shape: Row, ...options });
  expect(rows.map((row) => (row.ok ? String(row.value.amount) : row.error.field)).join(' ')).toBe(amounts);
});

const DAY = '2024-03-01';
const HEADER = 'time,note,amount\n';

describe('the header', () => {
  test.each([
    [
      'under a title',
      `[Export] "March\nAccount;1;2;3\n,,\n\ntime;amount\n${DAY};1`,
      {},
      ['1 title', '2 title', `6 ${DAY}|1`],
    ],
    [
      'above a row of units',
      `${HEADER}\n,,EUR\n${DAY},,1\n,,EUR\n${DAY},,2`,
      {},
      ['3 title', `4 ${DAY}|1`, '5 bad time', `6 ${DAY}|2`],
    ],
    ['after sep=', `sep=~\r\ntime~amount\r\n${DAY}~1`, {}, [`3 ${DAY}|1`]],
    ['in another case', `" AMOUNT"\t Time\n1\t${DAY}`, {}, [`2 ${DAY}|1`]],
    ['with a break in a name', `time|"a\nb"|amount\n${DAY}||1`, {}, [`3 ${DAY}|1`]],
    ['by its exact spelling', `time,Amount,amount\n${DAY},1,2`, {}, [`2 ${DAY}|2`]],
    ['with a name twice', `time,amount,amount\n${DAY},1,2`, {}, ['0 stop amount (columns)']],
    [
      'with a name twice and a number',
      `time,amount,amount\n${DAY},1,2`,
      { columns: { amount: 3 } },
      [`2 ${DAY}|2`],
    ],
    ['that lacks a field', `time,sum\n${DAY},1`, {}, ['0 stop amount (columns)']],
    ['with a column too many', `${HEADER}${DAY},,1`, { unknownKeys: 'error' }, ['0 stop note']],
    [
      'that is absent',
      `1,50;${DAY}\n2,50;${DAY}`,
      { header: false, columns: { time: 2, amount: 1 } },
      [`1 ${DAY}|1.50`, `2 ${DAY}|2.50`],
    ],
    [
      'that is a record',
      `${DAY},1\n${DAY},2`,
      { columns: { time: 1, amount: 2 } },
      ['0 stop parse_error (header)'],
    ],
    [
      'again',
      `${HEADER}\ufeff"Time", "Note",Amount\n\ufeff${HEADER}${DAY},,1`,
      {},
      ['2 header', '3 header', `4 ${DAY}|1`],
    ],
    ['again, in another order', `${HEADER}time,amount,note\n${DAY},1,2`, {}, ['2 stop parse_error']],
    ['with a given separator', `time amount\n${DAY} "1"`, { separator: ' ' }, [`2 ${DAY}|1`]],
  ])('%s', async (...[, text, options, events]) => {
    expect(await eventsOf(text, options)).toEqual(events);
  });

  test('may lack an optional field, unless columns names it', async () => {
    const Row = shape({ amount: Decimal, note: shape.optional(String) });
    expect(await eventsOf('amount\n1', { shape: Row })).toEqual(['2 1']);
    expect(await eventsOf('amount\n1', { shape: Row, columns: { note: 'Text' } })).toEqual([
      '0 stop note (columns)',
    ]);
  });
});

test.each([
  ['is short', `time,amount,note\n${DAY},1\n`, `${DAY}|1`],
  ['is cut short', `time,amount,note\n${DAY},1`, 'bad parse_error'],
  ['lacks a needed column', `${HEADER}${DAY},x\n`, 'bad parse_error'],
  ['has blank cells too many', `${HEADER}${DAY},x,1,, \n`, `${DAY}|1`],
  ['has a cell too many', `${HEADER}${DAY},x,1,50\n`, 'bad parse_error'],
  ['has a number that its comma cuts in two', `time,amount,note\n${DAY},1,50,\n`, 'bad parse_error'],
  ['is short and has such a number', `time,amount,a,b\n${DAY},1,250.00\n`, 'bad parse_error'],
  ['has spaces around quotes', `${HEADER} "${DAY}" ,  "a, b" , "1" \n`, `${DAY}|1`],
  ['has an inch mark', `${HEADER}${DAY},12" record,1\n`, `${DAY}|1`],
  ['has a quote left open', `${HEADER}${DAY},"x,1\n${DAY},"y",2\n`, 'stop parse_error'],
])('a row that %s', async (_, text, event) => {
  expect(await eventsOf(text)).toEqual([`2 ${event}`]);
});

test('the slashes of a date format stand for themselves under any locale', async () => {
  const options = { locale: 'de-DE', dateFormat: 'M/d/yy' };
  expect(await eventsOf('time;amount\n3/1/24;1.100,00', options)).toEqual([`2 ${DAY}|1100.00`]);
});

test('a stray quote spoils only its own row', async () => {
  const text = `${HEADER}${DAY},"Bob" Smith,1\n${DAY},x,2\n${DAY},"12" disc",3\n${DAY},"y",4`;
  expect(await eventsOf(text)).toEqual([
    '2 bad parse_error',
    `3 ${DAY}|2`,
    '4 bad parse_error',
    `5 ${DAY}|4`,
  ]);
});

test('an open quote in an endless stream fails with its line', async () => {
  function* endless() {
    yield `${HEADER}${DAY},x,1\r${DAY},"`;
    for (;;) yield 'a""\n'.repeat(10_000);
  }
  expect(await eventsOf(endless())).toEqual([`2 ${DAY}|1`, '3 stop limit_exceeded']);
});

describe('the last line', () => {
  const last = async (line) => (await eventsOf(`${HEADER}${DAY},x,1\n${line}`)).slice(1);

  test.each([
    'Total,,4.30',
    ',Summe,"4,30"\n',
    'Closing balance,,1,EUR',
    '-- end of statement --',
    'Thank you\n',
    'Account:,4711\n',
    '```',
  ])('%j is a footer', async (line) => expect(await last(line)).toEqual(['3 footer']));

  test.each([
    `${DAY},Total,abc\n`,
    '2024-13-45,Total,1\n',
    'Pending,Bakery,3.10\n',
    ',x,1\n',
    ',,1\n',
    '2024-0',
    'Ma',
    '2024-0\n',
    'Totally,x,1\n',
  ])('%j is a bad record', async (line) =>
    expect(await last(line)).toEqual([expect.stringMatching(/^3 bad/)]),
  );

  test('is a last line of prose, even without a line break', async () => {
    expect(await last('"This is no advice"\nDate downloaded 01/05/2024')).toEqual(['3 footer', '4 footer']);
    expect(await last('Mon Jan 01 2024 10:')).toEqual(['3 bad parse_error']);
  });

  test.each([
    ['Total Ener', 'bad parse_error'],
    ['Total Energies,Par', 'bad parse_error'],
    ['Total Energies\n', 'footer'],
    ['Total,1', 'footer'],
    ['End of statement', 'footer'],
    ['-- end --', 'footer'],
  ])('under a column of text, %j is told from a row that was cut short', async (line, verdict) => {
    const events = await eventsOf(`note,city,time,amount\nx,y,${DAY},1\n${line}`);
    expect(events.slice(1)).toEqual([`3 ${verdict}`]);
  });

  test('is no footer once a record follows', async () => {
    expect(await last(`Total,,1\nNote\n${DAY},x,2\nTotal,,3`)).toEqual([
      '3 bad time (locale)',
      '4 bad parse_error',
      `5 ${DAY}|2`,
      '6 footer',
    ]);
  });

  test('is a bad record where a shape without dates lacks its number', async () => {
    const options = { shape: shape({ name: String, amount: Decimal }) };
    for (const line of ['Bob,\n', 'Bob,abc\n'])
      expect(await eventsOf(`name,amount\n${line}`, options)).toEqual(['2 bad amount']);
  });
});

describe('a number', () => {
  const read = async (cell, separator = ',', options = {}) =>
    (await eventsOf(`time${separator}amount\n${DAY}${separator}"${cell}"`, options))[0].replace(
      /^2 (.*\|)?/,
      '',
    );

  test.each(
    Object.entries({
      '−5.00': '-5.00',
      '(5.00)': '-5.00',
      '5.00-': '-5.00',
      '$5.00': '5.00',
      '-$5': '-5',
      '5,00 €': '5.00',
      '1,999.99': '1999.99',
      '1.999,99': '1999.99',
      '1 999,99': '1999.99',
      "1'999.99": '1999.99',
      '1,234,567': '1234567',
      '1.234.567': '1234567',
      '12,34,567.5': '1234567.5',
      '0,10': '0.10',
      '0,125': '0.125',
      '1234,567': '1234.567',
      '1.250': '1.250',
      '1.5e2': '150',
      ' +7 ': '7',
      '.5': '0.5',
      '０．１０': '0.10',
      '5.00 DR': '-5.00',
      '1,999.99Cr': '1999.99',
      '5 IDR': '5',
    }),
  )('%s is %s without a locale', async (cell, value) => {
    expect(await read(cell)).toBe(value);
  });

  test.each([
    '1,2,3',
    '1.2.3',
    '1,23.4',
    '1,234,56',
    '12 34',
    '-5 DR',
    '(5) CR',
    '5%',
    '1.5K',
    '5 kg',
    '1-2',
    '(5',
    'n/a',
    'DR',
  ])('%s is refused', async (cell) => expect(await read(cell)).toMatch(/^bad amount/));

  test.each([
    ['1,250', ','],
    ['$1,250', ','],
    ['1.250', ';'],
    ['-1.250 DR', '\t'],
  ])('%s is ambiguous beside %j', async (cell, separator) => {
    expect(await read(cell, separator)).toBe('bad amount (locale)');
  });

  test.each([
    ['(1,999.99) USD', {}, '-1999.99 USD'],
    ['5,50 € DR', {}, '-5.50 EUR'],
    ['$5', {}, 'bad amount (locale)'],
    ['5', {}, 'bad amount (currency)'],
    ['$5', { currency: 'CAD' }, '5.00 CAD'],
    ['€5', { currency: 'CAD' }, expect.stringMatching(/^bad amount/)],
    ['$1,250 DR', { locale: 'en-US' }, '-1250.00 USD'],
    ['-1.250,00', { locale: 'de-DE', currency: 'EUR' }, '-1250.00 EUR'],
  ])('%s as Money with %j', async (cell, options, value) => {
    expect(await read(cell, ',', { shape: shape({ amount: Money }), ...options })).toEqual(value);
  });

  test('follows a locale, also that of the shape, and so do DR and CR', async () => {
    expect(await read('1.250 DR', ';', { locale: 'de-DE' })).toBe('-1250');
    expect(await read('1.250 CR', ';', { shape: shape.configure(Payment, { locale: 'de-DE' }) })).toBe(
      '1250',
    );
    expect(await read('1,999.99', ';', { locale: 'de-DE' })).toMatch(/^bad amount/);
  });
});

test('cells are read by the kind of their field', async () => {
  const Row = shape({
    text: String,
    tags: [Number],
    note: shape.optional(String),
    none: shape.nullable(String),
  });
  const text = `none,tags,note,text\n,"[1,2]",'=A1,""\n"",3,"",''-1\n,4,,\n`;
  const rows = await resultsOf([text], { shape: Row });
  expect(rows.map((row) => row.valueOr(row.error?.field))).toEqual([
    { text: '', tags: [1, 2], note: '=A1', none: null },
    { text: "'-1", tags: [3], none: null },
    'text',
  ]);
  expect((await resultsOf([text], { shape: Row, formulas: 'keep' }))[0].value.note).toBe("'=A1");
});

test('without a shape, a row is its strings', async () => {
  const read = async (text, options?) =>
    (await resultsOf([text], options)).map((row) => row.valueOr(row.error?.code));
  expect(await read('a, b;__proto__;;c\n1,5;2;3; 4\n5\n')).toEqual([
    { 'a, b': '1,5', ['__proto__']: '2', 3: '3', c: ' 4' },
    { 'a, b': '5', ['__proto__']: '', 3: '', c: '' },
  ]);
  expect(await read('x\ty\n', { header: false })).toEqual([{ 1: 'x', 2: 'y' }]);
  expect(await read('a,b\n1,2', { columns: { second: 'B' } })).toEqual([{ second: '2' }]);
  expect(await read('a,a\n1,2')).toEqual(['parse_error']);
});
