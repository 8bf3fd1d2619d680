// What a zone's abbreviation means, for every reader.
import { SECONDS_PER_DAY } from '../calendar/civil.js';
import type { Settings } from '../moment/settings.js';
import { abbreviationsAt } from '../time-zone/names.js';
import { momentsOf, offsetAt } from '../time-zone/offsets.js';
import { formatOffset, formatZone, UTC, type Zone } from '../time-zone/zone.js';
import { type ParsedFields, unreadable } from './parsed-fields.js';

const UNIVERSAL = ['Z', 'UT', 'UTC', 'GMT'];
/** Those of RFC 2822, in hours. */
const AMERICAN = new Map(
  Object.entries({ EDT: -4, EST: -5, CDT: -5, CST: -6, MDT: -6, MST: -7, PDT: -7, PST: -8 }),
);
/** January and July of 2024. `Intl` has no names for a zone before 1970, and a time alone has no season. */
const SEASONS = [1_705_320_000, 1_721_044_800];
const HALF_A_YEAR = 182 * SECONDS_PER_DAY;

/**
 * The fields of a time that was followed by `word`. With the option `zone` that must be UTC or the zone's own
 * abbreviation at that time. Without it, or with UTC, which is no place, it must be UTC or, if `allowsAmerican`,
 * one of RFC 2822. In a date of that standard (`isMail`) its names keep their meaning, unless the zone has another for them.
 */
export function withAbbreviation(
  parsed: ParsedFields,
  word: string,
  { zone, locale }: Settings,
  allowsAmerican: boolean,
  isMail = false,
): ParsedFields {
  const name = word.toUpperCase();
  const american = allowsAmerican && AMERICAN.has(name) ? AMERICAN.get(name)! * 3600 : undefined;
  const isUniversal = UNIVERSAL.includes(name);
  if (zone === undefined || zone === UTC || (isUniversal && name !== 'GMT')) {
    if (isUniversal || american !== undefined) return { ...parsed, offset: american ?? 'Z' };
    throw unreadable(
      `"${name}" after the time is not a zone with a single meaning. Write an offset such as +01:00, or pass ` +
        'the option zone with the zone that it stands for',
    );
  }
  const { days, hour, minute, second, precision } = parsed;
  const wall = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + Math.min(second, 59);
  const moments = precision === 'time' ? SEASONS : momentsShowing(zone, wall);
  const namesAt = (moment: number): string[] => abbreviationsAt(zone, moment, locale);
  const hasOtherMeaning = (moment: number): boolean =>
    offsetAt(zone, moment) !== american && namesAt(moment).includes(name);
  if (isMail && isUniversal) return { ...parsed, offset: 'Z' };
  if (isMail && american !== undefined && ![...moments, ...SEASONS].some(hasOtherMeaning))
    return { ...parsed, offset: american };
  const isMeant = (moment: number): boolean => {
    const [offset, names] = [offsetAt(zone, moment), namesAt(moment)];
    if (isUniversal && offset !== 0) return false;
    if (names.length > 0) return names.includes(name);
    const others = [moment - HALF_A_YEAR, moment + HALF_A_YEAR, ...SEASONS];
    return (
      offset === american ||
      others.some((other) => offsetAt(zone, other) === offset && namesAt(other).includes(name))
    );
  };
  const offsets = new Set(moments.filter(isMeant).map((moment) => offsetAt(zone, moment)));
  // Moscow called both passes of an hour MSK when it changed its standard time.
  if (offsets.size > 1) return { ...parsed, offset: undefined, zone };
  if (offsets.size === 1) return { ...parsed, offset: [...offsets][0], zone };
  if (isUniversal) return { ...parsed, offset: 'Z' };
  const facts = new Set(moments.map((moment) => namesAt(moment)[0] ?? formatOffset(offsetAt(zone, moment))));
  const fact = facts.size === 0 ? 'skips that time' : `is at ${[...facts].join(' or ')} then`;
  throw unreadable(
    `"${name}" contradicts the zone ${formatZone(zone)}, which ${fact}. Remove one of the two`,
  );
}

function momentsShowing(zone: Zone, wall: number): number[] {
  const { earlier, later, isSkipped } = momentsOf(zone, wall);
  return isSkipped ? [] : [...new Set([earlier, later])];
}
