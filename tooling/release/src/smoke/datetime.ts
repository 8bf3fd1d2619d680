import { DateTime, Interval, TimeSpan } from '@dross/datetime';
import { formatPattern } from '@dross/datetime/date-fns';
import { pgTypes } from '@dross/datetime/pg';
import { Recurrence } from '@dross/datetime/recurrence';
import { expectText } from './expect.js';

export function smoke(): void {
  const eve: DateTime = DateTime.from('2024-03-30T12:00:00.000000001', { zone: 'Europe/Berlin' });
  expectText(eve.addDays(1), '2024-03-31T12:00:00.000000001+02:00[Europe/Berlin]');
  expectText(eve.addDays(1).sub(eve).equals(TimeSpan.fromHours(23)), 'true');
  expectText(eve.addMonths(-1).toZone('America/New_York').format('%F %R %z'), '2024-02-29 06:00 -0500');
  expectText(DateTime.from('1883-01-01T00:00Z').toZone('America/New_York').offset, '-04:56:02');
  expectText(DateTime.MIN_VALUE.toString('G', 'en-US'), '1/1/0001 12:00:00 AM');
  expectText(DateTime.parse(eve.toString('D', 'de-DE'), { locale: 'de-DE' }).unwrap(), '2024-03-30');
  expectText(formatPattern(eve, 'EEEE d MMMM, HH:mm xxx'), 'Saturday 30 March, 12:00 +01:00');
  expectText(DateTime.parse('5/1/2008').ok, 'false');

  const start = DateTime.date(2024, 1, 31);
  const months = [...Interval.of(start, { months: 2 }).split({ months: 1 })];
  expectText(months, '2024-01-31/2024-02-29,2024-02-29/2024-03-31');
  expectText(start.until('2024-03-03').toLocaleString('en-US'), '1 month, 3 days');
  expectText(eve.startOf('week', { weekStart: 'en-US' }).plainDate, '2024-03-24');

  const billing: Recurrence = Recurrence.from({ freq: 'MONTHLY', byDay: ['-1FR'], count: 2 }, { start });
  expectText([...billing], '2024-02-23,2024-03-29');

  const INTERVAL = 1186;
  const types = pgTypes({ getTypeParser: () => String });
  expectText(types.getTypeParser(INTERVAL)('1 mon -3 days'), 'P1M-3D');
}
