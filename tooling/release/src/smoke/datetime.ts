import { DateTime, TimeSpan } from '@dross/datetime';
import { formatPattern } from '@dross/datetime/date-fns';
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
}
