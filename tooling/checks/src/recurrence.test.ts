// A Recurrence is iterable and may have no end, so whatever takes collections has to take it as one value.
import { List, parseJson, stringifyJson, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { Recurrence } from '@dross/datetime/recurrence';
import { ThreadPool } from '@dross/threading';
import { afterAll, describe, expect, test } from '@jest/globals';
import { inspect, isDeepStrictEqual } from 'node:util';

const TEXTS = [
  'DTSTART;TZID=Europe/Berlin:20240131T023000\nRRULE:FREQ=SECONDLY',
  'CRON_TZ=Europe/Berlin 30 2 * * 1-5',
];

const pool = new ThreadPool({ maxThreads: 1 });
afterAll(() => pool.close());

describe.each(TEXTS)('%j', (text) => {
  const recurrence = Recurrence.from(text);
  const expectSame = (other) => expect(isDeepStrictEqual(other, Recurrence.from(text))).toBe(true);

  test('is deeply equal to its twin after it was used, and prints on one line', () => {
    Object.freeze(recurrence).next('2024-06-01');
    expectSame(recurrence);
    expect(inspect(recurrence)).toBe(`Recurrence(${text.replace('\n', ' ')})`);
  });

  test('lives in a Value, and revives from JSON', () => {
    expect(Value.from(recurrence).kind).toBe('recurrence');
    expectSame(List.of(recurrence).get(0).as(Recurrence));
    const read = parseJson(stringifyJson([recurrence, text.toLowerCase()]), {
      revive: [Recurrence],
    }).unwrap();
    expectSame(read.get(0).as(Recurrence));
    expect(read.get(1).kind).toBe('string');
  });

  test('is read and written by a shape', () => {
    const Job = shape({ when: Recurrence });
    expectSame(Job.assert({ when: recurrence }).when);
    expectSame(Job.parseJson(Job.stringify({ when: recurrence }), { zone: 'UTC' }).unwrap().when);
    expect(shape([Recurrence]).parse(recurrence).ok).toBe(false);
  });

  test('crosses threads', async () => {
    const [returned, next] = await pool.run((given) => [given, given.next('2024-06-01')], recurrence);
    expectSame(returned);
    expect(next).toEqual(recurrence.next('2024-06-01'));
  });
});

test("a shape gives its zone to text that has none, and reports a rule's mistake", () => {
  const Schedule = shape(Recurrence);
  const read = Schedule.parse('DTSTART:20240131T090000\nRRULE:FREQ=DAILY', { zone: 'Asia/Tokyo' }).unwrap();
  expect(String(read.next('2024-02-01'))).toBe('2024-02-01T09:00:00+09:00[Asia/Tokyo]');
  expect(Schedule.parse('DTSTART:20240131\nRRULE:FREQ=DAILY;BYMONTH=13').error.message).toMatch(
    /BYMONTH must be/,
  );
});
