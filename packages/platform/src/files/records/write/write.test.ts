import { Decimal, parseJson, TimeSpan } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { Files } from '@dross/platform';
import { readRecords, writeRecords } from '@dross/platform/files';
import { describe, expect, test } from '@jest/globals';
import fs from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { at, entries, modeOf, useSandbox } from '../../../fixtures/sandbox.js';

useSandbox();

async function written(name, records, options?) {
  await writeRecords(at(name), records, options);
  return fs.readFileSync(at(name), 'utf8');
}

const Sale = shape({ item: String, rate: Decimal, price: Money, note: shape.optional(String) });
const sales = [
  { item: 'Tee, grün', rate: Decimal.of('-1234.50'), price: Money.of('-19.9', 'EUR') },
  { item: '27"', rate: Decimal.of('1.250'), price: Money.of('1.25', 'KWD'), note: 'a\nb' },
];
const FIRST = '{"item":"Tee, grün","rate":-1234.50,"price":"-19.90 EUR"}';
const SECOND = '{"item":"27\\"","rate":1.250,"price":"1.250 KWD","note":"a\\nb"}';

describe('the format', () => {
  test.each([
    ['a.csv', 'item,rate,price,note\n"Tee, grün",-1234.50,-19.90 EUR,\n"27""",1.250,1.250 KWD,"a\nb"\n'],
    [
      'a.TSV',
      'item\trate\tprice\tnote\n"Tee, grün"\t-1234.50\t-19.90 EUR\t\n"27"""\t01.250\t01.250 KWD\t"a\nb"\n',
    ],
    ['a.json', `[\n  ${FIRST},\n  ${SECOND}\n]\n`],
    ['a.jsonl', `${FIRST}\n${SECOND}\n`],
    ['a.ndjson', `${FIRST}\n${SECOND}\n`],
  ])('of %s follows the extension', async (name, text) => {
    expect(await written(name, sales, { shape: Sale })).toBe(text);
  });

  test('can be named, and JSON has no locale', async () => {
    expect(await written('a.csv', sales, { shape: Sale, format: 'jsonl', locale: 'de-DE' })).toBe(
      `${FIRST}\n${SECOND}\n`,
    );
  });

  test('is whole without any record', async () => {
    const texts = await Promise.all(
      ['a.csv', 'a.json', 'a.jsonl'].map((name) => written(name, [], { shape: Sale })),
    );
    expect([...texts, await written('b.csv', [])]).toEqual(['item,rate,price,note\n', '[]\n', '', '']);
  });
});

describe('CSV', () => {
  test.each([
    ['de-DE', ';', '-1234,50;-19,90 EUR'],
    ['sv-SE', ';', '-1234,50;-19,90 EUR'],
    ['de-CH', ';', '-1234.50;-19.90 EUR'],
    ['ar-EG', ';', '-1234.50;-19.90 EUR'],
    ['en-US', ',', '-1234.50,-19.90 EUR'],
    ['ja-JP', ',', '-1234.50,-19.90 EUR'],
  ])('for %s is what Excel opens there', async (locale, separator, amounts) => {
    const lines = [
      ['item', 'rate', 'price', 'note'],
      ['"Tee, grün"', amounts, ''],
    ];
    expect(await written('a.csv', sales.slice(0, 1), { shape: Sale, locale })).toBe(
      `\uFEFF${lines.map((cells) => `${cells.join(separator)}\r\n`).join('')}`,
    );
  });

  test('quotes a decimal comma between commas', async () => {
    expect(await written('a.csv', [{ a: 0.5, b: 1 }], { locale: 'de-DE', separator: ',' })).toBe(
      '\uFEFFa,b\r\n"0,5",1\r\n',
    );
  });

  test('prefers the locale of the call to that of the shape', async () => {
    const Row = shape.configure({ a: Money }, { locale: 'de-DE' });
    const text = await written('a.csv', [{ a: Money.of('1.25', 'KWD') }], { shape: Row, locale: 'en-US' });
    expect(text).toBe('\uFEFFa\r\n1.250 KWD\r\n');
  });

  test('follows the locale that a field of the shape has', async () => {
    const Row = shape({ a: shape.configure(Number, { locale: 'de-DE' }), b: Number });
    expect(await written('a.csv', [{ a: 1.125, b: 1.125 }], { shape: Row })).toBe('a,b\n"1,125",1.125\n');
  });

  test.each([
    ['=1+1', "'=1+1"],
    ['+49 30', "'+49 30"],
    ['-5', "'-5"],
    ['@home', "'@home"],
    ['\t=A1', '"\'\t=A1"'],
    ['\r=A1', '"\'\r=A1"'],
    ["'=A1", "''=A1"],
    ["'s-Hertogenbosch", "'s-Hertogenbosch"],
    ['a;=A1', '"a;=A1"'],
  ])('keeps %j as text, in a name too', async (text, cell) => {
    expect(await written('a.csv', [{ [text]: text, n: -5 }])).toBe(`${cell},n\n${cell},-5\n`);
  });

  test('guards any text that starts like a formula, unless formulas are kept', async () => {
    const rows = [{ sum: '=A1', span: TimeSpan.from({ seconds: -5 }) }];
    expect(await written('a.csv', rows)).toBe("sum,span\n'=A1,'-PT5S\n");
    expect(await written('a.csv', rows, { formulas: 'keep' })).toBe('sum,span\n=A1,-PT5S\n');
  });

  test('writes what a codec gives', async () => {
    const Cents = shape.codec(Money, {
      decode: (money) => money.toMinor(),
      encode: (cents) => Money.fromMinor(cents, 'EUR'),
    });
    const options = { shape: shape({ paid: Cents }), locale: 'fr-FR' };
    expect(await written('a.csv', [{ paid: -150n }], options)).toBe('\uFEFFpaid\r\n-1,50 EUR\r\n');
  });

  test('without a shape has the keys of the first record, in their order', async () => {
    const rows = [
      { b: 10n ** 20n, a: undefined, c: Money.of(-1, 'USD') },
      { a: true, b: null, c: [1, 'x'] },
      parseJson('{"b": 1.10}').unwrap(),
    ];
    expect(await written('a.csv', rows)).toBe(
      'b,a,c\n100000000000000000000,,-1.00 USD\n,true,"[1,""x""]"\n1.10,,\n',
    );
  });
});

