import { vectorPath, vectorTest } from '@dross/config/testing';
import { DateTime } from '@dross/datetime';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { anyValues, failureOf, shown } from '../fixtures/samples.js';

describe.each([
  {
    format: 'rfc3339',
    valid: ['2024-01-21t15:30:00.5z', '1998-12-31T23:59:60-00:00', '2024-01-21', '15:30:00+01:00'],
    invalid: [
      ...['2024-01-21 15:30:00Z', '2024-01-21T15:30Z', '2024-01-21T15:30:00', '2024-01-21T24:00:00Z'],
      ...['2024-01-21T15:30:00+0100', '2024-01-21T15:30:00Z[Europe/Berlin]', '2024-01-21\n', '20240121'],
    ],
  },
  {
    format: 'iso8601',
    valid: [
      ...['20240121T1530+0100', '2024-W03-7T15,5Z', '2024W03', '2024-021', '2024-01', 'T1530', '15:30'],
      ...['2024-01-21T24:00:00', '2024-01-21T15:30−03', '2024-01-21T15:30-00:30'],
    ],
    invalid: [
      ...['2024-01-21 15:30', '2024-01-21t15:30z', '20240121T15:30', '2024-01-21T15:30+0100', '2024W03-7'],
      ...['2024-01-21T15:30-00:00', '2024-W03T15:30', '2024-1-21', ' 2024-01-21', '20240121153000'],
    ],
  },
  {
    format: 'rfc2822',
    valid: ['Sun, 21 Jan 2024 15:30:00 +0100', '21 jan 24 15:30 EST', '21 Jan 124 15 : 30 (a (b))\r\n M'],
    invalid: [
      ...['21 Jan 2024 15:30', '21 January 2024 15:30 GMT', 'Sun 21 Jan 2024 15:30 GMT', '2024-01-21'],
      ...[
        '21 Jan 2024 15:30 +01:00',
        '21 Jan 2024 15:30 UTC',
        '21 Jan 2024 24:00 GMT',
        '21 Jan 2024 5:30 GMT',
      ],
      '21 Jan 2024 15:30 GMT\n',
    ],
  },
])('$format', ({ format, valid, invalid }) => {
  test.each(valid)('admits %j, with the usual meaning', (text) => {
    expect(DateTime.parse(text, { format }).unwrap()).toStrictEqual(DateTime.from(text));
  });

  test.each(invalid)('refuses %j, which reads without it', (text) => {
    expect([DateTime.parse(text).ok, DateTime.parse(text, { format }).error?.code]).toEqual([
      true,
      'parse_error',
    ]);
  });

  test('reads what format writes', () => {
    const values =
      format === 'iso8601' ? anyValues : anyValues.filter((value) => value.precision === 'datetime');
    fc.assert(
      fc.property(values, (value) => {
        const text = value.format(format);
        expect(DateTime.from(text, { format })).toStrictEqual(DateTime.from(text));
      }),
    );
  });
});

vectorTest.each(['date-time', 'date', 'time'])('rfc3339 admits exactly the valid vectors for %s', (name) => {
  const cases = JSON.parse(readFileSync(vectorPath('rfc3339', `${name}.json`), 'utf8'))
    .flatMap(({ tests }) => tests)
    .filter(({ data }) => typeof data === 'string');
  const isAdmitted = ({ data }) =>
    DateTime.parse(data, { format: 'rfc3339' }).value?.precision === name.replace('-', '');
  expect(cases.length).toBeGreaterThan(20);
  expect(cases.filter(isAdmitted)).toEqual(cases.filter(({ valid }) => valid));
});

test('the error names the standard, or the field that is wrong', () => {
  expect(shown(DateTime.parse('2024-1-21', { format: 'rfc3339' }))).toMatch(/expected RFC 3339 such as/);
  expect(shown(DateTime.parse('Mon, 21 Jan 2024 15:30 GMT', { format: 'rfc2822' }))).toMatch(/weekday/);
});

test('format is refused where it could not act', () => {
  const format = 'rfc3339';
  for (const result of [
    DateTime.parse('2024-01-21', { format: 'yyyy-MM-dd' }),
    DateTime.parse('2024-01-21', { format, locale: 'de-DE' }),
    DateTime.parseExact('2024-01-21', 'yyyy-MM-dd', { format }),
    DateTime.strptime('2024-01-21', '%F', { format }),
  ]) {
    expect(shown(result)).toMatch(/^invalid_argument: .*format/);
  }
  expect(failureOf(() => DateTime.from(new Date(0), { format }))).toMatch(/must be text/);
});
