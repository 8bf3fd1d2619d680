import {
  Bool,
  Data,
  Decimal,
  Dictionary,
  List,
  parseJson,
  TimeSpan,
  UnicodeString,
  Value,
} from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { DateTime, Interval, Period, TimeZone } from '@dross/datetime';
import { pgColumn, pgTypes, postgresTypes } from '@dross/datetime/pg';
import { Recurrence } from '@dross/datetime/recurrence';
import { Path } from '@dross/platform';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import pg from 'pg';
import { root } from './workspace.js';

let server, client;
beforeAll(async () => {
  server = fork(join(root, 'tooling/checks/dist/postgres-server.js'), { execArgv: [] });
  const [address] = await once(server, 'message');
  client = new pg.Client({
    connectionString: `postgres://postgres@${address}/postgres`,
    types: pgTypes(pg.types),
  });
  await client.connect();
}, 120_000);
afterEach(() => client.query("set timezone = 'UTC'; set intervalstyle = postgres; set datestyle = ISO"));
afterAll(async () => {
  await client?.end();
  server.kill();
});

const select = async (expression, ...values) =>
  (await client.query(`select ${expression} as it`, values)).rows[0].it;
const sample = (arbitrary) => fc.sample(arbitrary, 200);

/** Sends the first 20 values alone, and all in an array and in a nested array with nulls. */
async function expectBack(type, values, view = (value) => `${value.constructor.name} ${String(value)}`) {
  const seen = (item) => (Array.isArray(item) ? item.map(seen) : item === null ? null : view(item));
  for (const value of values.slice(0, 20))
    expect(seen(await select(`$1::${type}`, value))).toEqual(seen(value));
  for (const array of [[], values, values.map((value) => [value, null])])
    expect(seen(await select(`$1::${type}[]`, array))).toEqual(seen(array));
}

test('numbers keep their digits and scale', async () => {
  const random = sample(fc.tuple(fc.bigInt(), fc.nat(40))).map(([digits, scale]) => `${digits}e-${scale}`);
  await expectBack('numeric', ['9007199254740993.01', '1.50', '-0.000', '1e-100', ...random].map(Decimal.of));
  expect((await select('$1::numeric', Decimal.of('1e100'))).equals('1e100')).toBe(true);
  await expectBack('int8', [0n, 2n ** 63n - 1n, -(2n ** 63n)]);
  expect(await select('$1::text', Decimal.of('1.50'))).toBe('1.50');
  expect((await select("'NaN'::numeric")).isNaN).toBe(true);
});

test('a recurrence comes back from text', async () => {
  const rule = Recurrence.from('FREQ=DAILY;COUNT=2', { start: '2024-01-31T09:00+05:30' });
  expect(shape(Recurrence).assert(await select('$1::text', rule))).toStrictEqual(rule);
  expect(shape([Recurrence]).assert(await select('$1::text[]', [rule]))).toStrictEqual([rule]);
});

test('money comes back from text, and from a numeric beside its code', async () => {
  const prices = ['9007199254740993.01 EUR', '-500 JPY', '0.0005 KWD'].map((text) => Money.from(text));
  expect(shape([Money]).assert(await select('$1::text[]', prices))).toStrictEqual(prices);
  for (const price of prices) {
    const query = 'select $1::numeric as amount, $2::char(3) as currency';
    const { rows } = await client.query(query, [price.amount, price.currency]);
    expect(shape(Money).assert(rows[0])).toStrictEqual(price);
  }
});

const TEXTS = ['', 'NULL', 'null', '"', '\\', '{a,b}', ' é😀\n', '\\x00', '12'];

test('text, booleans and bytes come back', async () => {
  await expectBack(
    'text',
    TEXTS.map((text) => UnicodeString.from(text)),
    String,
  );
  await expectBack('text', TEXTS.map(Path.from), String);
  await expectBack('bool', [Bool.from(true), Bool.from(false)], String);
  const bytes = [[], [0, 34, 92, 255], ...sample(fc.uint8Array())].map((item) =>
    Data.from(Uint8Array.from(item)),
  );
  await expectBack('bytea', bytes, (item) => Buffer.from([...item]).toString('hex'));
});

