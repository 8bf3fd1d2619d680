import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';
import { eventsOf, resultsOf } from './fixtures/reading.js';

const DAY = '2024-03-01';
const record = (amount, key = 'amount') => `{"time":"${DAY}","${key}":${amount}}`;

test.each([
  [
    'lines',
    `${record(1)}\n\n\ufeff${record('true')}\n{\n${record('"2.50"')}`,
    {},
    [`1 ${DAY}|1`, '3 bad amount', '4 bad parse_error', `5 ${DAY}|2.50`],
  ],
  [
    'lines that start with a damaged one',
    `{"time":"20\n${record(1)}`,
    {},
    ['1 bad parse_error', `2 ${DAY}|1`],
  ],
  [
    'an array',
    `[\n${record(1)},\n7,\n${record(2)}]`,
    {},
    [`2 ${DAY}|1`, '3 bad type_mismatch', `4 ${DAY}|2`],
  ],
  ['an array that is cut short', `[${record(1)},\n{"ti`, {}, [`1 ${DAY}|1`, '2 stop parse_error']],
  ['comments', `// March\n[${record(1)},]`, { lenient: true }, [`2 ${DAY}|1`]],
  ['comments without the option', `// March\n[${record(1)}]`, {}, ['1 stop parse_error (lenient)']],
  ['a wrapped array', `{"a":{"b":[${record(1)}]}}`, { at: ['a', 'b'] }, [`1 ${DAY}|1`]],
  ['a wrapped array without its path', `{"a":{"b":[${record(1)}]}}\n`, {}, ['0 stop type_mismatch (at)']],
  ['such an array on several lines', `{\n"a": [\n${record(1)}]}`, {}, ['0 stop type_mismatch (at)']],
  ['a record that has an array', `{"in":[{}],${record(1).slice(1)}`, {}, [`1 ${DAY}|1`]],
  ['keys in any case', `${record(1, 'Amount')}\n${record(2, 'AMOUNT')}`, {}, [`1 ${DAY}|1`, `2 ${DAY}|2`]],
  ['the exact key before others', `${record('1,"amount":2,"AMOUNT":3', 'Amount')}`, {}, [`1 ${DAY}|2`]],
  ['two other spellings', `${record('1,"AMOUNT":3', 'Amount')}`, {}, ['1 bad amount']],
  ['another key', record('1,"amount":2', 'Betrag'), { columns: { amount: 'betrag' } }, [`1 ${DAY}|1`]],
  [
    'an unknown key',
    `${record(1, 'Amount')}\n${record('1,"x":2')}`,
    { unknownKeys: 'error' },
    [`1 ${DAY}|1`, '2 bad x'],
  ],
  ['arrays by number', `["${DAY}",1]\n["${DAY}",2]`, { header: false }, [`1 ${DAY}|1`, `2 ${DAY}|2`]],
  [
    'a locale for dates alone',
    '{"time":"01.03.2024","amount":"1.250"}',
    { locale: 'de-DE' },
    [`1 ${DAY}|1.250`],
  ],
  ['a locale for numbers', record('"1.250"'), { numberLocale: 'de-DE' }, [`1 ${DAY}|1250`]],
  ['a number as people write it', record('"1,5"'), { locale: 'de-DE' }, ['1 bad amount (numberLocale)']],
  ['a date as a count', '{"time":1709294400,"amount":1}', {}, ['1 bad time (dateFormat)']],
  ['nothing', ' \n', {}, []],
])('%s', async (...[, text, options, events]) => {
  expect(await eventsOf(text, options)).toEqual(events);
});

test('an optional field is found however each record spells it, and two fields may share a key', async () => {
  const Row = shape({ a: shape.optional(Number), b: shape.optional(Number) });
  const read = async (columns?) =>
    (await resultsOf(['{"a":1}\n{"B":2}\n{"A":3,"b":4}'], { shape: Row, columns })).map((row) =>
      row.unwrap(),
    );
  expect(await read()).toEqual([{ a: 1 }, { b: 2 }, { a: 3, b: 4 }]);
  expect(await read({ b: 'a' })).toEqual([{ a: 1, b: 1 }, {}, { a: 3, b: 3 }]);
});

test('without a shape, a record is an exact Value', async () => {
  const [row] = await resultsOf(['[{"amount":9007199254740993.10}]']);
  expect(row.value.get('amount').asDecimal()).toEqual(Decimal.of('9007199254740993.10'));
});
