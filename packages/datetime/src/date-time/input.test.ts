import { DateTime } from '@dross/datetime';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { failureOf, nearTransitions, shown } from '../fixtures/samples.js';

const { from } = DateTime;
const zone = 'Europe/Berlin';
const choices = fc.record({
  offset: fc.constantFrom('use', 'prefer', 'ignore', 'reject'),
  disambiguation: fc.constantFrom('compatible', 'earlier', 'later', 'reject'),
});

function outcome(action): string {
  try {
    const { epochNanoseconds } = action();
    return `${epochNanoseconds}`;
  } catch (error) {
    // Native Temporal throws the RangeError of Node's own realm, which is not the one that jest gives a test.
    if (error.name === 'RangeError' || error.name === 'DrossError') return 'refused';
    throw error;
  }
}

test('a moment that has no zone is shown in the given one', () => {
  const date = new Date('2024-01-30T23:30Z');
  for (const input of [date, Temporal.Instant.from(date.toISOString()), `/Date(${date.getTime()})/`]) {
    expect(`${from(input, { zone })}`).toBe('2024-01-31T00:30:00+01:00[Europe/Berlin]');
  }
  const tokyo = '2024-01-31T08:30:00+09:00[Asia/Tokyo]';
  expect(`${from(Temporal.ZonedDateTime.from(tokyo), { zone })}`).toBe(tokyo);
});

test('disambiguation acts on every kind of wall time', () => {
  const wall = '2024-10-27T02:30';
  const fields = { year: 2024, month: 10, day: 27, hour: 2, minute: 30 };
  const texts = [
    wall,
    `${wall}:00`,
    `${wall}[${zone}]`,
    `${wall} ${zone}`,
    '27 Oct 2024 2:30',
    '20241027023000',
  ];
  for (const input of [
    ...texts,
    from(wall),
    fields,
    { ...fields, zone },
    Temporal.PlainDateTime.from(wall),
  ]) {
    expect(from(input, { zone, disambiguation: 'later' }).offset.totalHours).toBe(1);
    expect(failureOf(() => from(input, { zone, disambiguation: 'reject' }))).toMatch(/repeated/);
  }
});

describe('the offset option', () => {
  const stored = '2030-07-01T12:00+01:00[Europe/Berlin]';

  test('opens a time that was stored under other rules, and the error names it', () => {
    expect(shown(DateTime.parse(stored))).toMatch(/^parse_error: .*option offset: 'use'.*'prefer'/);
    const hours = ['use', 'prefer', 'ignore'].map((offset) => from(stored, { offset }).hour);
    expect(hours).toEqual([13, 12, 12]);
    expect(shown(DateTime.parse(stored, { offset: '+01:00' }))).toMatch(/^invalid_argument: offset must be/);
  });

  test('holds a bare offset against the given zone, in every parser', () => {
    const text = '2030-07-01T12:00:00+01:00';
    for (const read of [
      (options) => DateTime.parse(text, options),
      (options) => DateTime.parseExact(text, 'yyyy-MM-ddTHH:mm:sszzz', options),
      (options) => DateTime.strptime(text, '%FT%T%:z', options),
    ]) {
      expect(shown(read({ zone }))).toBe(text);
      expect(shown(read({ offset: 'ignore' }))).toBe(text);
      expect(shown(read({ zone, offset: 'use' }))).toBe('2030-07-01T13:00:00+02:00[Europe/Berlin]');
      expect(shown(read({ zone, offset: 'ignore' }))).toBe('2030-07-01T12:00:00+02:00[Europe/Berlin]');
      expect(shown(read({ zone, offset: 'reject' }))).toMatch(/contradicts/);
    }
  });

  test('reads text as Temporal does', () => {
    const shifts = fc.constantFrom(-3, -1, 0, 1, 3);
    fc.assert(
      fc.property(nearTransitions, shifts, fc.boolean(), choices, (value, hours, isZ, options) => {
        const text = `${value.toPlainDateTime().add({ hours })}${isZ ? 'Z' : value.offset}[${value.timeZoneId}]`;
        expect(outcome(() => from(text, options))).toBe(
          outcome(() => Temporal.ZonedDateTime.from(text, options)),
        );
      }),
      { numRuns: 300 },
    );
  });

  test('keeps with from jumping across a repeated hour', () => {
    const value = from('2024-10-27T03:15[Europe/Berlin]');
    expect(value.sub(value.with({ hour: 2 })).totalHours).toBe(2);
    expect(value.sub(value.with({ hour: 2 }, { offset: 'prefer' })).totalHours).toBe(1);
    expect(failureOf(() => value.with({ month: 7 }, { offset: 'reject' }))).toMatch(/is not at \+01:00/);
  });

  test('has no offset to keep in a value without one', () => {
    const fields = { year: 2024, month: 7, day: 1, hour: 12, zone };
    for (const text of ['2024-01-01T00:00', '2024-01-01', '00:00[Europe/Berlin]']) {
      expect(`${from(text).with(fields, { offset: 'use' })}`).toBe(
        '2024-07-01T12:00:00+02:00[Europe/Berlin]',
      );
    }
  });

  test('replaces fields as Temporal does', () => {
    const changes = fc.record({ hour: fc.constantFrom(0, 1, 2, 3, 23), minute: fc.nat(59) });
    fc.assert(
      fc.property(nearTransitions, changes, choices, (value, fields, options) => {
        expect(outcome(() => from(value).with(fields, options))).toBe(
          outcome(() => value.with(fields, options)),
        );
      }),
      { numRuns: 300 },
    );
  });
});