test.each(['json', 'jsonb'])('%s keeps numbers, scalars and strings apart', async (type) => {
  const documents = ['null', 'true', '1.50', '[]', '{"a":[9007199254740993.01,"1",null],"__proto__":{}}'];
  await expectBack(type, [
    ...documents.map((text) => parseJson(text).unwrap()),
    ...TEXTS.map((text) => Value.from(text)),
  ]);
  await expectBack(type, [new List([1, 'a"']), new Dictionary({ a: Decimal.of('1.10') })], String);
  expect(await select(`${type}_typeof($1::${type} -> 0)`, new List([Decimal.of('0.1')]))).toBe('number');
  expect(await select(`${type}_typeof($1)`, Value.from('12'))).toBe('string');
});

describe.each([
  'UTC',
  'America/New_York',
  'Europe/Amsterdam',
  'Asia/Kathmandu',
  'Africa/Monrovia',
  'Pacific/Apia',
])('in the session zone %s', (zone) => {
  test('moments, wall clocks, dates and times come back', async () => {
    await client.query(`set timezone = '${zone}'`);
    const micros = sample(fc.bigInt(-62_000_000_000_000_000n, 253_000_000_000_000_000n));
    const moments = [
      '2024-10-27T02:30:00.000001+02:00[Europe/Berlin]',
      '2024-10-27T02:30:00.000001+01:00[Europe/Berlin]',
      '1880-01-01T00:00:00[America/New_York]',
      '1971-06-01T12:00:00[Africa/Monrovia]',
      '2024-01-21[America/Lima]',
      '2018-11-04[America/Sao_Paulo]',
    ].map((text) => DateTime.from(text));
    moments.push(
      DateTime.now(),
      ...micros.map((count) => DateTime.fromEpochNanoseconds(count * 1000n, 'Asia/Tokyo')),
    );
    await expectBack('timestamptz', moments, (moment) => moment.epochNanoseconds);
    expect(String(await select('extract(epoch from $1::timestamptz)', moments[2]))).toBe(
      '-2840123038.000000',
    );

    const walls = (...texts) => texts.map((text) => DateTime.from(text));
    await expectBack(
      'timestamp',
      walls('0001-01-01T00:00:00', '2024-03-10T02:30:00.000001', '9999-12-31T23:59:59.999999'),
    );
    await expectBack('date', walls('0001-01-01', '0099-02-03', '1582-10-10', '2011-12-30', '9999-12-31'));
    await expectBack('time', walls('00:00:00', '23:59:59.999999'));
    await expectBack(
      'timetz',
      walls('12:00:00Z', '00:00:00.000001+05:45', '23:00:00-00:44:30', '01:00:00-08:00'),
    );
    expect(String(await select('$1::date', DateTime.date(2024, 1, 21, 'Pacific/Kiritimati')))).toBe(
      '2024-01-21',
    );
  });
});

test.each(['postgres', 'postgres_verbose', 'sql_standard', 'iso_8601'])(
  'intervals come back in the style %s',
  async (style) => {
    await client.query(`set intervalstyle = ${style}`);
    const orZero = (arbitrary) => fc.oneof(fc.constant(0), arbitrary);
    const count = orZero(fc.integer({ min: -99_999, max: 99_999 }));
    const periods = sample(fc.tuple(count, count, orZero(fc.bigInt(-(10n ** 18n), 10n ** 18n)))).map(
      ([months, days, microseconds]) =>
        Period.from({ years: Math.trunc(months / 12), months: months % 12, days, microseconds }),
    );
    const chosen = ['PT0S', '-P1M', 'P1M-3D', '-P1DT2H', 'P-1DT2H', '-PT0.000001S', 'PT26H', '-P1Y2M'];
    await expectBack('interval', [...chosen.map((text) => Period.from(text)), ...periods]);
    const spans = [
      TimeSpan.from('1.02:00:00'),
      TimeSpan.from('-1.02:03:04.5'),
      ...periods.map(({ time }) => time),
    ];
    await expectBack('interval', spans, (length) => String(Period.from(length)));
  },
);

