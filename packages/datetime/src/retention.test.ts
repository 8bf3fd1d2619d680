import { expect, test } from '@jest/globals';
import { runOnHost } from './fixtures/programs.js';

const PROGRAM = `
import { Interval, Period, zoneFromWindowsId } from '@dross/datetime';
import { parsePattern } from '@dross/datetime/date-fns';
import { Recurrence } from '@dross/datetime/recurrence';

// Each letter case is another key of a cache.
const cased = (text, n) => text.replace(/[a-z]/g, (letter, at) => ((n >> at % 8) & 1 ? letter.toUpperCase() : letter));
const thrown = (action, text) => { try { action(text); } catch (error) { return error; } };
const readers = {
  zone: [(n) => cased('america/argentina/buenos_aires', n), TimeZone.parse],
  'zone in a date': [(n) => '2024-01-01T10:00:00[' + cased('america/los_angeles', n) + ']', DateTime.parse],
  locale: [(n) => 'en-US-x-private' + n % 10, (locale) => DateTime.EPOCH.toRelative({ locale })],
  pattern: [(n) => '%Y and a long literal ' + n, (pattern) => DateTime.EPOCH.format(pattern).length],
  'bad zone': [(n) => 'Nowhere/Of_The_Kind' + n, TimeZone.parse],
  'bad Windows zone': [() => 'Nowhere Standard Time', zoneFromWindowsId],
  'bad date': [() => 'monandonandonandon, 1 Jan 2024', DateTime.parse],
  'thrown date': [() => '2024-13-01T10:00:00Z', (text) => thrown(DateTime.from, text)],
  'bad exact date': [() => 'not a date of any kind', (text) => DateTime.parseExact(text, 'yyyy')],
  'bad strptime date': [() => 'not a date of any kind', (text) => DateTime.strptime(text, '%Y')],
  'bad date-fns date': [() => 'not a date of any kind', (text) => parsePattern(text, 'yyyy')],
  'bad period': [() => '1 year 2.5 months', Period.parse],
  'bad interval': [() => '2024-01-01T10:00:00Z/2024-13-01T10:00:00', Interval.parse],
  rule: [() => 'DTSTART;TZID=America/Los_Angeles:20240101T090000 RRULE:FREQ=DAILY', Recurrence.parse],
  'bad rule': [() => 'DTSTART:20240101T090000 RRULE:FREQ=EVERY_NOW_AND_THEN', Recurrence.parse],
  'long date': [() => 'x'.repeat(100_000), DateTime.parse],
};
const used = () => (gc(), process.memoryUsage().heapUsed);
const kept = [];
for (const [name, [textOf, read]] of Object.entries(readers)) {
  read(textOf(0));
  const before = used();
  for (let n = 1; n <= 40; n++) kept.push(read((textOf(n) + ' '.repeat(100_000)).slice(0, -100_000)));
  console.log(name + ': ' + (used() - before < 600_000 ? 'freed' : 'kept'));
}
console.log(kept.length);
`;

test('neither a value, a cache nor an error keeps the text that its input was cut from', () => {
  const lines = runOnHost({ NODE_OPTIONS: '--expose-gc' }, PROGRAM);
  expect(lines.filter((line) => !line.endsWith('freed'))).toEqual(['640']);
});
