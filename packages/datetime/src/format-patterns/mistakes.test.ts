import { DateTime } from '@dross/datetime';
import { formatPattern, parsePattern } from '@dross/datetime/date-fns';
import { expect, test } from '@jest/globals';
import { failureOf, shown } from '../fixtures/samples.js';

const value = DateTime.from('2021-07-19T15:04:05.678+02:00');

function expectMended(write, read, pattern, meant) {
  const failure = failureOf(() => write(pattern));
  expect(failure).toMatch(/^invalid_argument: /);
  expect(failure.split('. Write ')[1]).toBe(JSON.stringify(meant));
  expect(shown(read(write(meant), pattern))).toBe(failure);
}

const IN_BOTH = [
  ['mm/dd/yyyy', 'MM/dd/yyyy'],
  ['yyyy-mm-dd', 'yyyy-MM-dd'],
  ['yyyymmdd', 'yyyyMMdd'],
  ['d.m.yy', 'd.M.yy'],
  ['mm/yyyy', 'MM/yyyy'],
  ['dd-mmm-yy', 'dd-MMM-yy'],
  ['mmmm d, yyyy', 'MMMM d, yyyy'],
  ['yyyy年mm月dd日', 'yyyy年MM月dd日'],
  ["d 'de' mmmm 'de' yyyy", "d 'de' MMMM 'de' yyyy"],
  ['yyyy-mm-dd HH:mm:ss', 'yyyy-MM-dd HH:mm:ss'],
  ['HH:mm mm/dd/yyyy', 'HH:mm MM/dd/yyyy'],
  ["yyyy-mm-dd'T'HH:MM", "yyyy-MM-dd'T'HH:mm"],
  ['HH:MM', 'HH:mm'],
  ['MM:ss', 'mm:ss'],
  ['yyyyMMdd_HHMMss', 'yyyyMMdd_HHmmss'],
];

test.each([
  ...IN_BOTH,
  ['DD/MM/YYYY', 'dd/MM/yyyy'],
  ['MMM D, YYYY', 'MMM d, yyyy'],
  ['Y-m-d', 'yyyy-M-d'],
  ['HH:MM:SS', 'HH:mm:ss'],
  ['HH:mm:ss.SSS', 'HH:mm:ss.fff'],
  ['HH:mm:ss.sss', 'HH:mm:ss.fff'],
  ['HH:mm:ss.mmm', 'HH:mm:ss.fff'],
  ['HH:mm:ss.ms', 'HH:mm:ss.fff'],
  ['h:mm a', 'h:mm tt'],
  ['EEE, d MMM yyyy', 'ddd, d MMM yyyy'],
  ['yyyy-MM-dd HH:mm:ssXXX', 'yyyy-MM-dd HH:mm:sszzz'],
])('the .NET pattern %s is taken for %s', (pattern, meant) => {
  expectMended((source) => value.toString(source), DateTime.parseExact, pattern, meant);
});

test.each(IN_BOTH)('the date-fns pattern %s is taken for %s', (pattern, meant) => {
  expectMended((source) => formatPattern(value, source), parsePattern, pattern, meant);
});

test.each([
  ['%Y-%M-%d', '%Y-%m-%d'],
  ['%-d/%-M/%y', '%-d/%-m/%y'],
  ['%Y%M%d%H%m%S', '%Y%m%d%H%M%S'],
  ['%F %H:%m', '%F %H:%M'],
  ['%h:%m:%s', '%H:%M:%S'],
  ['%Y-%M-%D', '%Y-%m-%d'],
  ['%m/%D/%Y', '%m/%d/%Y'],
])('the strftime pattern %s is taken for %s', (pattern, meant) => {
  expectMended((source) => value.format(source), DateTime.strptime, pattern, meant);
});

test.each(['iso', 'ISO', 'rfc', 'isoDate', 'short', 'date'])('%s is not the name of a format', (name) => {
  expect(failureOf(() => value.format(name))).toMatch(/^invalid_argument: .*iso8601/);
  expect(failureOf(() => value.toString(name))).toMatch(/^invalid_argument: .*iso8601/);
});

test.each(['d/M/yy', 'h:mm a', 'MMM d', 'yyMMdd'])('format sends %s to toString', (pattern) => {
  expect(failureOf(() => value.format(pattern))).toMatch(/^invalid_argument: .*goes to toString/);
});

test.each([
  ['mm:ss', '04:05'],
  ['mm', '04'],
  ['mmss', '0405'],
  ['dd HH:mm', '19 15:04'],
  ['HH:mm dd', '15:04 19'],
  ['dd mm:ss', '19 04:05'],
  ['ddHHmm', '191504'],
  ["HH'h'mm, dd", '15h04, 19'],
  ["d'd' m'm'", '19d 4m'],
  ['HH MM/dd', '15 07/19'],
  ['HH-MM-dd', '15-07-19'],
  ['mm HH dd MM', '04 15 19 07'],
  ['yyyy:MM:dd hh:mm', '2021:07:19 03:04'],
  ['yyyy/MM/dd/HH/mm', '2021/07/19/15/04'],
  ['ss.mm.HH dd.MM.yyyy', '05.04.15 19.07.2021'],
  ["'yyyy-mm-dd' yyyy", 'yyyy-mm-dd 2021'],
])('the pattern %s stays', (pattern, text) => {
  expect([value.toString(pattern), formatPattern(value, pattern)]).toEqual([text, text]);
});

test.each([
  ['%M:%S', '04:05'],
  ['%M %H %d %m *', '04 15 19 07 *'],
  ['%M %H %d * *', '04 15 19 * *'],
  ['%d%H%MZ', '191504Z'],
  ['%Hh%M, %d', '15h04, 19'],
  ['%j/%Y/%M', '200/2021/04'],
  ['%H:%M-%D', '15:04-07/19/21'],
  ['%Y-%m %D', '2021-07 07/19/21'],
  ['%d %h %Y %M', '19 Jul 2021 04'],
  ['%H:%M %s', '15:04 1626699845'],
  ['app.log', 'app.log'],
  ['', ''],
])('the strftime pattern %j stays', (pattern, text) => {
  expect(value.format(pattern)).toBe(text);
});