test('digits below a microsecond are dropped, so the end of a day stays in it', async () => {
  expect(String(await select('$1::timestamp', DateTime.MAX_VALUE))).toBe('9999-12-31T23:59:59.999999');
  expect(String(await select('$1::interval', TimeSpan.fromNanoseconds(-1999)))).toBe('-PT0.000001S');
});

test('a value without a zone is read in the zone of the session', async () => {
  await client.query("set timezone = 'Asia/Tokyo'");
  expect(String(await select('$1::timestamptz', DateTime.of(2024, 1, 21, 9)))).toBe(
    '2024-01-21T09:00:00+09:00',
  );
});

/** What Postgres makes of a parameter as text, which is the same alone and in an array. */
async function textOf(type, value) {
  const alone = await select(`$1::${type}::text`, value);
  expect(await select(`($1::${type}[])[1]::text`, [value])).toBe(alone);
  return alone;
}

test.each([
  '2024-01-21T23:30:00.5',
  '2024-01-21T23:30:00.5Z',
  '2024-01-21T23:30:00.5[America/Lima]',
  '2024-01-21T23:30:00.5-00:44:30',
])('the columns without a zone take the wall clock of %s', async (text) => {
  await client.query("set timezone = 'Asia/Tokyo'; set datestyle = 'ISO, DMY'");
  const value = DateTime.from(text);
  expect(await textOf('time', value)).toBe('23:30:00.5');
  expect(await textOf('date', value)).toBe('2024-01-21');
  expect(await textOf('timestamp', value)).toBe('2024-01-21 23:30:00.5');
});

test('a timetz takes the clock and offset of a moment', async () => {
  expect(await textOf('timetz', DateTime.from('2024-07-01T09:00[Europe/Berlin]'))).toBe('09:00:00+02');
});

test.each(['Europe/Berlin', 'Z', '-03:30', 'local'])('the zone %s is bare text', async (name) => {
  expect(await textOf('text', TimeZone.from(name))).toBe(name);
});

test.each([
  ['daterange', '2024-01-31/P1M', '[2024-01-31,2024-02-29)'],
  ['daterange', '2024-01-31[Asia/Tokyo]/P1M', '[2024-01-31,2024-02-29)'],
  ['tsrange', '2024-01-31/PT1.5S', '["2024-01-31 00:00:00","2024-01-31 00:00:01.5")'],
  ['tsrange', '2024-03-31T00:00[Europe/Berlin]/P1D', '["2024-03-31 00:00:00","2024-04-01 00:00:00")'],
  ['tstzrange', '2024-03-31[Europe/Berlin]/P1D', '["2024-03-30 23:00:00+00","2024-03-31 22:00:00+00")'],
  ['tstzrange', '2024-03-31T10:00Z/PT0S', 'empty'],
])('a %s takes the Interval %s', async (type, text, range) => {
  expect(await textOf(type, Interval.from(text))).toBe(range);
});

test('a shape takes a row', async () => {
  const Row = shape({ id: BigInt, price: Decimal, length: TimeSpan, bytes: Data, extra: { rate: Decimal } });
  const { rows } = await client.query(
    `select 1::int8 as id, 1.50 as price, '26 hours'::interval as length, '\\x01'::bytea as bytes, '{"rate":0.10}'::jsonb as extra`,
  );
  expect(Row.stringify(Row.parse(rows[0]).unwrap())).toBe(
    '{"id":1,"price":1.50,"length":"P1DT2H","bytes":"AQ==","extra":{"rate":0.10}}',
  );
});

