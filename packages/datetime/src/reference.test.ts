// The examples on the reference pages of the C++ dross and xtd libraries.
import { Value } from '@dross/core-types';
import { DateTime, TimeSpan, TimeZone } from '@dross/datetime';
import { afterEach, describe, expect, jest, test } from '@jest/globals';

afterEach(() => jest.useRealTimers());

describe('dross', () => {
  const meeting = DateTime.of(2024, 1, 21, 15, 30, 0, TimeZone.offset(9));

  test('construction with zones', () => {
    const utcMeeting = DateTime.of(2024, 1, 21, 6, 30, 0, TimeZone.utc());
    expect(meeting.equals(utcMeeting)).toBe(true);
    expect([meeting.timeZone.isUtc, utcMeeting.timeZone.isUtc]).toEqual([false, true]);
    const local = DateTime.of(2024, 6, 15, 12, 30, 45, TimeZone.local());
    expect([local.hasTimeZone, local.toDate()]).toEqual([false, new Date(2024, 5, 15, 12, 30, 45)]);
  });

  test('a date alone and a time alone', () => {
    const [birthday, alarm] = [DateTime.date(1990, 12, 25), DateTime.time(7, 30, 0)];
    expect([`${birthday}`, birthday.precision]).toEqual(['1990-12-25', 'date']);
    expect([`${alarm}`, alarm.precision]).toEqual(['07:30:00', 'time']);
  });

  test.each([
    ['2024-01-21T15:30:00+09:00', 'zoned', 'datetime', true],
    ['2024-01-21T15:30:00Z', 'utc', 'datetime', true],
    ['2024-01-21T15:30:00', 'unspecified', 'datetime', false],
    ['2024-01-21', 'unspecified', 'date', false],
    ['15:30:00', 'unspecified', 'time', false],
  ])('construction from %s', (text, ...traits) => {
    const value = DateTime.from(text);
    expect([`${value}`, value.kind, value.precision, value.hasTimeZone]).toEqual([text, ...traits]);
  });

  test('the epoch and the local zone as defaults', () => {
    expect(`${DateTime.parse('nonsense').valueOr(DateTime.EPOCH)}`).toBe('1970-01-01T00:00:00Z');
    expect(TimeZone.parse('nonsense').valueOr(TimeZone.local()).isLocal).toBe(true);
  });

  test('arithmetic with durations, and time points', () => {
    const now = DateTime.now();
    expect(now.add(TimeSpan.fromHours(24)).epochMilliseconds - now.epochMilliseconds).toBe(86_400_000);
    expect(now.addHours(24 * 7).sub(now).totalDays).toBe(7);
    const age = now.sub(DateTime.date(1990, 12, 25));
    expect(age.totalMilliseconds).toBe(now.toDate().getTime() - new Date(1990, 11, 25).getTime());
    expect(`${meeting.sub({ minutes: 31 }).sub({ seconds: 1 })}`).toBe('2024-01-21T14:58:59+09:00');
    expect(`${DateTime.from(meeting.toDate())}`).toBe('2024-01-21T06:30:00Z');
  });

  test('formatting and components', () => {
    for (const text of [meeting.format(), meeting.format('iso8601'), meeting.toString(), `${meeting}`])
      expect(text).toBe('2024-01-21T15:30:00+09:00');
    expect(meeting.format('%Y-%m-%d %H:%M')).toBe('2024-01-21 15:30');
    const { year, month, day, hour, minute, second, timeZone } = meeting;
    expect([year, month, day, hour, minute, second]).toEqual([2024, 1, 21, 15, 30, 0]);
    expect(timeZone.format()).toBe('+09:00');
  });

  test('time zones', () => {
    const zones = [TimeZone.utc(), TimeZone.local(), TimeZone.offset(9), TimeZone.offset(-7, 0)];
    expect(zones.map((z) => [z.format(), `${z}`, z.isUtc, z.isLocal, z.hasOffset, z.offsetMinutes])).toEqual([
      ['Z', 'Z', true, false, true, 0],
      ['', 'local', false, true, false, undefined],
      ['+09:00', '+09:00', false, false, true, 540],
      ['-07:00', '-07:00', false, false, true, -420],
    ]);
    expect(['Z', '+09:00', '+05:30'].map((text) => TimeZone.from(text))).toEqual([
      TimeZone.utc(),
      TimeZone.offset(9),
      TimeZone.offset(5, 30),
    ]);
  });

  test('a datetime in a value', () => {
    const value = Value.from(meeting);
    expect(value.is(DateTime)).toBe(true);
    expect(value.as(DateTime).format('%Y-%m-%d %H:%M:%S')).toBe('2024-01-21 15:30:00');
  });
});

