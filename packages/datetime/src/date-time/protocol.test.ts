import { List, parseJson, stringifyJson, Value } from '@dross/core-types';
import { typeOf, typeOfClass } from '@dross/core-types/protocol';
import { DateTime, TimeSpan, TimeZone } from '@dross/datetime';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { anyValues, failureOf } from '../fixtures/samples.js';

const { from } = DateTime;
const BERLIN = '2024-10-27T02:30:00.5+01:00[Europe/Berlin]';

test('values print readably, and refuse to be numbers', () => {
  const samples = [from(BERLIN), TimeZone.local(), TimeZone.offset(9)];
  expect(samples.map((sample) => inspect(sample))).toEqual([
    `DateTime(${BERLIN})`,
    'TimeZone(local)',
    'TimeZone(+09:00)',
  ]);
  expect(JSON.stringify(samples)).toBe(`["${BERLIN}","local","+09:00"]`);
  for (const sample of samples) expect(failureOf(() => sample < sample)).toMatch(/^type_mismatch/);
});

test('deep equality sees the moment, the zone and the precision', () => {
  for (const same of [
    DateTime.fromEpochMilliseconds(-0),
    from('1970-01-01T00:00:00-00:00'),
    from(new Date(0)),
  ])
    expect(same).toStrictEqual(DateTime.EPOCH);
  for (const other of ['1970-01-01T00:00:00.000000001Z', '1970-01-01T01:00+01:00', '1970-01-01Z'])
    expect(from(other)).not.toEqual(DateTime.EPOCH);
});

test('a Value holds a DateTime', () => {
  const value = Value.from({ at: from(BERLIN) });
  const at = value.get('at');
  expect([at.kind, at.isDateTime(), at.is(DateTime), at.is(TimeSpan)]).toEqual([
    'datetime',
    true,
    true,
    false,
  ]);
  expect([at.asDateTime(), value.toPlain()]).toStrictEqual([from(BERLIN), { at: from(BERLIN) }]);
  expect(at.equals(from(BERLIN).toUniversalTime())).toBe(true);
  expect(failureOf(() => Value.from(BERLIN).asDateTime())).toMatch(/^type_mismatch/);
});

test('Values sort the same on every host: those without a zone first', () => {
  const texts = ['2024-01-21T00:00:00', '2024-01-22', '2024-01-21T08:00:00+09:00', '2024-01-21T00:00:00Z'];
  const list = List.of(...texts.toReversed().map((text) => from(text)));
  expect(stringifyJson(list.sort())).toBe(JSON.stringify(texts));
});

test('every value revives from JSON', () => {
  fc.assert(
    fc.property(anyValues, (value) => {
      const revived = parseJson(stringifyJson([value]), { revive: [TimeSpan, DateTime] }).unwrap();
      const back = revived.get(0).asDateTime();
      expect([back.equals(value), back.precision]).toEqual([true, value.precision]);
    }),
    { numRuns: 300 },
  );
});

test('strings in any other form stay strings', () => {
  const texts = [
    '20240121',
    '2024-01',
    '12:30',
    'June 12 1998',
    '2024-02-30',
    '23:59:60Z',
    '2024-01-21[Mars]',
    '',
  ];
  const value = parseJson(JSON.stringify(texts), { revive: [DateTime] }).unwrap();
  expect(value.toPlain()).toEqual(texts);
});

test('each type loads from its descriptor, and unpacks a structured clone of what it packed', async () => {
  const zones = ['Z', 'local', '-03:30', 'Asia/Kolkata'].map((zone) => TimeZone.from(zone));
  for (const sample of [...fc.sample(anyValues, 100), ...zones]) {
    const { name, moduleUrl, pack } = typeOf(sample);
    const type = typeOfClass((await import(moduleUrl))[name]);
    expect(type.unpack(structuredClone(pack(sample)))).toStrictEqual(sample);
  }
});

test('the packed form, which other versions read, stays as it is', () => {
  const packed = [from(BERLIN), from('1970-01-02'), TimeZone.offset(1)].map((v) => typeOf(v).pack(v));
  expect(packed).toEqual([
    [1_729_996_200, 500_000_000, 3600, 'Europe/Berlin', 'datetime'],
    [86_400, 0, 0, undefined, 'date'],
    3600,
  ]);
});

test('values from a second copy of the package are accepted', async () => {
  let second;
  await jest.isolateModulesAsync(async () => {
    second = await import('@dross/datetime');
  });
  const [theirs, zone] = [second.DateTime.from(BERLIN), second.TimeZone.from('Europe/Berlin')];
  expect(second.DateTime).not.toBe(DateTime);
  expect([theirs instanceof DateTime, zone instanceof TimeZone]).toEqual([true, true]);
  expect(from(theirs)).toStrictEqual(from(BERLIN));
  expect(from(BERLIN).sub(theirs)).toEqual(TimeSpan.ZERO);
  expect(Value.from(theirs).equals(from(BERLIN))).toBe(true);
  expect(DateTime.EPOCH.toZone(zone).hour).toBe(1);
  expect(TimeZone.from(zone).offsetAt(theirs).totalHours).toBe(1);
});
