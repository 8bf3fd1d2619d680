import { Data, Decimal, TimeSpan } from '@dross/core-types';
import { typeOfClass } from '@dross/core-types/protocol';
import { shape } from '@dross/core-types/shape';
import { DateTime, Interval, Period, TimeZone } from '@dross/datetime';
import { Path } from '@dross/platform';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

const zone = 'Europe/Berlin';

test.each([
  [DateTime, '2024-10-27T02:30:00.000000001+01:00[Europe/Berlin]'],
  [DateTime, '2024-01-21'],
  [shape.timeOfDay(DateTime), '15:30:00'],
  [Period, 'P1M2DT3H'],
  [Interval, '2024-01-01/2024-02-01'],
  [TimeZone, 'Asia/Tokyo'],
])('%#: reads and writes', (description, text) => {
  const S = shape(description);
  const value = S.parseJson(`"${text}"`).unwrap();
  expect(S.stringify(value)).toBe(`"${text}"`);
  for (const data of [value, JSON.parse(JSON.stringify(value))])
    expect(S.parse(data).unwrap()).toEqual(value);
  for (const data of ['nonsense', '', 5, {}, null]) expect(S.parse(data).error.code).toBe('type_mismatch');
  expect(() => S.stringify(text)).toThrow(/expected/);
});

test.each([
  [DateTime, '2024-07-01T10:00', '2024-07-01T10:00:00+02:00[Europe/Berlin]'],
  [DateTime, '2024-07-01T10:00Z', '2024-07-01T10:00:00Z'],
  [DateTime, '1.2.2024 10:00', '2024-02-01T10:00:00+01:00[Europe/Berlin]'],
  [DateTime, new Date(0), '1970-01-01T01:00:00+01:00[Europe/Berlin]'],
  [DateTime, DateTime.of(2024, 1, 1), '2024-01-01T00:00:00+01:00[Europe/Berlin]'],
  [
    Interval,
    '2024-03-30T12:00/PT24H',
    `2024-03-30T12:00:00+01:00[${zone}]/2024-03-31T13:00:00+02:00[${zone}]`,
  ],
  [Interval, '2024-01-01T10:00+09:00/12:00', '2024-01-01T10:00:00+09:00/2024-01-01T12:00:00+09:00'],
  [Interval, Interval.of('2024-01-01', 'P1D'), `2024-01-01[${zone}]/2024-01-02[${zone}]`],
])('%#: zone and locale settle what the input leaves open', (type, data, text) => {
  for (const given of [zone, TimeZone.from(zone)])
    expect(String(shape(type).parse(data, { zone: given, locale: 'de-DE' }).unwrap())).toBe(text);
});

test('what is no date is an issue', () => {
  expect(shape(DateTime).parse('15:30').error.message).toMatch(/shape.timeOfDay/);
  expect(shape.timeOfDay(DateTime).parse('2024-01-01').error.message).toMatch(/expected a time of day/);
  for (const data of [new Date(NaN), new Date(8e15), '5/1/2008', { year: 2024, month: 1, day: 1 }])
    expect(shape(DateTime).parse(data).error.code).toBe('type_mismatch');
});

test('an unknown zone throws from every reader', async () => {
  const options = { zone: 'Mars/Olympus' };
  for (const S of [shape(DateTime), shape(Interval)]) {
    expect(() => S.parse('2024-01-01', options)).toThrow(/Mars/);
    expect(() => S.parseJson('"2024-01-01"', options)).toThrow(/Mars/);
    await expect(S.parseJsonLines(['"2024-01-01"'], options).next()).rejects.toThrow(/Mars/);
    await expect(S.parseJsonItems(['["2024-01-01"]'], options).next()).rejects.toThrow(/Mars/);
  }
});

test('a Period without months is a TimeSpan', () => {
  expect(shape(TimeSpan).parse(Period.from('PT26H')).unwrap().totalHours).toBe(26);
  expect(shape(TimeSpan).parse(Period.from('P1M')).ok).toBe(false);
});

