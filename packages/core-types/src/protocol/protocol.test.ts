import { thrownBy } from '@dross/config/testing';
import * as dross from '@dross/core-types';
import {
  adopt,
  checkInteger,
  defineValueType,
  startTimer,
  toMilliseconds,
  typeOf,
  typeOfClass,
} from '@dross/core-types/protocol';
import { shape } from '@dross/core-types/shape';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { inspect } from 'node:util';

const {
  Bool,
  Data,
  Decimal,
  Dictionary,
  DrossError,
  List,
  TimeSpan,
  UnicodeString,
  Value,
  err,
  ok,
  parseJson,
  stringifyJson,
} = dross;

const samples = ({ Bool, Data, Decimal, Dictionary, List, TimeSpan, UnicodeString, Value }) => [
  Bool.TRUE,
  Decimal.from('1.50'),
  UnicodeString.from('é'),
  Data.from([1, 255]),
  TimeSpan.fromHours(1),
  List.of(1, [], { a: 'b' }),
  new Dictionary({ a: [null], b: {} }),
  Value.from({ a: [true, 2n ** 70n] }),
];

test('value types print readably, and refuse to be numbers', () => {
  expect(samples(dross).map((sample) => inspect(sample))).toEqual([
    'Bool(true)',
    'Decimal(1.50)',
    'UnicodeString("é")',
    'Data(01ff)',
    'TimeSpan(01:00:00)',
    'List([1,[],{"a":"b"}])',
    'Dictionary({"a":[null],"b":{}})',
    'Value({"a":[true,1180591620717411303424]})',
  ]);
  for (const sample of samples(dross)) {
    for (const coerce of [() => +sample, () => sample < 1])
      expect(thrownBy(coerce).code).toBe('type_mismatch');
    if (!(sample instanceof UnicodeString))
      expect(thrownBy(() => sample + sample).code).toBe('type_mismatch');
  }
});

test('deep equality tells different values apart', () => {
  const others = [
    Bool.FALSE,
    Decimal.ONE,
    UnicodeString.from(''),
    Data.from([1]),
    TimeSpan.ZERO,
    List.of(1),
    new Dictionary(),
    Value.NULL,
  ];
  for (const [index, sample] of samples(dross).entries()) {
    expect(sample).toStrictEqual(samples(dross)[index]);
    expect(sample).not.toEqual(others[index]);
  }
});

test('each type can be loaded from its descriptor, and unpacks what it packed', async () => {
  const error = Object.assign(new DrossError('io_error', 'failed', { cause: 1 }), { path: 'a' });
  for (const sample of [...samples(dross), ok(1), err('no'), error, error.category]) {
    const { name, moduleUrl, pack } = typeOf(sample);
    const type = typeOfClass((await import(moduleUrl))[name]);
    expect(type.unpack(pack(sample))).toStrictEqual(sample);
  }
});

test('values and errors from a second copy of the package are accepted', async () => {
  let second;
  await jest.isolateModulesAsync(async () => {
    second = await import('@dross/core-types');
  });
  expect(second.Decimal).not.toBe(Decimal);
  for (const [index, theirs] of samples(second).entries()) {
    const ours = samples(dross)[index];
    expect(theirs instanceof ours.constructor).toBe(true);
    expect(adopt(ours.constructor, theirs)).toStrictEqual(ours);
    expect(ours.equals(theirs)).toBe(true);
    expect(Value.from([theirs])).toStrictEqual(Value.from([ours]));
  }
  expect(Value.from([1]).as(second.List)).toStrictEqual(second.List.of(1));
  expect(new second.DrossError('io_error', '') instanceof DrossError).toBe(true);
  expect(second.Decimal.ONE instanceof TimeSpan).toBe(false);
});

test('a type defined elsewhere lives in a Value and revives from JSON', () => {
  class Colour {
    constructor(hex) {
      this.hex = hex;
    }
    toJSON() {
      return this.hex;
    }
  }
  defineValueType(Colour, {
    name: 'Colour',
    traits: {
      kind: 'colour',
      order: (a, b) => a.hex.localeCompare(b.hex),
      revive: (text) => (text.startsWith('#') ? new Colour(text) : undefined),
    },
  });
  const value = parseJson('["#f00","red","#00f"]', { revive: [Colour] }).unwrap();
  expect([value.get(0).kind, value.get(0).as(Colour), value.get(1).is(Colour)]).toEqual([
    'colour',
    new Colour('#f00'),
    false,
  ]);
  expect(stringifyJson(value.asList().sort())).toBe('["red","#00f","#f00"]');
});