describe('a failure leaves the old file', () => {
  async function failure(records, options?, name = 'a.csv') {
    fs.writeFileSync(at(name), 'old');
    try {
      return (await Files.writeRecords(at(name), records, options)).error;
    } finally {
      expect([entries(), fs.readFileSync(at(name), 'utf8')]).toEqual([[name], 'old']);
    }
  }

  test.each(['a.csv', 'a.json', 'a.jsonl'])(
    'and names the record and field that do not fit %s',
    async (name) => {
      const records = [...Array(5000).fill(sales[0]), { ...sales[0], rate: 5 }];
      expect(await failure(records, { shape: Sale }, name)).toMatchObject({
        code: 'type_mismatch',
        operation: 'writeRecords',
        path: at(name),
        message: expect.stringMatching(/record 5001: .*rate/),
        issues: [{ path: ['rate'] }],
      });
    },
  );

  test.each([
    [[{ a: 1 }, { a: 1, b: 2 }], 'type_mismatch', 'no key "b"'],
    [[{ a: 1 }, { a: ' ' }], 'not_supported', 'empty line'],
    [[{ a: 1 }, { a: 'a' }], 'not_supported', 'repeated header'],
    [[{ a: 1 }, [1]], 'invalid_argument', 'must be an object'],
  ])('where CSV would lose a part of %j', async (records, code, part) => {
    expect(await failure(records)).toMatchObject({
      code,
      message: expect.stringMatching(`record 2: .*${part}`),
    });
  });

  test.each([
    [sales, { format: 'xlsx' }, 'format'],
    [sales, { locale: 'xx' }, 'locale'],
    [sales, { separator: '"' }, 'separator'],
    [sales, { formulas: false }, 'formulas'],
    [sales, { shape: { item: String } }, 'shape'],
    [sales, { shape: shape([String]) }, 'shape'],
    [sales[0], {}, 'records'],
    ['a,b', {}, 'records'],
  ])('for a mistake in the call (%#)', async (records, options, part) => {
    expect(await failure(records, options)).toMatchObject({
      code: 'invalid_argument',
      message: expect.stringContaining(part),
    });
  });

  test('where a locale would misread Money inside a cell', async () => {
    const options = { shape: shape({ a: [Money] }), locale: 'de-DE' };
    expect((await failure([{ a: [Money.of('1.25', 'KWD')] }], options)).code).toBe('not_supported');
  });

  test('for an extension that names no format', async () => {
    expect((await failure(sales, {}, 'a.xlsx')).message).toContain('Without format');
  });

  test("and rejects with the source's own error", async () => {
    const own = new Error('the database went away');
    function* records() {
      yield sales[0];
      throw own;
    }
    await expect(failure(records())).rejects.toBe(own);
  });

  test('and closes a stalled stream when it is cancelled', async () => {
    const stream = new PassThrough({ objectMode: true });
    const controller = new AbortController();
    stream.write(sales[0]);
    setImmediate(() => controller.abort());
    expect((await failure(stream, { signal: controller.signal })).code).toBe('cancelled');
    expect(stream.destroyed).toBe(true);
  });
});

test('records reach the disk while their source still runs', async () => {
  let size = 0;
  function* records() {
    for (let n = 0; n < 2000; n++) yield { n, text: 'x'.repeat(100) };
    size = fs.statSync(at(entries()[0])).size;
  }
  await writeRecords(at('a.csv'), records(), { mode: 0o600 });
  expect(size).toBeGreaterThan(100_000);
  expect(modeOf('a.csv')).toBe(0o600);
});

test('a file can be rewritten from its own records', async () => {
  await writeRecords(at('a.csv'), Readable.from(sales), { shape: Sale });
  const text = await written('a.csv', readRecords(at('a.csv'), { shape: Sale }), {
    shape: Sale,
    format: 'jsonl',
  });
  expect(text).toBe(`${FIRST}\n${SECOND}\n`);
});