test('rfc3339 leaves out the name of the zone', () => {
  const at = DateTime.from('2024-07-01T10:00', { zone });
  expect(shape({ at: DateTime }).stringify({ at }, { dates: 'rfc3339' })).toBe(
    '{"at":"2024-07-01T10:00:00+02:00"}',
  );
});

const Any = shape(DateTime);
const Day = shape.date(DateTime);
const Moment = shape.moment(DateTime);
const Clock = shape.timeOfDay(DateTime);

test.each([
  [Day, '2024-01-31', { zone }, '2024-01-31'],
  [Day, DateTime.date(2024, 1, 31), { zone }, '2024-01-31'],
  [Day, '31. Januar 2024', { zone, locale: 'de-DE' }, '2024-01-31'],
  [Day, '2024-01-31', { locale: 'de-DE' }, '2024-01-31'],
  [Day, '01/02/2024', { zone, dateFormat: ['dd.MM.yyyy', 'dd/MM/yyyy', 'MM/dd/yyyy'] }, '2024-02-01'],
  [Day, 20240131, { dateFormat: ['yyyyMMdd', 'excel'] }, '2024-01-31'],
  [Day, 45322, { zone, dateFormat: ['yyyyMMdd', 'excel'] }, '2024-01-31'],
  [Day, '31.01.2024', { dateFormat: ['excel', 'dd.MM.yyyy'] }, '2024-01-31'],
  [Moment, '2024-01-31t09:00:00.5z', { zone }, '2024-01-31T09:00:00.5Z'],
  [Moment, '2024-01-31 09:00:00.123456+01', { locale: 'th-TH' }, '2024-01-31T09:00:00.123456+01:00'],
  [Moment, `2024-01-31T09:00[${zone}]`, { zone: 'UTC' }, `2024-01-31T09:00:00+01:00[${zone}]`],
  [Moment, new Date(0), { zone, dateFormat: 'excel' }, `1970-01-01T01:00:00+01:00[${zone}]`],
  [Moment, '31.01.2024 09:00 +01:00', { dateFormat: 'dd.MM.yyyy HH:mm zzz' }, '2024-01-31T09:00:00+01:00'],
  [Moment, 1706688000.123, { zone, dateFormat: 'unix' }, `2024-01-31T09:00:00.123+01:00[${zone}]`],
  [Moment, Decimal.of('1706688000.123456789'), { dateFormat: 'unix' }, '2024-01-31T08:00:00.123456789Z'],
  [Moment, '-0.25', { dateFormat: 'unix' }, '1969-12-31T23:59:59.75Z'],
  [Moment, 1e-7, { dateFormat: 'unix' }, '1970-01-01T00:00:00.0000001Z'],
  [Moment, '1.706688E+12', { dateFormat: 'unix-ms' }, '2024-01-31T08:00:00Z'],
  [Moment, 1706688000001n, { dateFormat: ['unix', 'unix-ms'] }, '2024-01-31T08:00:00.001Z'],
  [Any, 1, { dateFormat: 'excel' }, '1900-01-01'],
  [Any, 59, { dateFormat: 'excel' }, '1900-02-28'],
  [Any, '61.0', { dateFormat: 'excel' }, '1900-03-01'],
  [Any, 2958465, { dateFormat: 'excel' }, '9999-12-31'],
  [Any, 45322.3333333333, { zone, dateFormat: 'excel' }, `2024-01-31T08:00:00+01:00[${zone}]`],
  [Any, 45322.9999999999, { dateFormat: 'excel' }, '2024-02-01T00:00:00'],
  [Clock, 0.75, { dateFormat: 'excel' }, '18:00:00'],
  [shape(Interval), '2024-01-01/P1D', { dateFormat: 'unix' }, '2024-01-01/2024-01-02'],
])('%#: forms and formats read, and then take their own result as it is', (S, data, options, text) => {
  const value = S.parse(data, options).unwrap();
  expect(String(value)).toBe(text);
  expect(S.parse(value, options).unwrap()).toBe(value);
});

