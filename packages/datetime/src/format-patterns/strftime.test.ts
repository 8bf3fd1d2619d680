import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { hasProgram } from '../fixtures/programs.js';
import { failureOf, shown, wallClocks } from '../fixtures/samples.js';

const { from } = DateTime;
const gnuTest = hasProgram('date', 'GNU coreutils') ? test : test.skip;

const NUMBERS = [...'CdegGHIjklmMqsSuUVwWyY'];
const NAMES = [...'aAbBhpP'];
const DIRECTIVES = [
  ...[...NUMBERS, ...NAMES, 'z', ':z', '::z'].flatMap((letter) =>
    ['', '-', '_', '0', '^'].map((flag) => flag + letter),
  ),
  ...[...NUMBERS, ...NAMES].flatMap((letter) => [`12${letter}`, `_5${letter}`]),
  ...'D F r R T x X t % N 3N 6N -N Ey Ex Od OH Oy'.split(' '),
].map((directive) => `%${directive}`);

gnuTest.each([
  ['Z', 'UTC0'],
  ['+05:45', 'XXX-5:45'],
  ['-00:44:30', 'XXX0:44:30'],
  ['-11:00', 'XXX11'],
])('every directive and flag agrees with GNU date at %s', (zone, TZ) => {
  const newYears = ['2021-01-03', '2023-01-01', '2024-12-30', '0100-01-01'].map((date) =>
    from(`${date}T00:00`),
  );
  const values = [...fc.sample(wallClocks, 60), ...newYears].map((value) => value.withZone(zone));
  const pattern = DIRECTIVES.join('|');
  const output = execFileSync('date', ['-f', '-', `+${pattern}|%c %EY %EC`], {
    input: values.map((value) => value.toUniversalTime()).join('\n'),
    env: { PATH: process.env.PATH, LC_ALL: 'C', TZ },
    encoding: 'utf8',
  });
  const lines = output.trimEnd().split('\n');
  expect(lines).toHaveLength(values.length);
  const labelled = (fields) => DIRECTIVES.map((directive, index) => `${directive} ${fields[index]}`);
  for (const [index, value] of values.entries()) {
    const theirs = lines[index].split('|');
    expect(labelled(value.format(pattern).split('|'))).toEqual(labelled(theirs));
    // The C library writes these, and does not pad the year.
    if (value.year >= 1000) expect(value.format('%c %EY %EC')).toBe(theirs.at(-1));
  }
});

test.each([
  ['Z', 'UTC'],
  ['Europe/Berlin', 'CEST'],
  ['America/New_York', 'EDT'],
  ['Asia/Tokyo', 'JST'],
  ['Asia/Kathmandu', '+0545'],
  ['-03:00', '-03'],
])('%%Z in %s is %s', (zone, text) => {
  expect(DateTime.of(2024, 7, 1, 0, 0, 0, zone).format('%Z')).toBe(text);
});

test('a locale gives the names and the standard forms', () => {
  expect(from('2024-03-01T15:30').format('%A %^B%n%x %X', 'de-DE')).toBe('Freitag MÄRZ\n1.3.2024 15:30:00');
});

test.each([
  ['%Y-%Q', /"%Q" is not a directive/],
  ['100%', /Write %% for a percent sign/],
  ['yyyy-MM-dd', /\.NET pattern goes to toString/],
  ['G', /\.NET pattern goes to toString/],
  ['RFC-3339', /named formats are iso8601, rfc3339 and rfc2822/],
])('the pattern %s is refused', (pattern, reason) => {
  const failure = failureOf(() => DateTime.EPOCH.format(pattern));
  expect(failure).toMatch(/^invalid_argument/);
  expect(failure).toMatch(reason);
  expect(shown(DateTime.strptime('2024', pattern))).toBe(failure);
});

test('strptime reads what format writes', () => {
  const patterns = fc.constantFrom(
    '%FT%T.%N%:z',
    '%Y%j%H%M%S%N%z',
    '%G-W%V-%u %r %N %::z',
    '%C%y %U %a %k:%M:%S %N %z',
    '%Y %W %w %l:%-M:%_S %P %N %Z',
    '%^A %e %B %Y %T %N %z',
    '%c %N %z',
    '%s.%N %z',
  );
  fc.assert(
    fc.property(wallClocks, fc.constantFrom('Z', '+05:45', '-11:00'), patterns, (wall, zone, pattern) => {
      const value = wall.withZone(zone);
      expect(shown(DateTime.strptime(value.format(pattern), pattern))).toBe(`${value}`);
    }),
    { numRuns: 400 },
  );
});

test.each([
  ['68-1-2', '%y-%m-%d', /^2068-01-02$/],
  ['69-1-2', '%y-%m-%d', /^1969-01-02$/],
  ['2024 3', '%Y %q', /^2024-07-01$/],
  ['-1', '%s', /^1969-12-31T23:59:59Z$/],
  ['2024-07-01 12:00 Europe/Berlin', '%F %R %Z', /^2024-07-01T12:00:00\+02:00\[Europe\/Berlin\]$/],
  ['2024-07-01 12:00 CEST +0200', '%F %R %Z %z', /^2024-07-01T12:00:00\+02:00$/],
  ['2024-07-01 12:00 IST', '%F %R %Z', /^parse_error: .*"IST".* single meaning/],
  ['24-01-02', '%Y-%m-%d', /^parse_error: .*the year in 4 digits/],
  ['2024-01-02 003', '%F %j', /^parse_error: .*the day is 2, but the other fields make it 3/],
])('strptime of %s by %s', (text, pattern, outcome) => {
  expect(shown(DateTime.strptime(text, pattern))).toMatch(outcome);
});

test.each(['3:04PM', '3:04 PM', '3:04\u202fPM', '3:04\t\r\n PM', '3:04\x85PM'])(
  'white space in a pattern matches that of %j',
  (text) => {
    for (const pattern of ['%I:%M %p', '%I:%M%t%p', '%I:%M\u202f%n%p'])
      expect(shown(DateTime.strptime(text, pattern))).toBe('15:04:00');
  },
);
