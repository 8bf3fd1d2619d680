// `readRecords` gives back what `writeRecords` wrote, with the types of three packages.
import { Decimal, TimeSpan } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { readFile, readRecords, removeAll, temporaryDirectory, writeRecords } from '@dross/platform/files';
import { afterAll, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';

const folder = (await temporaryDirectory()).path;
afterAll(() => removeAll(folder));

const PIECES = [...'=+-@\t\r\n\'",;| \uFEFF[{a1.é😀', '\r\n', 'sep=', 'Total', '1,5', '1.250'];
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 }),
  fc.string({ unit: 'grapheme' }),
);
const filled = text.filter((each) => each.trim() !== '');
const units = fc.oneof(fc.bigInt(-999_999n, 999_999n), fc.bigInt());
const decimal = fc
  .tuple(units, fc.integer({ min: 0, max: 5 }))
  .map(([n, scale]) => Decimal.of(`${n}e-${scale}`));
const money = fc
  .tuple(decimal, fc.constantFrom('EUR', 'USD', 'JPY', 'KWD', 'CHF'))
  .map(([n, code]) => Money.of(n, code));
const instant = fc
  .date({ min: new Date('1980-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());

/** A field's description, and its values. A blank cell is missing, so optional text is never blank. */
const FIELDS = [
  [String, text],
  [shape.optional(String), fc.option(filled, { nil: undefined })],
  [shape.nullable(String), fc.option(filled)],
  [Decimal, decimal],
  [shape.optional(Decimal), fc.option(decimal, { nil: undefined })],
  [Number, fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0)],
  [BigInt, units],
  [Boolean, fc.boolean()],
  [Money, money],
  [shape.nullable(Money), fc.option(money)],
  [shape.oneOf('-', '=', 'paid'), fc.constantFrom('-', '=', 'paid')],
  [shape.date(DateTime), instant.map((iso) => DateTime.from(iso.slice(0, 10)))],
  [DateTime, instant.map((iso) => DateTime.from(iso.slice(0, 19)))],
  [DateTime, instant.map((iso) => DateTime.from(iso).withZone('Europe/Berlin'))],
  [TimeSpan, fc.integer().map((milliseconds) => TimeSpan.from({ milliseconds }))],
  [[{ name: String, rate: Decimal }], fc.array(fc.record({ name: filled, rate: decimal }), { maxLength: 2 })],
];

const NAMES = ['date', 'Betrag (€)', '=sum', "'-x", 'a;b', 'a,b', '[note]', 'say "x"', '2024', 'two\nlines'];

/** A shape and its records. The `id` keeps a row from being blank. */
const table = fc
  .tuple(fc.shuffledSubarray(NAMES, { maxLength: 5 }), fc.infiniteStream(fc.constantFrom(...FIELDS)))
  .chain(([names, kinds]) => {
    const fields = [
      ...names.map((name) => [name, kinds.next().value]),
      ['id', [shape.integer, fc.integer()]],
    ];
    const column = (index) => Object.fromEntries(fields.map(([name, kind]) => [name, kind[index]]));
    return fc.tuple(
      fc.constant(shape(column(0))),
      fc.array(fc.record(column(1), { noNullPrototype: true }), { maxLength: 6 }),
    );
  });

const LOCALES = [
  'en-US',
  'de-DE',
  'de-CH',
  'fr-FR',
  'fr-CH',
  'pt-BR',
  'sv-SE',
  'en-IN',
  'ja-JP',
  'ar-EG',
  'fa-IR',
  'de-AT',
];
const choices = fc.record(
  {
    locale: fc.constantFrom(...LOCALES),
    separator: fc.constantFrom(',', ';', '\t', '|'),
    formulas: fc.constantFrom('escape', 'keep'),
  },
  { requiredKeys: [] },
);

test.each([
  ['csv', 200],
  ['tsv', 100],
  ['json', 50],
  ['jsonl', 50],
])('a .%s file gives equal records with the same options', async (extension, numRuns) => {
  const path = folder.append(`table.${extension}`);
  const property = fc.asyncProperty(table, choices, async ([Row, records], chosen) => {
    const options = { shape: Row, ...chosen };
    await writeRecords(path, records, options);
    const read = [];
    for await (const record of readRecords(path, options)) read.push(record);
    expect(read).toEqual(records);
  });
  await fc.assert(property, { numRuns });
});

test('csv-parse finds the same text, and no cell that starts a formula', async () => {
  const path = folder.append('text.csv');
  const property = fc.asyncProperty(fc.array(text), async (texts) => {
    const records = texts.map((note, id) => ({ note, id }));
    const notes = async (formulas) => {
      await writeRecords(path, records, { formulas });
      return parse(await readFile(path), { columns: true }).map(({ note }) => note);
    };
    expect(await notes('keep')).toEqual(texts);
    expect((await notes('escape')).filter((note) => /^[=+\-@\t\r]/.test(note))).toEqual([]);
  });
  await fc.assert(property, { numRuns: 50 });
});
