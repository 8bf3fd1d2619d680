import { shape } from '@dross/core-types/shape';
import { describe, expect, test } from '@jest/globals';

describe('an object whose cells are all blank', () => {
  const Address = { street: String, floor: shape.optional(shape.integer) };
  const blank = { to: { street: '', floor: ' ' } };
  const pathsOf = (result) => result.error.issues.map(({ path }) => path.join('.'));

  test('is missing where it is optional, and null where it is nullable', () => {
    const fallback = { street: 'Depot' };
    expect(shape({ to: shape.optional(Address) }).parseRow(blank).value).toStrictEqual({});
    expect(shape({ to: shape.optional(shape.lazy(() => Address)) }).parseRow(blank).value).toStrictEqual({});
    expect(shape({ to: shape.optional(Address, fallback) }).parseRow(blank).value).toEqual({ to: fallback });
    expect(shape({ to: shape.nullable(Address) }).parseRow(blank).value).toEqual({ to: null });
    expect(shape.partial({ to: shape.optional(Address, fallback) }).parseRow(blank).value).toEqual({
      to: null,
    });
  });

  test('is reported by its fields where it is required, partly filled, or not a row', () => {
    const Optional = shape({ to: shape.optional(Address) });
    expect(pathsOf(shape({ to: Address }).parseRow(blank))).toEqual(['to.street']);
    expect(pathsOf(Optional.parseRow({ to: { street: '', floor: '2' } }))).toEqual(['to.street']);
    expect(pathsOf(Optional.parse(blank))).toEqual(['to.floor']);
  });

  test('is read as it is where it needs none of them', () => {
    const Loose = shape({ to: shape.optional({ street: shape.nullable(String), floor: Address.floor }) });
    expect(Loose.parseRow(blank).value).toEqual({ to: { street: null } });
  });
});
