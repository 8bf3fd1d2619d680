import { Decimal, parseJson } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';

/** The exact middle between two neighbouring doubles, and texts a last digit away from it. */
const nearTies = fc
  .tuple(
    fc.bigInt(2n ** 52n, 2n ** 53n - 1n),
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: -1, max: 1 }),
  )
  .map(([mantissa, shift, nudge]) =>
    Decimal.of(`${(2n * mantissa + 1n) * 5n ** BigInt(shift) + BigInt(nudge)}e-${shift}`).toString(),
  );

const numbers = fc.oneof(
  fc.double({ min: -1e6, max: 1e6, noNaN: true }).map(String),
  fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => String(a / b)),
  fc.stringMatching(/^-?(0|[1-9]\d{0,9})\.\d{8,19}([eE][+-]?\d{1,2})?$/),
  fc
    .tuple(
      fc.constantFrom(2n ** 53n, 2n ** 62n, 2n ** 63n, 9n * 10n ** 18n),
      fc.bigInt(-2n, 2n),
      fc.constantFrom('', '-'),
    )
    .map(([edge, step, sign]) => sign + (edge + step)),
  nearTies,
);

test('a number in JSON is the Decimal of its text, and its double is the nearest one', () => {
  const Doubles = shape([Number]);
  const texts = fc.sample(numbers, 20_000);
  const exact = parseJson(`[${texts.join()}]`).unwrap().toPlain();
  deepStrictEqual(
    exact,
    texts.map((text) => Decimal.of(text)),
  );
  const small = texts.filter((text) => Math.abs(Number(text)) < 2 ** 53);
  deepStrictEqual(
    Doubles.parseJson(`[${small.join()}]`).unwrap(),
    small.map((text) => Number(text) + 0),
  );
  expect(small.length).toBeGreaterThan(10_000);
});

test('a token is read whole wherever the copy of the bytes ends', () => {
  const tokens = [
    '0.' + '0'.repeat(70) + '15',
    '123456789012345678',
    '1.5e-3',
    `"${'é😀'.repeat(30)}\\n\\"x"`,
    '"abc"',
  ];
  const S = shape([{ a: shape.anyOf(Decimal, String) }]);
  for (let start = 16_384 - 120; start < 16_384; start++) {
    const text = `[{"a":1,"b":"${'x'.repeat(start - 20)}"},${tokens.map((token) => `{"a":${token}}`).join()}]`;
    const expected = tokens.map((token) => ({
      a: token.startsWith('"') ? JSON.parse(token) : Decimal.of(token),
    }));
    deepStrictEqual(S.parseJson(text).unwrap().slice(1), expected);
    deepStrictEqual(parseJson(text).unwrap().toPlain().slice(1), expected);
  }
});

test('a shape takes a double for the Decimal of its shortest form', () => {
  const short = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(8))
    .map(([digits, cut, scale]) => Number(`${Math.trunc(digits / 10 ** cut)}e-${scale}`));
  const doubles = [
    -0,
    ...fc.sample(fc.oneof(short, fc.double({ noNaN: true, noDefaultInfinity: true })), 10_000),
  ];
  deepStrictEqual(
    shape([Decimal]).parse(doubles).unwrap(),
    doubles.map((double) => Decimal.of(String(double))),
  );
});