test('a count in JSON keeps all its digits', () => {
  const value = Moment.parseJson('1706688000.123456789', { dateFormat: 'unix' }).unwrap();
  expect(value.nanosecond).toBe(123456789);
});

test.each([
  [Day, '2024-01-31T00:00:00Z', {}, /without a time or zone, such as "2024-01-31"/],
  [Day, '2024-01', {}, /such as "2024-01-31"/],
  [Day, '2024-02-30', {}, /30/],
  [Day, '31.1.2024 10:00', { locale: 'de-DE' }, /without a time/],
  [Day, DateTime.date(2024, 1, 31, zone), {}, /without a time or zone/],
  [Day, new Date(0), {}, /without a time or zone/],
  [Day, 45322.5, { dateFormat: 'excel' }, /without a time/],
  [Day, '2024-01-31', { dateFormat: 'dd.MM.yyyy' }, /dd\.MM\.yyyy/],
  [Moment, '2024-01-31T09:00', { zone }, /names its offset/],
  [Moment, '2024-01-31 09:00:00', { zone }, /names its offset/],
  [Moment, '2024-01-31Z', {}, /names its offset/],
  [Moment, 'Wed, 31 Jan 2024 09:00:00 GMT', {}, /such as "2024-01-31T08:00:00Z"/],
  [Moment, '2024-01-31T09:00Z[Mars/Base]', {}, /unknown time zone/],
  [Moment, `2024-01-31T09:00+05:00[${zone}]`, {}, /contradicts/],
  [Moment, DateTime.of(2024, 1, 31), { zone }, /names its offset/],
  [Moment, 45322.5, { zone, dateFormat: 'excel' }, /names its offset/],
  [Moment, 1706688000, {}, /but got 1706688000/],
  [Any, '1,5', { dateFormat: 'unix' }, /seconds since 1970/],
  [Any, '1e999', { dateFormat: 'unix' }, /years 1 to 9999/],
  [Any, '1e999', { dateFormat: 'excel' }, /years 1 to 9999/],
  [Any, 60.5, { dateFormat: 'excel' }, /no real day/],
  [Any, -1, { dateFormat: 'excel' }, /no real day/],
])('%#: a refusal speaks to the sender', (S, data, options, reason) => {
  const [{ message }] = S.parse(data, options).error.issues;
  expect(message).toMatch(reason);
  expect(message).not.toMatch(/option|\(\)/);
});

test('the remedy for a Date is in the error alone', () => {
  expect(Day.parse(new Date(0)).error.message).toMatch(/pgTypes.*dateStrings/);
});

test('a bad pattern is a mistake in the call, whatever the data', () => {
  expect(() => Day.parse(DateTime.date(2024, 1, 31), { dateFormat: ['excel', 'yyyy-mm-dd'] })).toThrow(
    expect.objectContaining({ code: 'invalid_argument' }),
  );
});

test.each([
  [Moment, `2024-01-31T00:30:00.123456+01:00[${zone}]`, '2024-01-30 23:30:00.123456'],
  [Any, '2024-01-31T08:00', '2024-01-31 08:00:00'],
  [Any, `2024-01-31[${zone}]`, '2024-01-31'],
  [Clock, '08:00:00.5', '08:00:00.5'],
  [Clock, '00:30+01:00', '23:30:00'],
])('%#: writes for SQL', (S, text, sql) => {
  expect(S.encode(DateTime.from(text), { dates: 'sql' })).toBe(sql);
});

