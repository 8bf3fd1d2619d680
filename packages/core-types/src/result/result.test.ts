import { thrownBy } from '@dross/config/testing';
import { DrossError, err, ok } from '@dross/core-types';
import { expect, test } from '@jest/globals';

const failure = new DrossError('parse_error', 'no good');

test('a success carries its value through every method', () => {
  const result = ok(2);
  expect({ ...result }).toStrictEqual({ ok: true, value: 2 });
  expect(result.unwrap()).toBe(2);
  expect(result.valueOr(9)).toBe(2);
  expect(result.map((n) => n + 1)).toEqual(ok(3));
  expect(result.mapError(() => 'changed')).toEqual(ok(2));
  expect(result.andThen(() => err('later'))).toEqual(err('later'));
});

test('a failure carries its error through every method', () => {
  const result = err(failure);
  expect({ ...result }).toStrictEqual({ ok: false, error: failure });
  expect(thrownBy(() => result.unwrap())).toBe(failure);
  expect(result.valueOr(9)).toBe(9);
  expect(result.map(() => 1)).toBe(result);
  expect(result.andThen(() => ok(1))).toBe(result);
  expect(result.mapError((error) => error.code)).toEqual(err('parse_error'));
});

test('a success without a value is still a success', () => {
  expect(ok().valueOr(1)).toBeUndefined();
});
