import { vectorPath, vectorTest } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { expect } from '@jest/globals';
import { readFileSync } from 'node:fs';

const ROUNDINGS = {
  ceiling: 'ceil',
  floor: 'floor',
  up: 'expand',
  down: 'trunc',
  half_up: 'halfExpand',
  half_down: 'halfTrunc',
  half_even: 'halfEven',
};

const OPERATIONS = {
  add: ([a, b]) => Decimal.from(a).add(b),
  subtract: ([a, b]) => Decimal.from(a).sub(b),
  multiply: ([a, b]) => Decimal.from(a).mul(b),
  divide: ([a, b], context) => Decimal.from(a).div(b, context),
  power: ([a, b], context) => Decimal.from(a).pow(b, context),
  // The specification rounds roots half to even, whatever the file's mode.
  squareroot: ([a], { precision }) => Decimal.from(a).sqrt({ precision, rounding: 'halfEven' }),
  compare: ([a, b]) => Decimal.from(Decimal.from(a).compare(b)),
  quantize([a, b], { rounding }) {
    const [, fraction = '', exponent = 0] = /^[^.e]*(?:\.(\d*))?(?:e(.*))?$/i.exec(b);
    return Decimal.from(a).round(fraction.length - Number(exponent), rounding);
  },
};

function* readCases(file) {
  const context = {};
  for (const line of readFileSync(vectorPath('dectest', file), 'latin1').split(/\r?\n/)) {
    const words = line.replace(/--.*/, '').replace(/['"]/g, '').trim().split(/\s+/);
    if (words[0].toLowerCase() === 'precision:') context.precision = Number(words[1]);
    if (words[0].toLowerCase() === 'rounding:') context.rounding = ROUNDINGS[words[1].toLowerCase()];
    const arrow = words.indexOf('->');
    if (arrow < 0) continue;
    const [expected, ...flags] = words.slice(arrow + 1);
    yield {
      id: words[0],
      operation: words[1].toLowerCase(),
      operands: words.slice(2, arrow),
      expected,
      flags: flags.join(' '),
      context: { ...context },
    };
  }
}

function reasonToSkip({ operation, operands, expected, flags, context }) {
  const numbers = [...operands, expected];
  if (!(operation in OPERATIONS)) return 'another operation';
  if (context.rounding === undefined) return '05up';
  if (numbers.some((text) => /inf|snan|nan\d|#|\?/i.test(text))) return 'infinity or payload NaN';
  if (/overflow|underflow|clamped/i.test(flags)) return 'overflow or underflow';
  if (/add|subtract|multiply/.test(operation) && /rounded/i.test(flags)) return 'rounded sum or product';
  if (operation === 'quantize' && /invalid/i.test(flags)) return 'quantize past the precision';
  if (operation === 'quantize' && /nan/i.test(operands[1])) return 'NaN as a scale';
  const isPastLimits = (text) => Decimal.parse(text).error?.code === 'limit_exceeded';
  return numbers.some(isPastLimits) ? 'past the limits' : undefined;
}

vectorTest.each(['add', 'compare', 'divide', 'multiply', 'quantize', 'rounding', 'squareroot', 'subtract'])(
  'General Decimal Arithmetic test cases: %s',
  (name) => {
    const skipped = {};
    const wrong = [];
    let checked = 0;
    for (const vector of readCases(`${name}.decTest`)) {
      const reason = reasonToSkip(vector);
      if (reason !== undefined) {
        skipped[reason] = (skipped[reason] ?? 0) + 1;
        continue;
      }
      checked++;
      const actual = OPERATIONS[vector.operation](vector.operands, vector.context);
      const isRight = /nan/i.test(vector.expected) ? actual.isNaN : actual.equals(vector.expected);
      if (!isRight) wrong.push(`${vector.id}: ${actual} is not ${vector.expected}`);
    }
    process.stdout.write(`${name}.decTest: checked ${checked}; left out ${JSON.stringify(skipped)}\n`);
    expect(wrong).toEqual([]);
    expect(checked).toBeGreaterThan(100);
  },
);
