// The files in ../stored stand for what users have saved. Every release must read them, so add samples, and never
// change or remove one.
import {
  Bool,
  Data,
  Decimal,
  Dictionary,
  DrossError,
  err,
  ok,
  TimeSpan,
  UnicodeString,
  Value,
} from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { DateTime, Interval, Period, TimeZone } from '@dross/datetime';
import { Recurrence } from '@dross/datetime/recurrence';
import { compare, measure, Stopwatch, Timings } from '@dross/diagnostics';
import { Files, Path } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const stored = (name) => new URL(`../stored/${name}`, import.meta.url);
const load = (name) => JSON.parse(readFileSync(stored(name), 'utf8'));

const READERS = {
  Bool: (text) => Bool.parse(text).unwrap(),
  Data: (text) => Data.parseBase64(text).unwrap(),
  DateTime: (text) => DateTime.parse(text).unwrap(),
  Decimal: (text) => Decimal.from(text),
  Interval: (text) => Interval.parse(text).unwrap(),
  Money: (text) => Money.parse(text).unwrap(),
  Period: (text) => Period.parse(text).unwrap(),
  Path: (text) => Path.parse(text).unwrap(),
  Recurrence: (text) => Recurrence.parse(text).unwrap(),
  TimeSpan: (text) => TimeSpan.parse(text).unwrap(),
  TimeZone: (text) => TimeZone.parse(text).unwrap(),
  UnicodeString: (text) => UnicodeString.from(text),
};

describe.each(Object.entries(load('texts.json')))('%s', (form, samples) => {
  // A form that names no method is written by both.
  const [type, method] = form.split('.');

  test.each(samples)('$text keeps its meaning, and is still written so', ({ text, facts }) => {
    const value = READERS[type](text);
    for (const [fact, expected] of Object.entries(facts)) {
      // A method's arguments follow its name.
      const [member, ...given] = fact.split(' ');
      expect(String(typeof value[member] === 'function' ? value[member](...given) : value[member])).toBe(
        expected,
      );
    }
    for (const writer of method ? [method] : ['toString', 'toJSON'])
      expect(String(value[writer]())).toBe(text);
  });
});

describe('a file from writeJson', () => {
  const document = new Dictionary([
    ['nothing', null],
    ['flag', true],
    ['id', 2n ** 53n + 1n],
    ['price', Decimal.from('12.30')],
    ['huge', Decimal.from('1e65')],
    ['text', 'é 😀 "quoted"\n\ud800'],
    ['seal', Data.from([1, 255])],
    ['grace', TimeSpan.fromMinutes(90)],
    ['due', DateTime.fromEpochMilliseconds(Date.UTC(2024, 9, 27, 1, 30), 'Europe/Berlin')],
    ['2', []],
    ['1', {}],
    ['__proto__', [{ n: -0.001 }]],
  ]);

  test('opens whole', () => {
    const read = Files.readJsonSync(stored('document.json'), { revive: [DateTime, TimeSpan, Data] }).unwrap();
    expect(read.equals(document)).toBe(true);
    expect(read.toString()).toBe(document.toString());
  });

  test('is still written so', () => {
    const folder = mkdtempSync(join(tmpdir(), 'dross-stored-'));
    Files.writeJsonSync(join(folder, 'document.json'), document).unwrap();
    const written = readFileSync(join(folder, 'document.json'), 'utf8');
    rmSync(folder, { recursive: true });
    expect(written).toBe(readFileSync(stored('document.json'), 'utf8'));
  });
});

test('what JSON.stringify gives for records keeps its fields', () => {
  let now = 0n;
  const [clock, step] = [() => now, () => (now += 1500n)];
  const stopwatch = Stopwatch.startNew({ clock });
  step();
  const records = {
    error: new DrossError('parse_error', 'Bad'),
    ok: ok(1),
    err: err('why'),
    value: Value.from({ total: Decimal.from('1.50'), lines: [null, true, 'a'] }),
    stopwatch: stopwatch.stop(),
    measurement: measure(step, { name: 'step', iterations: 2, clock }),
  };
  expect(JSON.parse(JSON.stringify(records))).toMatchObject(load('records.json'));
});

test('a comparison of batches keeps its fields', () => {
  let now = 0n;
  const functions = { a: () => (now += 10n), b: () => (now += 20n) };
  const comparison = compare(functions, { batch: 4, iterations: 10, clock: () => now });
  expect(JSON.parse(JSON.stringify(comparison))).toMatchObject(load('comparison.json'));
});

test('timings keep their fields', () => {
  const timings = new Timings({ clock: () => 0n });
  timings.record('post', '2ms');
  timings.time('post', () => err('why'));
  expect(JSON.parse(JSON.stringify(timings))).toMatchObject(load('timings.json'));
});