const UNREADABLE = [
  ['timestamptz', 'infinity'],
  ['timestamp', '-infinity'],
  ['date', '0044-03-15 BC'],
  ['date', '10000-01-01'],
  ['time', '24:00:00'],
  ['numeric', '-Infinity'],
  ['interval', 'infinity'],
];

test.each(UNREADABLE)('the %s %s fails its query alone', async (type, text) => {
  for (const expression of [`'${text}'::${type}`, `array['${text}'::${type}]`]) {
    await expect(select(expression)).rejects.toMatchObject({
      code: 'out_of_range',
      message: expect.stringContaining(`${type} "${text}"`),
    });
    expect(await select('1')).toBe(1);
  }
});

test('an ambiguous date style and binary results are refused', async () => {
  await client.query("set datestyle = 'SQL, DMY'");
  await expect(select("'2024-01-02'::date")).rejects.toThrow('DateStyle must be ISO');
  await expect(client.query({ text: 'select $1::numeric', values: [1], binary: true })).rejects.toThrow(
    'binary numeric',
  );
});

test('a parameter that cannot be written fails its query alone', async () => {
  await expect(select('$1::numeric', Decimal.NaN)).rejects.toThrow('NaN');
  await expect(select('$1::jsonb[]', [Value.from([Decimal.NaN])])).rejects.toThrow('NaN');
  await expect(select('$1::timetz', DateTime.time(9, 0, 0, 'Europe/Berlin'))).rejects.toThrow(
    'depends on the date',
  );
  expect(await select('1')).toBe(1);
});

test("pg's own parsers are needed, and stay as they are", () => {
  expect(() => pgTypes(pg)).toThrow('pgTypes(pg.types)');
  expect(pg.types.getTypeParser(1700)('1.50')).toBe('1.50');
});

const selectWith = async (options, expression, ...values) =>
  (await client.query({ text: `select ${expression} as it`, values, types: pgTypes(pg.types, options) }))
    .rows[0].it;

describe('the options of pgTypes', () => {
  test.each(UNREADABLE)("unreadable: 'text' gives the %s %s as its text", async (type, text) => {
    expect(await selectWith({ unreadable: 'text' }, `'${text}'::${type}`)).toBe(text);
    expect(await selectWith({ unreadable: 'text' }, `array['${text}'::${type}, null]`)).toEqual([text, null]);
  });

  test("unreadable: 'text' still reads the other cells, and covers a foreign date style", async () => {
    const options = { unreadable: 'text' };
    expect(await selectWith(options, "'{1.50,Infinity}'::numeric[]")).toEqual([
      Decimal.of('1.50'),
      'Infinity',
    ]);
    await client.query("set datestyle = 'SQL, DMY'");
    expect(await selectWith(options, "'2024-01-02'::date")).toBe('02/01/2024');
  });

  test.each(['json', 'jsonb'])('json: false leaves %s to pg, and nothing else', async (type) => {
    expect(await selectWith({ json: false }, `'{"a":[1.50]}'::${type}`)).toStrictEqual(
      JSON.parse('{"a":[1.5]}'),
    );
    expect(await selectWith({ json: false }, `array['1'::${type}]`)).toEqual([1]);
    expect(await selectWith({ json: false }, '1.50')).toStrictEqual(Decimal.of('1.50'));
  });

  test('ranges: true brings back each Interval, alone and in an array', async () => {
    await client.query("set timezone = 'Europe/Amsterdam'");
    const micros = fc.bigInt(-62_000_000_000_000_000n, 253_000_000_000_000_000n);
    const stays = sample(fc.uniqueArray(micros, { minLength: 2, maxLength: 2 })).map((ends) =>
      Interval.of(
        ...ends.sort((a, b) => Number(a - b)).map((end) => DateTime.fromEpochNanoseconds(end * 1000n, 'UTC')),
      ),
    );
    const back = await selectWith({ ranges: true }, '$1::tstzrange[]', stays);
    expect(stays.filter((stay, index) => !stay.equals(back[index]))).toEqual([]);
    expect(String(await selectWith({ ranges: true }, "'[2024-01-31,2024-02-28]'::daterange"))).toBe(
      '2024-01-31/2024-02-29',
    );
    const wall = Interval.from('2024-03-31T02:30:00.000001/P1D');
    expect(await selectWith({ ranges: true }, '$1::tsrange', wall)).toStrictEqual(wall);
    expect(await select("'[2024-01-31,2024-02-29)'::daterange")).toBe('[2024-01-31,2024-02-29)');
  });

  test.each([
    'empty',
    '["2024-01-01 00:00:00",)',
    '(,"2024-01-01 00:00:00")',
    '["2024-01-01 00:00:00",infinity)',
    '["2024-01-01 00:00:00","2024-01-02 00:00:00"]',
    '("2024-01-01 00:00:00","2024-01-02 00:00:00")',
  ])('the range %s is no Interval', async (text) => {
    await expect(selectWith({ ranges: true }, '$1::tsrange', text)).rejects.toMatchObject({
      code: 'out_of_range',
    });
    expect(await selectWith({ ranges: true, unreadable: 'text' }, '$1::tsrange', text)).toBe(text);
  });

  test.each([{ json: 'false' }, { ranges: 1 }, { unreadable: 'null' }])('%j is refused', (options) => {
    for (const call of [() => pgTypes(pg.types, options), () => postgresTypes(options)]) {
      expect(call).toThrow(`${Object.keys(options)[0]} must be`);
    }
  });

  test('the index that map passes is none of them', () => {
    expect([pg.types].map(pgTypes)[0].getTypeParser(20)('1')).toBe(1n);
  });
});

