import { thrownBy } from '@dross/config/testing';
import { Recurrence } from '@dross/datetime/recurrence';
import { expect, test } from '@jest/globals';

const cron = (text, zone = 'UTC') => Recurrence.from(text, { zone });

/** The wall times of the first occurrences from 2024 on, which `previous` must give too. */
function first(text, count) {
  const recurrence = cron(text);
  const found = [recurrence.next('2023-12-31T23:59:59Z')];
  while (found.length < count) found.push(recurrence.next(found.at(-1)));
  expect(found.slice(1).map((each) => String(recurrence.previous(each)))).toEqual(
    found.slice(0, -1).map(String),
  );
  return found.map(String);
}

test.each([
  ['*/20 * * * *', '00:00:00 00:20:00 00:40:00 01:00:00'],
  ['5/25 * * * *', '00:05:00 00:30:00 00:55:00 01:05:00'],
  ['*/60 */24 * * *', '00:00:00 00:00:00'],
  ['10-30/15,59 07 * * *', '07:10:00 07:25:00 07:59:00 07:10:00'],
  ['0/40 1 2 * * *', '02:01:00 02:01:40 02:01:00'],
  ['@hourly', '00:00:00 01:00:00'],
])('%s runs at %s', (text, times) => {
  const expected = times.split(' ');
  expect(first(text, expected.length).map((each) => each.slice(11, 19))).toEqual(expected);
});

// 2024 starts on a Monday.
test.each([
  ['* * 0', '01-07 01-14'],
  ['* * 7', '01-07 01-14'],
  ['? * sat-Sun', '01-06 01-07 01-13'],
  ['* * 7-2', '01-01 01-02 01-07'],
  ['* * 0-0', '01-07 01-14'],
  ['* * */3', '01-03 01-06 01-07 01-10'],
  ['*/15 feb-MAR ?', '02-01 02-16 03-01 03-16 03-31'],
  ['31 * *', '01-31 03-31 05-31'],
  ['L * *', '01-31 02-29 03-31 04-30'],
  ['15,l * *', '01-15 01-31 02-15 02-29'],
  ['L-30 * *', '01-01 03-01 05-01'],
  ['LW 3-8 *', '03-29 04-30 05-31 06-28 07-31 08-30'],
  ['15W 5-9 *', '05-15 06-14 07-15 08-15 09-16'],
  ['1W 6,9 *', '06-03 09-02'],
  ['31W 3-5 *', '03-29 05-31'],
  ['* * 5L', '01-26 02-23 03-29'],
  ['* * 7L,mon#2', '01-08 01-28 02-12 02-25'],
  ['* * THU#5', '02-29 05-30'],
  ['13 * FRI', '01-05 01-12 01-13 01-19'],
  ['1-31 * FRI', '01-01 01-02'],
  ['30 2 MON', '02-05 02-12'],
  ['*/2 * FRI', '01-05 01-19 02-09'],
  ['1-7 * */7', '01-07 02-04'],
  ['*/100,1-7 * TUE', '01-02 02-06'],
])('the date fields %s give %s', (text, days) => {
  const expected = days.split(' ').map((day) => `2024-${day}`);
  expect(first(`0 0 ${text}`, expected.length).map((each) => each.slice(0, 10))).toEqual(expected);
});

test.each([
  ['@yearly', '2025-01-01'],
  ['@annually', '2025-01-01'],
  ['@monthly', '2024-02-01'],
  ['@weekly', '2024-01-07'],
  ['@DAILY', '2024-01-02'],
  ['@midnight', '2024-01-02'],
  ['0 0 29 2 */7', '2032-02-29'],
])('%s is next due on %s', (text, day) => {
  expect(String(cron(text).next('2024-01-01T00:00Z'))).toBe(`${day}T00:00:00Z`);
});

test.each([
  ['60 * * * * *', /second field takes 0 to 59.*"60"/],
  ['60 * * * *', /minute field takes 0 to 59.*"60"/],
  ['1,,2 * * * *', /minute field.*""/],
  ['-1 * * * *', /minute field.*"-1"/],
  ['1e1 * * * *', /minute field.*"1E1"/],
  ['*/0 * * * *', /minute field takes a step from 1 to 60/],
  ['*/90 * * * *', /minute field takes a step from 1 to 60/],
  ['0 24 * * *', /hour field takes 0 to 23/],
  ['0 22-2 * * *', /hour field.*Write 22-23,0-2/],
  ['0 0 0 * *', /day of month field takes 1 to 31/],
  ['0 0 32W * *', /day of month field.*"32W"/],
  ['0 0 * 13 *', /month field takes 1 to 12 and JAN to DEC/],
  ['0 0 * MON *', /month field.*"MON"/],
  ['0 12 * * ? *', /month field.*"\?"/],
  ['0 0 * * 8', /day of week field takes 0 to 7, SUN to SAT/],
  ['0 0 * * L', /day of week field.*"L"/],
  ['0 0 * * 1#6', /day of week field.*"1#6"/],
  ['0 0 * * FRI-MON', /day of week field.*Write 5-7,0-1/],
  ['0 0 30 2 *', /day of month "30" never occurs with the month "2"/],
  ['0 0 31 4,6 ?', /never occurs/],
  ['0 0 */31 * 1#2', /never occurs/],
  ['* * * *', /five fields/],
  ['0 0 0 * * * 2024', /five fields/],
  ['CRON_TZ=UTC', /five fields/],
  ['@reboot', /one of @yearly.*"@reboot"/],
  ['CRON_TZ=Mars/Olympus @daily', /Unknown time zone/],
])('%s is refused', (text, message) => {
  const { error } = Recurrence.parse(text, { zone: 'UTC' });
  expect(error).toMatchObject({ code: 'parse_error', message: expect.stringMatching(message) });
});

test("the host's zone counts only when it is asked for", () => {
  expect(thrownBy(() => Recurrence.from('@daily')).message).toMatch(/needs a time zone/);
  const host = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  expect(String(cron('@daily', 'local'))).toBe(`CRON_TZ=${host} @daily`);
  expect(String(cron('CRON_TZ=local @daily'))).toBe(`CRON_TZ=${host} @daily`);
});

test.each([
  [' 30\t2  * * mon-fri\n', 'europe/berlin', 'CRON_TZ=Europe/Berlin 30 2 * * MON-FRI'],
  ['CRON_TZ=Asia/Tokyo\r\n@Daily', 'UTC', 'CRON_TZ=Asia/Tokyo @daily'],
  ['TZ=Z 1 2 3 * * ?', 'Asia/Tokyo', 'CRON_TZ=UTC 1 2 3 * * ?'],
  ['0 9 L * *', '+05:30', 'CRON_TZ=+05:30 0 9 L * *'],
])('%j in %s is stored as %s', (text, zone, stored) => {
  const recurrence = cron(text, zone);
  expect(recurrence.toJSON()).toBe(stored);
  expect(Recurrence.from(stored).next('2024-01-01T00:00Z')).toEqual(recurrence.next('2024-01-01T00:00Z'));
});

test.each(['0 12 * * *', '0 */12 * * *'])('%s ends with the years 1 and 9999', (text) => {
  const recurrence = cron(text, '+14:00');
  expect(String(recurrence.previous('9999-12-31T23:59:59-12:00'))).toBe('9999-12-31T12:00:00+14:00');
  expect(recurrence.next('9999-12-31T12:00+14:00')).toBeUndefined();
  expect(cron(text, '-12:00').previous('0001-01-01T00:00Z')).toBeUndefined();
  expect(cron(text, '-12:00').next('0001-01-01T00:00+14:00').year).toBe(1);
});
