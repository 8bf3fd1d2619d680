import { parseJson, stringifyJson, Value } from '@dross/core-types';
import { typeOf, typeOfClass } from '@dross/core-types/protocol';
import { DateTime, Interval, Period, TimeSpan } from '@dross/datetime';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { failureOf, nearTransitions, shown } from '../fixtures/samples.js';

const { of } = Interval;
const days = (start, end) => of(DateTime.date(2024, 1, start), DateTime.date(2024, 1, end));
const endsOf = (pieces) => [...pieces].map(({ end }) => `${end}`);

test.each([
  ['2024-01-31/P1M', '2024-01-31/2024-02-29'],
  ['P1M/2024-03-31', '2024-02-29/2024-03-31'],
  ['2024-02-15/03-14', '2024-02-15/2024-03-14'],
  ['2024-02-15T13:30+01:00/15:30', '2024-02-15T13:30:00+01:00/2024-02-15T15:30:00+01:00'],
  ['2024-03-01[Europe/Berlin]/2024-04-01', '2024-03-01[Europe/Berlin]/2024-04-01[Europe/Berlin]'],
])('%s is %s', (text, iso) => {
  expect(shown(Interval.parse(text))).toBe(iso);
});

test.each(['', '2024-01-01', '2024/01/05', 'P1D/P1D', '2024-01-02/2024-01-01', '10:00/11:00'])(
  'refuses %j',
  (text) => {
    expect(shown(Interval.parse(text))).toMatch(/^parse_error: Cannot read .* as an interval/);
  },
);

test('a period follows the clocks, and a span does not', () => {
  const noon = '2024-03-30T12:00[Europe/Berlin]';
  const lengths = [{ days: 1 }, 'P1D', Period.from('P1D'), TimeSpan.fromDays(1)];
  expect(lengths.map((length) => of(noon, length).length.totalHours)).toEqual([23, 23, 23, 24]);
  expect(failureOf(() => of(noon, '-P1D'))).toMatch(/^invalid_argument: .*before its start/);
});

