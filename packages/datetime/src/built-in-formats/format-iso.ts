import { dateOf, secondOfDay } from '../calendar/civil.js';
import { cached } from '../locale/cached.js';
import { isFloating, type State } from '../moment/state.js';
import { formatOffset, formatZone, isNamed, UTC } from '../time-zone/zone.js';

const ZERO = 48;
const HYPHEN = 45;
const COLON = 58;
const LETTER_T = 84;

/** The text that is stored: RFC 9557, with whichever parts the value has. */
export function formatIso(state: State): string {
  const { zone, offset, precision } = state;
  const clock = formatWall(state);
  if (zone === undefined || isFloating(state)) return clock;
  if (!isNamed(zone)) return clock + (zone === UTC ? formatZone(zone) : formatOffset(offset));
  return clock + (precision === 'datetime' ? suffixesOf(zone)(offset) : `[${zone}]`);
}

/** A zone has few offsets, and joining the seven pieces costs as much as writing the clock. */
const suffixesOf = cached(1024, (zone: string) => {
  const suffixes = new Map<number, string>();
  return (offset: number): string => {
    let suffix = suffixes.get(offset);
    if (suffix === undefined)
      suffixes.set(offset, (suffix = [formatOffset(offset), '[', zone, ']'].join('')));
    return suffix;
  };
});

/** The date, the time or both, without a zone. */
export function formatWall({ wall, nanosecond, precision }: State): string {
  const text = formatSeconds(wall);
  if (precision === 'date') return text.slice(0, 10);
  return (precision === 'time' ? text.slice(11) : text) + formatFraction(nanosecond);
}

const tens = (value: number): number => ZERO + ((value / 10) | 0);
const ones = (value: number): number => ZERO + (value % 10);

/** One flat string from character codes is several times faster than joining eleven pieces. */
function formatSeconds(wall: number): string {
  const { year, month, day } = dateOf(wall);
  const clock = secondOfDay(wall);
  const century = (year / 100) | 0;
  const hour = (clock / 3600) | 0;
  const minute = ((clock / 60) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), HYPHEN,
    tens(month), ones(month), HYPHEN,
    tens(day), ones(day), LETTER_T,
    tens(hour), ones(hour), COLON,
    tens(minute), ones(minute), COLON,
    tens(clock % 60), ones(clock),
  );
}

function formatFraction(nanosecond: number): string {
  if (nanosecond === 0) return '';
  // The leading 1 holds the zeros after the point in place.
  let digits = (1_000_000_000 + nanosecond) | 0;
  while (digits % 10 === 0) digits = (digits / 10) | 0;
  return `.${String(digits).slice(1)}`;
}
