import { parseJson } from '@dross/core-types';
import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { anyValues, shown, wallClocks } from '../fixtures/samples.js';

test.each([
  ['\ufeff\t2024-03-01 \r\n', '2024-03-01'],
  [' Fri, 1 Mar 2024 10:00 GMT\r', '2024-03-01T10:00:00Z'],
  ['2024-3-1', '2024-03-01'],
  ['2024-03-1 9:05', '2024-03-01T09:05:00'],
  ['2024-3-1T10:00:00.5Z', '2024-03-01T10:00:00.5Z'],
  ['2024.03.01', '2024-03-01'],
  ['2024. 3. 1. 10:00', '2024-03-01T10:00:00'],
  ['2024年3月1日', '2024-03-01'],
  ['2024年3月', '2024-03-01'],
  ['２０２４年０３月０１日（金）　１０：３０', '2024-03-01T10:30:00'],
  ['2024年3月1日金曜日 午後0時5分', '2024-03-01T12:05:00'],
  ['2024年3月3日星期天 下午3:04:05 +08:00', '2024-03-03T15:04:05+08:00'],
  ['2024년 3월 1일 오전 12시 30분 5초', '2024-03-01T00:30:05'],
  ['2024:03:01 10:00:00', '2024-03-01T10:00:00'],
  ['2024:03:01 10:00:00.25+01:00', '2024-03-01T10:00:00.25+01:00'],
  ['20240301103000', '2024-03-01T10:30:00'],
  ['20240301103000.5Z', '2024-03-01T10:30:00.5Z'],
  ['20240301_103000 +0100', '2024-03-01T10:30:00+01:00'],
  ['2024-02-29T24:00:00', '2024-03-01T00:00:00'],
  ['2024-12-31T24:00:00.000Z', '2025-01-01T00:00:00Z'],
  ['2024-03-31 24:00+02:00[Europe/Berlin]', '2024-04-01T00:00:00+02:00[Europe/Berlin]'],
  ['2024-03-01 10:00:00 Europe/Berlin', '2024-03-01T10:00:00+01:00[Europe/Berlin]'],
  ['2024-10-27 02:30:00 +0100 Europe/Berlin', '2024-10-27T02:30:00+01:00[Europe/Berlin]'],
  ['2024-03-01T10:00Z [Etc/GMT+5]', '2024-03-01T05:00:00-05:00[Etc/GMT+5]'],
  ['Mar 1 2024 3pm America/Argentina/Salta', '2024-03-01T15:00:00-03:00[America/Argentina/Salta]'],
  ['2024-03-01 10:00:00.123456789 +0000 UTC', '2024-03-01T10:00:00.123456789Z'],
  ['2024-03-01 10:00:00 +0800 CST m=+0.000012345', '2024-03-01T10:00:00+08:00'],
  ['2024-03-01 10:00:00 +0545 +0545', '2024-03-01T10:00:00+05:45'],
  ['Fri, 01 Mar 2024 10:00:00 +0100 CET', '2024-03-01T10:00:00+01:00'],
  ['2024-03-01T10:00:00GMT+1', '2024-03-01T10:00:00+01:00'],
  ['2024-03-01T10:00:00 UTC-3:30', '2024-03-01T10:00:00-03:30'],
  ['/Date(1709287200000)/', '2024-03-01T10:00:00Z'],
  ['\\/Date(1709287200000-0500)\\/', '2024-03-01T05:00:00-05:00'],
  ['/Date(-1)/', '1969-12-31T23:59:59.999Z'],
  ['Fri , 1 Mar 124 10 (ten (or \\) so)) : 00 : 06 EST', '2024-03-01T10:00:06-05:00'],
  ['Fri,\r\n 1\r\n\tMar (March) 2024\r\n 10:00\r\n -0330 (a) (b)', '2024-03-01T10:00:00-03:30'],
  ['1 Mar 24 10:00 A', '2024-03-01T10:00:00Z'],
])('%j reads as %s', (text, iso) => {
  expect(shown(DateTime.parse(text))).toBe(iso);
});

test.each([
  [' \r\n', /it is empty/],
  ['2024-3/1', /expected ISO 8601/],
  ['24-3-1', /expected ISO 8601/],
  ['2024.13.01', /month must be/],
  ['2024年2月30日', /day must be/],
  ['2024年3月1日(土)', /weekday contradicts/],
  ['2024年3月1日 午前12時', /option locale/],
  ['0000:00:00 00:00:00', /must be from 1/],
  ['20240301106000', /minute must be/],
  ['2024-03-01T24:00:00.001', /only 24:00:00/],
  ['24:00', /hour must be/],
  ['9999-12-31T24:00', /^out_of_range/],
  ['2024-03-01 10:00 Mars/Olympus', /unknown time zone/],
  ['2024-03-01 10:00 +0200 Europe/Berlin', /contradicts Europe\/Berlin/],
  ['2024-03-01T10:00[Asia/Tokyo] Europe/Berlin', /two zones/],
  ['2024-03-01 10:00:00 +0100 UTC', /\+0100 contradicts the UTC/],
  ['2024-03-01 10:00:00 +0100 +02', /contradicts/],
  ['2024-03-01 10:00:00 +0100 PM', /unexpected/],
  [`/Date(${'9'.repeat(400)})/`, /^out_of_range/],
  ['1 Mar 2024 10:00 J', /single meaning/],
  ['1 Mar 2024 3:00 P', /single meaning/],
  ['1 Mar 2024 10:00 GMT (open', /expected ISO 8601/],
  ...['1709287200', '1709287200.5', '202403011030', '1709287200000', '1709287200000000'].map((text) => [
    text,
    /^parse_error.*fromEpochMilliseconds.*'%s'/,
  ]),
])('%j is refused', (text, reason) => {
  expect(shown(DateTime.parse(text))).toMatch(reason);
});

test('white space around stored text changes nothing', () => {
  const space = fc.constantFrom('', ' ', '\r', '\r\n', '\t', '\u00a0');
  fc.assert(
    fc.property(anyValues, space, space, (value, before, after) => {
      expect(DateTime.from(`${before}${value}${after}`)).toStrictEqual(DateTime.from(`${value}`));
    }),
  );
});

test('each form with the year first reads back in every year', () => {
  const patterns = ['%Y-%-m-%-d %-H:%M:%S', '%Y.%m.%d %T', '%Y:%m:%d %T', '%Y%m%d%H%M%S'];
  fc.assert(
    fc.property(wallClocks, (value) => {
      for (const pattern of [...patterns, '%Y年%-m月%-d日%-H時%-M分%-S秒']) {
        expect(DateTime.from(value.format(pattern))).toStrictEqual(value.startOf('second'));
      }
      const date = value.withZone('Z').toDate();
      expect(DateTime.from(`/Date(${date.getTime()})/`)).toStrictEqual(DateTime.from(date));
    }),
  );
});

test('JSON revives none of these forms', () => {
  const json = JSON.stringify(['2024-03-01T24:00:00Z', ' 2024-03-01', '2024-3-1', '20240301103000']);
  expect(JSON.stringify(parseJson(json, { revive: [DateTime] }).unwrap())).toBe(json);
});