test('includes its start and excludes its end', () => {
  const week = days(1, 8);
  const others = ['2024-01-01', '2024-01-08', week, days(2, 9)];
  expect(others.map((other) => week.contains(other))).toEqual([true, false, true, false]);
  expect([days(7, 9), days(8, 9), days(3, 3)].map((other) => week.overlaps(other))).toEqual([
    true,
    false,
    false,
  ]);
  expect(week.intersection(days(5, 20))).toStrictEqual(days(5, 8));
  expect([week.isEmpty, days(3, 3).isEmpty, week.equals(days(1, 8)), week.equals(days(1, 9))]).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('split counts from the start and cuts at the end', () => {
  expect(endsOf(of('2024-01-31', '2024-04-15').split('P1M'))).toEqual([
    '2024-02-29',
    '2024-03-31',
    '2024-04-15',
  ]);
  expect(endsOf(of('9999-11-15', '9999-12-31').split('P1M'))).toEqual(['9999-12-15', '9999-12-31']);
  expect(endsOf(of('2011-12-29T12:00[Pacific/Apia]', 'P3D').split('P1D'))).toHaveLength(2);
  expect(of('2024-01-01', 'P999Y').split({ nanoseconds: 1 }).next().value.length.totalNanoseconds).toBe(1n);
  for (const step of ['PT0S', '-P1D', 'P1M-31D'])
    expect(failureOf(() => days(1, 8).split(step))).toMatch(/^invalid_argument: A step must advance/);
});

test("near a transition, boundaries are Temporal's and the text reads back", () => {
  fc.assert(
    fc.property(nearTransitions, (theirs) => {
      const start = theirs.subtract({ months: 2 });
      [...of(start, 'P3M').split('P1M')].forEach((piece, index) => {
        expect(piece.end.epochNanoseconds).toBe(start.add({ months: index + 1 }).epochNanoseconds);
        const back = parseJson(stringifyJson(piece), { revive: [DateTime, Interval] }).unwrap();
        expect(back.as(Interval)).toStrictEqual(piece);
      });
    }),
    { numRuns: 50 },
  );
});

test.each([
  ['Period', Period.from('P1Y2M-3DT1S'), [1, 2, -3, 1_000_000_000n]],
  ['Interval', of('1970-01-01', 'P1D'), [0, 86_400].map((wall) => [wall, 0, 0, undefined, 'date'])],
])('a %s prints, packs, and is accepted from a second copy', async (name, sample, packed) => {
  const { moduleUrl, pack } = typeOf(sample);
  expect([inspect(sample), Value.from(sample).kind]).toEqual([`${name}(${sample})`, name.toLowerCase()]);
  expect(pack(sample)).toEqual(packed);
  expect(typeOfClass((await import(moduleUrl))[name]).unpack(structuredClone(packed))).toStrictEqual(sample);
  let theirs;
  await jest.isolateModulesAsync(async () => {
    theirs = (await import('@dross/datetime'))[name].parse(`${sample}`).unwrap();
  });
  expect(theirs.constructor).not.toBe(sample.constructor);
  expect([sample.equals(theirs), Value.from(theirs).equals(sample)]).toEqual([true, true]);
});

test.each([
  ['2024-03-01/04-01', {}, '2024-03-01[Europe/Berlin]/2024-04-01[Europe/Berlin]'],
  ['P1D/2024-04-01', {}, '2024-03-31[Europe/Berlin]/2024-04-01[Europe/Berlin]'],
  ['2024-03-31T02:30/04:00Z', { disambiguation: 'reject' }, '2024-03-31T02:30:00Z/2024-03-31T04:00:00Z'],
  [
    '2024-10-27T01:00[Europe/Berlin]/02:30',
    { disambiguation: 'later' },
    '2024-10-27T01:00:00+02:00[Europe/Berlin]/2024-10-27T02:30:00+01:00[Europe/Berlin]',
  ],
  [
    '2024-07-01T12:00+01:00/14:00',
    { offset: 'use' },
    '2024-07-01T13:00:00+02:00[Europe/Berlin]/2024-07-01T14:00:00+02:00[Europe/Berlin]',
  ],
])('%s in Berlin with %j', (text, more, iso) => {
  const options = { zone: 'Europe/Berlin', ...more };
  expect([shown(Interval.parse(text, options)), `${Interval.from(text, options)}`]).toEqual([iso, iso]);
});

test('from takes an interval, text or two ends, and both ways in can be passed to map', () => {
  const week = days(1, 8);
  const inputs = [week, '2024-01-01/P1W', { start: '2024-01-01', end: week.end }];
  expect(inputs.map(Interval.from)).toStrictEqual([week, week, week]);
  expect(['2024-01-01/P1W'].map(Interval.parse).map(shown)).toEqual([`${week}`]);
  for (const input of inputs) expect(Interval.from(input, { zone: 'Z' }).start.kind).toBe('utc');
  expect(failureOf(() => Interval.from('soon'))).toMatch(/^parse_error/);
  for (const input of [null, 5, { start: week.start }])
    expect(failureOf(() => Interval.from(input))).toMatch(/^invalid_argument: An interval must be/);
  expect(failureOf(() => Interval.parse(`${week}`, { timeZone: 'Z' }))).toMatch(
    /^invalid_argument.*Use zone/,
  );
});

test.each([
  [Period, ['-P1Y', 'PT0S', 'PT48H', 'P1D', 'P40D', 'P1M', 'P13M', 'P1Y']],
  [Interval, ['2024-01-01/P1D', '2024-01-01/P2D', '2024-01-02/P0D', '2020-01-01T00:00Z/P1D']],
])('compare is the order of a Value: %p', (Type, sorted) => {
  for (const [i, a] of sorted.map((text) => Type.from(text)).entries()) {
    for (const [j, b] of sorted.entries()) {
      const inValue = Value.from(a).compare(Value.from(Type.from(b)));
      expect([a.compare(b), inValue]).toEqual([Math.sign(i - j), Math.sign(i - j)]);
    }
  }
});

test('a length may be text with units', () => {
  expect([of('2024-01-31', '1mo'), of('2024-01-31', '29Feb2024')].map(String)).toEqual([
    '2024-01-31/2024-02-29',
    '2024-01-31/2024-02-29',
  ]);
});