describe('Temporal values in arithmetic', () => {
  const noon = from('2024-03-30T12:00[Europe/Berlin]');

  test('a Duration is elapsed time', () => {
    for (const text of ['PT1H30M', '-PT0.000000001S', 'P1D', 'P2W', 'P1DT2H3M4.005006007S', 'PT0S']) {
      const duration = Temporal.Duration.from(text);
      expect([noon.add(duration), noon.sub(duration)]).toEqual([noon.add(text), noon.sub(text)]);
    }
    const large = Temporal.Duration.from({ nanoseconds: 2 ** 60 });
    expect(noon.add(large).sub(noon).totalNanoseconds).toBe(2n ** 60n);
    expect(noon.isCloseTo(noon.addHours(1), Temporal.Duration.from('PT61M'))).toBe(true);
  });

  test.each(['P1M', '-P1Y2D'])('%s is refused', (text) => {
    expect(failureOf(() => noon.add(Temporal.Duration.from(text)))).toMatch(/^invalid_argument: .*addMonths/);
  });

  test('sub gives the time since a moment', () => {
    const hours = [
      noon.sub(Temporal.Instant.from('2024-03-30T09:00Z')),
      noon.sub(Temporal.ZonedDateTime.from('2024-03-30T18:00[Asia/Tokyo]')),
      from('2024-03-30T12:00').sub(Temporal.PlainDateTime.from('2024-03-30T10:00')),
      from('2024-03-30T02:00').sub(Temporal.PlainDate.from('2024-03-30')),
      from('12:00').sub(Temporal.PlainTime.from('10:00')),
    ].map((span) => span.totalHours);
    expect(hours).toEqual([2, 2, 2, 2, 2]);
  });
});

test('the timeZone of toLocaleString converts a time of day that has a zone, or is refused', () => {
  const show = (text, timeZone) => from(text).toLocaleString('en-GB', { timeZone });
  expect([show('10:00+09:00', 'UTC'), show('10:00[Asia/Calcutta]', 'Asia/Kolkata')]).toEqual([
    '01:00:00',
    '10:00:00',
  ]);
  expect(failureOf(() => show('10:00Z', zone))).toMatch(/^invalid_operation: .*depends on the date/);
});