// Drizzle and postgres.js themselves run in `pnpm check:release databases`.
const selectText = async (expression, ...values) =>
  (await client.query({ text: `select ${expression} as it`, values, types: { getTypeParser: () => String } }))
    .rows[0].it;

describe('pgColumn', () => {
  test.each([
    ['bigint', BigInt, 2n ** 63n - 1n],
    ['numeric', Decimal, Decimal.of('9007199254740993.10')],
    ['text', Money, Money.of('1.500', 'KWD')],
    ['timestamptz', DateTime, DateTime.from('2024-01-31T08:00:00.000456Z')],
    ['text', TimeZone, TimeZone.from('Europe/Berlin')],
    ['text', Recurrence, Recurrence.from('DTSTART;TZID=Europe/Berlin:20240131T090000\nRRULE:FREQ=MONTHLY')],
    ['interval', Period, Period.from('P1M-2DT0.000003S')],
    ['tstzrange', Interval, Interval.from('2024-01-31T08:00Z/P1M')],
    ['jsonb', Value, parseJson('{"a":[9007199254740993,1.50,"1"]}').unwrap()],
  ])('has a column of the type %s for %p', async (sqlType, type, value) => {
    const { dataType, toDriver, fromDriver } = pgColumn(type);
    expect(dataType()).toBe(sqlType);
    const back = fromDriver(await selectText(`$1::${sqlType}`, toDriver(value)));
    expect([back.constructor, String(back)]).toEqual([type, String(value)]);
    expect(fromDriver(value)).toBe(value);
    expect([toDriver(null), fromDriver(null)]).toEqual([null, null]);
    expect(() => toDriver(1.5)).toThrow(`must be of the class ${type.name}`);
  });

  test.each([
    ['date', '2024-02-29'],
    ['timestamp', '2024-02-29T09:00:00.000001'],
    ['time', '09:00:00.000001'],
    ['timetz', '09:00:00+05:45'],
  ])('reads a DateTime from a %s, also inside JSON', async (type, text) => {
    const { dataType, toDriver, fromDriver } = pgColumn(DateTime, { type });
    const sent = toDriver(DateTime.from(text));
    expect(String(fromDriver(await selectText(`$1::${dataType()}`, sent)))).toBe(text);
    expect(String(fromDriver(JSON.parse(await selectText(`to_json($1::${type})`, sent))))).toBe(text);
  });

  test.each([
    [Value, { a: 1.5 }, 'setTypeParser(3802, String)'],
    [Decimal, 19.9, 'with a join'],
    [BigInt, 2 ** 53, 'with a join'],
    [DateTime, new Date(0), 'already parsed'],
  ])('refuses a %p that the driver has already parsed', (type, cell, remedy) => {
    expect(() => pgColumn(type).fromDriver(cell)).toThrow(
      expect.objectContaining({ code: 'type_mismatch', message: expect.stringContaining(remedy) }),
    );
  });

  test('takes an id that JSON.parse cannot have rounded', () => {
    expect(pgColumn(BigInt).fromDriver(2 ** 53 - 1)).toBe(2n ** 53n - 1n);
  });

  test('names what it cannot read or make', () => {
    expect(() => pgColumn(DateTime).fromDriver('infinity')).toThrow('timestamptz "infinity"');
    expect(() => pgColumn(BigInt).fromDriver('')).toThrow('whole number');
    expect(() => pgColumn(Date)).toThrow('must be one of BigInt, Decimal');
    expect(() => pgColumn(Decimal, { type: '' })).toThrow('type must be');
  });
});