describe('timeouts', () => {
  afterEach(() => jest.useRealTimers());

  test('are milliseconds or a TimeSpan', () => {
    expect([5, -1, Infinity, TimeSpan.fromSeconds(1.5)].map((timeout) => toMilliseconds(timeout))).toEqual([
      5,
      -1,
      Infinity,
      1500,
    ]);
    for (const timeout of [NaN, '5', null])
      expect(thrownBy(() => toMilliseconds(timeout)).code).toBe('invalid_argument');
  });

  test('may be text or fields, which need a unit and an amount', () => {
    expect(['5s', 'PT0.5S', '-1ms', { minutes: 1 }].map((timeout) => toMilliseconds(timeout))).toEqual([
      5000, 500, -1, 60_000,
    ]);
    for (const timeout of [
      '',
      '0',
      'soon',
      '1 month',
      {},
      { seconds: undefined },
      { second: 5 },
      [],
      new Date(),
    ]) {
      expect(thrownBy(() => toMilliseconds(timeout, 'delay'))).toMatchObject({
        code: 'invalid_argument',
        message: expect.stringMatching(/^delay must/),
      });
    }
  });

  test("can be longer than setTimeout's, and cancelled", () => {
    jest.useFakeTimers();
    const fired = [];
    startTimer(2 ** 32, () => fired.push('long'));
    startTimer(Infinity, () => fired.push('never'));
    startTimer(1, () => fired.push('cancelled'))();
    jest.advanceTimersByTime(2 ** 32 - 1);
    expect(fired).toEqual([]);
    jest.advanceTimersByTime(1);
    expect([fired, jest.getTimerCount()]).toEqual([['long'], 0]);
  });
});

test('checkInteger states its rule, and has a code of choice for an integer outside it', () => {
  const refusal = (value, rule) => {
    const { code, message } = thrownBy(() => checkInteger('n', value, rule));
    return `${code}: ${message}`;
  };
  const rule = { min: 1, max: 3, outside: 'out_of_range' };
  expect([
    checkInteger('n', -0),
    checkInteger('n', 3, rule),
    checkInteger('n', 1e30, { max: Infinity }),
  ]).toEqual([0, 3, 1e30]);
  expect([
    refusal(4, rule),
    refusal('2', rule),
    refusal(0, { min: 1, remedy: 'Count from 1' }),
    refusal(2 ** 53),
  ]).toEqual([
    'out_of_range: n must be an integer from 1 to 3, but got 4',
    'invalid_argument: n must be an integer from 1 to 3, but got "2"',
    'invalid_argument: n must be an integer of at least 1, but got 0. Count from 1',
    'invalid_argument: n must be a safe integer, but got 9007199254740992',
  ]);
});

test.each([
  [
    'says so in its descriptor',
    'stamp',
    { toRfc3339: (stamp) => stamp.format() },
    { isTimeOfDay: (stamp) => stamp.precision === 'time' },
  ],
  ['has the descriptor of an earlier release', 'datetime', {}, {}],
])('a type that holds times and %s has an RFC 3339 form and times of day', (_, kind, traits, parts) => {
  class Stamp {
    static parse = (text) =>
      dross.ok(Object.assign(new Stamp(), { text, precision: text.includes('T') ? 'datetime' : 'time' }));
    toJSON() {
      return this.text;
    }
    format() {
      return this.text.replace(/\[.*/, '');
    }
  }
  defineValueType(Stamp, { name: 'Stamp', traits: { kind, order: () => 0, ...traits }, ...parts });
  const stamp = Stamp.parse('2024-01-01T00:00:00+01:00[Europe/Berlin]').unwrap();
  expect(dross.stringifyJson(stamp, { dates: 'rfc3339' })).toBe('"2024-01-01T00:00:00+01:00"');
  const fits = (part) => ['09:30', stamp.text].map((text) => part.parse(text).ok);
  expect([fits(shape(Stamp)), fits(shape.timeOfDay(Stamp))]).toEqual([
    [false, true],
    [true, false],
  ]);
});
