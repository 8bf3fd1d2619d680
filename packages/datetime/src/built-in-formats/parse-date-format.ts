// A shape's `dateFormat`: patterns of `parseExact`, and counts of time since an epoch.
import { attemptOn } from '../arguments/attempt.js';
import { SECONDS_PER_DAY } from '../calendar/civil.js';
import { cultureOf } from '../format-patterns/culture.js';
import { dotnetPattern } from '../format-patterns/dotnet.js';
import { parseDotnet } from '../format-patterns/parse.js';
import { fromEpochNanoseconds } from '../moment/counts.js';
import { splitNanoseconds } from '../moment/move.js';
import type { Settings } from '../moment/settings.js';
import { atWall, type State } from '../moment/state.js';
import { cannotRead, checkText } from '../parsed-fields/failure.js';
import { unreadable } from '../parsed-fields/parsed-fields.js';
import type { Zone } from '../time-zone/zone.js';

const COUNTS = new Map([
  ['unix', 'seconds since 1970, such as 1706688000'],
  ['unix-ms', 'milliseconds since 1970, such as 1706688000000'],
  ['excel', "Excel's number of a day, such as 45322"],
]);

const NUMBER = /^\s*([+-]?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?\s*$/i;
/** Excel's number for the 29 February that 1900 did not have. */
const FALSE_LEAP_DAY = 60;
const EXCEL_1970 = 25_569;

/** Reads by the first format that fits, and shows Unix time in `shownIn`. A bad pattern throws at once. */
export function dateFormatParser(
  formats: readonly string[],
  settings: Settings,
  shownIn: Zone,
): (text: string) => State {
  const patterns = formats.filter((format) => !COUNTS.has(format));
  for (const pattern of patterns) dotnetPattern(pattern, cultureOf(settings.locale));
  const parsers = formats.map((format) => (text: string): State => {
    if (!COUNTS.has(format)) return parseDotnet(text, format, settings);
    checkText(text);
    try {
      return parseCount(text, format, settings, shownIn);
    } catch (error) {
      throw cannotRead(text, error);
    }
  });
  return (text) => {
    // Patterns that are tried together make no error for each miss, and report the one that came furthest.
    if (patterns.length === formats.length || (patterns.length > 0 && !NUMBER.test(text)))
      return parseDotnet(text, patterns, settings);
    for (const parse of parsers.slice(0, -1)) {
      const result = attemptOn(text, parse);
      if (result.ok) return result.value;
    }
    return parsers.at(-1)!(text);
  };
}

function parseCount(text: string, format: string, settings: Settings, shownIn: Zone): State {
  const [, whole, fraction = '', exponent = 0] = NUMBER.exec(text) ?? [];
  if (whole === undefined) throw unreadable(`expected ${COUNTS.get(format)!}`);
  const scale = fraction.length - Number(exponent);
  const count = BigInt(whole + fraction + '0'.repeat(Math.max(-scale, 0)));
  const one = 10n ** BigInt(Math.max(scale, 0));
  if (format === 'excel') return fromExcel(count, one, settings.zone);
  return fromEpochNanoseconds((count * (format === 'unix' ? 1_000_000_000n : 1_000_000n)) / one, shownIn);
}

/** The serial number is `count / one` days. Below 1 it is a time of day. */
function fromExcel(count: bigint, one: bigint, zone: Zone | undefined): State {
  // Excel shows nothing finer than a millisecond, and the digits below that are the noise of a double.
  const [seconds, nanosecond] = splitNanoseconds(((count * 86_400_000n + one / 2n) / one) * 1_000_000n);
  const day = Math.floor(seconds / SECONDS_PER_DAY);
  if (count < 0n || day === FALSE_LEAP_DAY) throw unreadable('no real day has that number in Excel');
  if (count < one) return atWall(seconds % SECONDS_PER_DAY, nanosecond, zone, 'time');
  const wall = seconds - (EXCEL_1970 - Number(day < FALSE_LEAP_DAY)) * SECONDS_PER_DAY;
  return atWall(wall, nanosecond, zone, count % one === 0n ? 'date' : 'datetime');
}
