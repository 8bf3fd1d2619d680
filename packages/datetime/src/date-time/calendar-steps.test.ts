import { DateTime, Period, TimeSpan } from '@dross/datetime';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { failureOf, nearTransitions } from '../fixtures/samples.js';

const { from } = DateTime;

describe('plus and minus', () => {
  test('days keep the wall time, and hours are elapsed time', () => {
    const first = from('2024-10-01T00:00[Europe/Berlin]');
    const amounts = [{ days: 30 }, 'P30D', Period.from('P30D'), Temporal.Duration.from({ days: 30 })];
    for (const amount of amounts) {
      expect(`${first.plus(amount)}`).toBe('2024-10-31T00:00:00+01:00[Europe/Berlin]');
      expect(first.plus(amount).minus(amount)).toStrictEqual(first);
    }
    expect([{ hours: 720 }, TimeSpan.fromDays(30)].map((amount) => first.plus(amount).day)).toEqual([30, 30]);
    expect(`${from('2024-03-31').minus({ months: 1 })}`).toBe('2024-02-29');
    expect(failureOf(() => first.plus({ day: 1 }))).toMatch(/^invalid_argument: .*"day"/);
  });

  test('agree with Temporal near a transition', () => {
    const small = fc.nat(3);
    const amounts = fc.record({ months: small, weeks: small, days: small, hours: small });
    fc.assert(
      fc.property(nearTransitions, amounts, (theirs, amount) => {
        const start = theirs.subtract(amount);
        expect(from(theirs).minus(amount).epochNanoseconds).toBe(start.epochNanoseconds);
        expect(from(start).plus(amount).epochNanoseconds).toBe(start.add(amount).epochNanoseconds);
      }),
      { numRuns: 50 },
    );
  });
});

describe('at', () => {
  const BERLIN = '2024-03-31T20:15:45.5[Europe/Berlin]';

  test.each([
    ['2024-03-31', '09:30', undefined, '2024-03-31T09:30:00'],
    ['2024-03-31', '09:30', 'Asia/Tokyo', '2024-03-31T09:30:00+09:00[Asia/Tokyo]'],
    [BERLIN, '01:00', undefined, '2024-03-31T01:00:00+01:00[Europe/Berlin]'],
    [BERLIN, '02:30', undefined, '2024-03-31T03:30:00+02:00[Europe/Berlin]'],
    [BERLIN, DateTime.time(7, 0, 5), 'Z', '2024-03-31T07:00:05Z'],
    [BERLIN, from('2001-01-01T09:00:00.25Z'), undefined, '2024-03-31T09:00:00.25+02:00[Europe/Berlin]'],
    [BERLIN, '09:00Z', undefined, '2024-03-31T09:00:00Z'],
    [BERLIN, '09:00Z', 'Asia/Tokyo', '2024-03-31T18:00:00+09:00[Asia/Tokyo]'],
    ['2024-10-27T02:10+01:00[Europe/Berlin]', '02:30', undefined, '2024-10-27T02:30:00+02:00[Europe/Berlin]'],
  ])('%s at %s in %s', (date, time, zone, expected) => {
    expect(`${from(date).at(time, zone)}`).toBe(expected);
  });

  test('needs a date and a time', () => {
    expect(failureOf(() => from('09:00').at('10:00'))).toMatch(/^invalid_operation: .*no date/);
    expect(failureOf(() => from(BERLIN).at('2024-01-01'))).toMatch(/^invalid_argument: .*a date alone/);
    expect(failureOf(() => from(BERLIN).at('25:00'))).toMatch(/^parse_error: /);
  });
});

describe('overflow', () => {
  const overflow = 'constrain';

  test('constrain agrees with Temporal', () => {
    const [clock, count] = [fc.integer({ min: -2, max: 70 }), fc.integer({ min: 1, max: 40 })];
    const year = fc.integer({ min: 2023, max: 2024 });
    const fields = fc.record(
      { year, month: count, day: count, hour: clock, minute: clock, second: clock },
      { requiredKeys: ['year'] },
    );
    fc.assert(
      fc.property(fc.constantFrom('2024-02-29T10:00', '2023-01-31T10:00'), fields, (text, given) => {
        const theirs = Temporal.PlainDateTime.from(text).with(given, { overflow });
        expect(`${from(text).with(given, { overflow })}`).toBe(theirs.toString());
      }),
    );
  });

  test('is refused by default, and constrain mends only what is too large', () => {
    const day = from('2024-02-10');
    expect(`${day.with({ day: 31 }, { overflow })}`).toBe('2024-02-29');
    expect(failureOf(() => day.with({ day: 31 }))).toMatch(/^out_of_range/);
    for (const fields of [{ day: 0 }, { month: 0 }, { year: 10_000 }])
      expect(failureOf(() => day.with(fields, { overflow }))).toMatch(/^out_of_range/);
    expect(failureOf(() => day.with({ day: 31.5 }, { overflow }))).toMatch(/^invalid_argument/);
    expect(failureOf(() => day.with({}, { overflow: 'clamp' }))).toMatch(/^invalid_argument: overflow/);
  });
});