describe('postgresTypes', () => {
  test("has the oids that Postgres has for each type's name", async () => {
    for (const [name, { to }] of Object.entries(postgresTypes())) {
      expect([name, to]).toEqual([name, await select('$1::regtype::oid', name)]);
    }
  });

  test.each([
    ['numeric', Decimal.of('1.50'), '1.50'],
    ['int8', 2n ** 63n - 1n, '9223372036854775807'],
    ['varchar', Money.of('1.500', 'KWD'), '1.500 KWD'],
    ['text', new URL('https://example.com/a'), 'https://example.com/a'],
    ['text', { a: 1 }, '{"a":1}'],
    ['bool', Bool.from(true), 't'],
    ['bool', false, 'f'],
    ['bytea', Data.fromText('a'), '\\x61'],
    ['bytea', Buffer.from('a'), '\\x61'],
    ['json', { a: Decimal.of('1.50'), b: 2n ** 64n, c: undefined }, '{"a":1.50,"b":18446744073709551616}'],
    ['json', '1', '"1"'],
    ['timestamptz', new Date(5), '1970-01-01 00:00:00.005+00'],
    ['timestamptz', 5, '1970-01-01 00:00:00.005+00'],
    ['timestamptz', Infinity, 'infinity'],
    ['timestamptz', '2024-01-31 08:00:00.000456Z', '2024-01-31 08:00:00.000456+00'],
    ['daterange', Interval.from('2024-01-31/P1M'), '[2024-01-31,2024-02-29)'],
  ])('writes the %s %p', async (type, value, text) => {
    expect(await selectText(`$1::${type}`, postgresTypes()[type].serialize(value))).toBe(text);
  });

  test('refuses a parameter whose meaning is in doubt', () => {
    expect(() => postgresTypes().text.serialize(['a'])).toThrow('::text[]');
    expect(() => postgresTypes().bytea.serialize('\\x61')).toThrow('Data.fromText');
  });

  test('reads the columns that its options ask for', () => {
    const { numeric, jsonb, daterange, text } = postgresTypes();
    expect([numeric.from, jsonb.from, daterange.from, text.from]).toEqual([[1700], [3802], [], []]);
    expect(['1.50', 'NULL'].map(numeric.parse)).toEqual([Decimal.of('1.50'), null]);
    expect(() => numeric.parse('Infinity')).toThrow('numeric "Infinity"');

    const other = postgresTypes({ json: false, ranges: true, unreadable: 'text' });
    expect([other.jsonb.from, other.daterange.from]).toEqual([[], [3912]]);
    expect(other.daterange.parse('empty')).toBe('empty');
  });
});