test('what SQL cannot hold throws', () => {
  const last = DateTime.of(2024, 1, 31).endOf('day');
  expect(() => Any.encode(last, { dates: 'sql' })).toThrow(/below a microsecond/);
  expect(Any.encode(last.round('microsecond', { rounding: 'floor' }), { dates: 'sql' })).toBe(
    '2024-01-31 23:59:59.999999',
  );
  expect(() => Clock.encode(DateTime.time(8, 0, 0, zone), { dates: 'sql' })).toThrow(/depends on the date/);
});

const moments = fc
  .tuple(
    fc.bigInt(-(6n * 10n ** 19n), 25n * 10n ** 19n),
    fc.constantFrom('UTC', 'local', '-03:30', '+00:53:28', zone, 'America/Argentina/Buenos_Aires'),
  )
  .map(([nanoseconds, shownIn]) => DateTime.fromEpochNanoseconds(nanoseconds, shownIn));
const days = moments.map(({ year, month, day }) => DateTime.date(year, month, day));
const zonedDays = moments.map(({ year, month, day }) => DateTime.date(year, month, day, zone));
const clocks = fc
  .tuple(moments, fc.constantFrom(undefined, 'UTC', '+05:30', zone))
  .map(([{ hour, minute, second }, at]) => DateTime.time(hour, minute, second, at));
const spans = fc.bigInt(-(10n ** 18n), 10n ** 18n).map((count) => TimeSpan.fromNanoseconds(count));
const small = fc.integer({ min: -3, max: 3 });
const periods = fc
  .tuple(small, small, small, spans)
  .map(([years, months, days, span]) =>
    Period.from({ years, months, days, nanoseconds: span.totalNanoseconds }),
  );
const dated = fc.oneof(
  moments,
  days,
  zonedDays,
  moments.map((moment) => moment.withZone(null)),
);
const FORMATS = {
  date: /^\d{4}-\d\d-\d\d$/,
  'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/,
};

test.each([
  ['DateTime', DateTime, undefined, dated],
  ['date', DateTime, 'date', days],
  ['moment', DateTime, 'moment', moments],
  ['timeOfDay', DateTime, 'timeOfDay', clocks],
  ['Period', Period, undefined, periods],
  ['TimeSpan', TimeSpan, undefined, spans],
  ['Interval', Interval, undefined, dated.map((start) => Interval.of(start, 'P1M'))],
  ['TimeZone', TimeZone, undefined, moments.map((moment) => moment.timeZone)],
  ['Data', Data, undefined, fc.uint8Array().map((bytes) => Data.from(bytes))],
  ['Path', Path, undefined, fc.string({ minLength: 1 }).map((text) => Path.from(text))],
])('%s: what is written reads back equal, and fits both schemas', (_, type, form, values) => {
  const S = form ? shape[form](type) : shape(type);
  const schemas = ['input', 'output'].map((io) => typeOfClass(type).jsonSchema(io, form));
  fc.assert(
    fc.property(values, (value) => {
      const text = S.encode(value);
      expect(S.parse(text).unwrap().equals(value)).toBe(true);
      for (const { format, pattern = '' } of schemas) {
        for (const written of [text, JSON.parse(S.stringify(value, { dates: 'rfc3339' }))])
          expect(written).toMatch(format ? FORMATS[format] : new RegExp(pattern, 'u'));
      }
    }),
  );
});

test('an operator names an Interval with its article', () => {
  expect(() => Interval.from('2024-01-01/P1D') < 1).toThrow('Cannot use an Interval');
});

test('a bound without an offset counts in the zone of the reader, or else in UTC', () => {
  const Recent = shape.constrain(DateTime, { min: '2024-01-01' });
  const [before, after] = ['2023-12-31T23:30:00Z', '2024-01-01T00:30:00Z'];
  expect([before, after].map((text) => Recent.parse(text).ok)).toEqual([false, true]);
  expect(Recent.parse(after, { zone: 'America/New_York' }).ok).toBe(false);
  const InTokyo = shape.configure(Recent, { zone: 'Asia/Tokyo' });
  expect(InTokyo.encode(InTokyo.parse(before).unwrap())).toMatch(/^202/);
});
