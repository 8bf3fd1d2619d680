import { thrownBy } from '@dross/config/testing';
import { Bool } from '@dross/core-types';
import { expect, test } from '@jest/globals';

test('from follows the rules of the C++ library', () => {
  for (const input of [true, 1, -2, 0.5, 3n, 'true', 'TRUE', '1', Bool.TRUE])
    expect(Bool.from(input)).toBe(Bool.TRUE);
  for (const input of [false, 0, NaN, 0n, 'False', '0', '', 'yes', '2'])
    expect(Bool.from(input)).toBe(Bool.FALSE);
  expect(thrownBy(() => Bool.from({})).code).toBe('invalid_argument');
});

test('parse refuses other words', () => {
  expect([' True ', '0'].map((text) => Bool.parse(text).unwrap().value)).toEqual([true, false]);
  for (const text of ['yes', '', '2']) expect(Bool.parse(text).error.code).toBe('parse_error');
});

test.each([
  [false, false],
  [false, true],
  [true, false],
  [true, true],
])('logic and order of %s and %s', (a, b) => {
  const bool = Bool.from(a);
  expect([bool.and(b).value, bool.or(b).value, bool.not().value, bool.equals(b), bool.compare(b)]).toEqual([
    a && b,
    a || b,
    !a,
    a === b,
    a - b,
  ]);
  expect([`${bool}`, JSON.stringify(bool)]).toEqual([`${a}`, `${a}`]);
});