describe('xtd', () => {
  test('ticks', () => {
    expect(DateTime.fromTicks(31241376000000000n).toString('F')).toBe('Friday, 01 January 0100 00:00:00');
    const value = DateTime.of(2008, 5, 1, 8, 30, 52);
    const ticks = TimeSpan.fromSeconds(5).ticks;
    expect(value.addTicks(ticks).second).toBe(57);
  });

  test('constructors', () => {
    expect(DateTime.of(2008, 5, 1, 8, 30, 52).toString('G', 'en-US')).toBe('5/1/2008 8:30:52 AM');
    expect(DateTime.MIN_VALUE.toString('G', 'en-US')).toBe('1/1/0001 12:00:00 AM');
    expect(DateTime.fromTicks(0).equals(DateTime.MIN_VALUE)).toBe(true);
    expect(DateTime.MAX_VALUE.ticks).toBe(3155378975999999999n);
  });

  test('computed values', () => {
    const now = new Date(2021, 11, 30, 23, 18, 10, 5);
    jest.useFakeTimers({ now });
    expect([DateTime.now().kind, DateTime.now().hour, DateTime.now().toDate()]).toEqual(['local', 23, now]);
    expect(`${DateTime.utcNow()}`).toBe(now.toISOString());
    expect(`${DateTime.today()}`).toBe('2021-12-30');
  });

  test('parsing', () => {
    expect(`${DateTime.from('5/1/2008 8:30:52 AM', { locale: 'en-US' })}`).toBe('2008-05-01T08:30:52');
    const exact = DateTime.parseExact('20080501T08:30:52Z', 'yyyyMMddTHH:mm:ssZ');
    expect(`${exact.unwrap()}`).toBe('2008-05-01T08:30:52Z');
  });

  test('text in a culture', () => {
    const value = DateTime.of(2008, 3, 1, 7, 0, 0);
    expect(value.format('%a %b %-d %T %Y')).toBe('Sat Mar 1 07:00:00 2008');
    expect(value.format('%a %-d %b %T %Y', 'fr-FR')).toBe('sam. 1 mars 07:00:00 2008');
    expect(value.toString('G', 'fr-FR')).toBe('01/03/2008 07:00:00');
    expect(value.toString('F', 'en-US')).toBe('Saturday, March 1, 2008 7:00:00 AM');
    expect(value.toString('F', 'fr-FR')).toBe('samedi 1 mars 2008 07:00:00');
  });

  test.each([
    ['12/15/2013', 'en-US', '2013-12-15'],
    ['December 15, 2013', 'en-US', '2013-12-15'],
    ['15/12/2013', 'en-GB', '2013-12-15'],
    ['15 December 2013', 'en-GB', '2013-12-15'],
    ['20130103', 'en-GB', '2013-01-03'],
  ])('parsing %s in %s', (text, locale, iso) => {
    expect(`${DateTime.from(text, { locale })}`).toBe(iso);
  });

  test('every format of a culture parses', () => {
    const texts = DateTime.of(2013, 6, 1, 12, 32, 30).getDateTimeFormats('en-GB');
    expect(texts).toEqual(expect.arrayContaining(['01/06/2013', '12:32', '1 June', 'June 2013']));
    expect(texts.filter((text) => !DateTime.parse(text, { locale: 'en-GB' }).ok)).toEqual([]);
  });

  test('conversion takes daylight saving into account, and arithmetic without a zone does not', () => {
    for (const month of [1, 7]) {
      const utc = DateTime.of(2024, month, 15, 12).toUniversalTime();
      expect(utc.toDate()).toEqual(new Date(2024, month - 1, 15, 12));
      expect(utc.toLocalTime().hour).toBe(12);
    }
    expect(DateTime.of(2024, 4, 1).sub(DateTime.of(2024, 3, 1)).totalDays).toBe(31);
  });

  test('equality within a tolerance', () => {
    const start = DateTime.of(2021, 12, 30, 16, 18, 10, 'local');
    const isClose = (other) => start.isCloseTo(other, { seconds: 10 }, { hours: 2 });
    for (const base of [start, start.addHours(2)]) {
      const answers = [0, 20, -20, 5, -5].map((seconds) => isClose(base.addSeconds(seconds)));
      expect(answers).toEqual([true, false, false, true, true]);
    }
  });
});
