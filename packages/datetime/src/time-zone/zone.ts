import { describe, DrossError } from '@dross/core-types/protocol';
import { cached } from '../locale/cached.js';
import { nativeZoned } from './native.js';

/** A fixed offset in seconds east of UTC, an IANA name in its proper letter case, or {@link LOCAL}. */
export type Zone = number | string;

export const UTC = 0;
/** The host's zone, whichever that is at the time. */
export const LOCAL = 'local';

const OFFSET = /^([+\-−])(\d\d)(?:(:?)(\d\d)(?:\3(\d\d))?)?$/;
const AFTER_UTC = /^(?:UTC|GMT)\s*([+\-−])\s*(\d\d?)(:?\d\d|:\d\d:\d\d)?$/i;
const NAME = /^[a-z][\w+\-/]{1,63}$/i;
/** ICU also knows these, and takes `BST` for Bangladesh and `IST` for India, whatever the writer meant. */
const NOT_IANA = /^(?!CET|EET|MET|WET|EST|MST|HST|GMT|UCT)[A-Z]{2}T$|^SystemV\//i;
/** A name such as `Europe/Berlin`, which cannot be an alias of UTC. */
const PLACE = /^(?!Etc|SystemV)\w+\//i;
const CAPITALS = /^(US|GB|NZ|CHAT|ACT|LHI|NSW|PRC|RO[CK]|SU|IN|[A-Z]{2}T|[A-Z]ST\d[A-Z]DT)$/;
const WINDOWS_REMEDY = ". For one of Windows' names, use zoneFromWindowsId()";
const COMPOUNDS = ['BajaNorte', 'BajaSur', 'ComodRivadavia', 'DeNoronha', 'EasterIsland'];

/** The zone that `text` names. Throws `parse_error`. */
export function parseZone(text: string): Zone {
  return zoneOfTrimmed(text.trim());
}

const zoneOfTrimmed = cached(1024, (text): Zone => {
  if (PLACE.test(text) && nativeZoned(text, 0)?.timeZoneId === text) return text;
  if (/^(z|utc)$/i.test(text)) return UTC;
  if (text.toLowerCase() === LOCAL) return LOCAL;
  const [, sign, hours, rest = ''] = AFTER_UTC.exec(text) ?? [];
  return parseOffset(hours === undefined ? text : sign! + hours.padStart(2, '0') + rest) ?? parseName(text);
});

/** The seconds in `+09`, `-0330` or `+00:53:28`, or `undefined` for text of another shape. */
export function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (match === null) return undefined;
  const [hours, minutes, seconds] = [Number(match[2]), Number(match[4] ?? 0), Number(match[5] ?? 0)];
  if (hours > 23 || minutes > 59 || seconds > 59) {
    throw new DrossError('parse_error', `An offset must be from -23:59 to +23:59, but got ${describe(text)}`);
  }
  const size = hours * 3600 + minutes * 60 + seconds;
  return match[1] === '+' ? size : 0 - size;
}

function parseName(text: string): Zone {
  const primary = NAME.test(text) && !NOT_IANA.test(text) ? primaryName(text) : '';
  if (primary === '') {
    throw new DrossError(
      'parse_error',
      `Unknown time zone ${describe(text)}. Use "Z", an offset such as "+05:30", or an IANA name such as ` +
        `"Europe/Berlin"; TimeZone.ids() lists them${/\stime\b/i.test(text) ? WINDOWS_REMEDY : ''}`,
    );
  }
  if (/^(Etc\/)?(UTC|GMT)$/.test(primary)) return UTC;
  // Intl answers "Asia/Calcutta" for "Asia/Kolkata". The name that was asked for is kept.
  return primary.toLowerCase() === text.toLowerCase() ? primary : text.replace(/[a-z\d]+/gi, capitalize);
}

function capitalize(word: string): string {
  const upper = word.toUpperCase();
  if (CAPITALS.test(upper)) return upper;
  return COMPOUNDS.find((name) => name.toUpperCase() === upper) ?? upper[0]! + word.slice(1).toLowerCase();
}

/** The one name that `Intl` has for a zone and all its aliases, or nothing if it has none. */
export const primaryName = cached(1024, (timeZone) => {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return '';
  }
});

export function isNamed(zone: Zone | undefined): zone is string {
  return typeof zone === 'string' && zone !== LOCAL;
}

/** The IANA name of the host's zone, if it has one: `TZ=JST-9` does not. */
export function hostZoneName(): string | undefined {
  const name = new Intl.DateTimeFormat().resolvedOptions().timeZone as string | undefined;
  return name !== undefined && primaryName(name) !== '' ? name : undefined;
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** `+09:00`, with seconds if there are any. */
export function formatOffset(offset: number, separator = ':'): string {
  const size = Math.abs(offset);
  const hours = (offset < 0 ? '-' : '+') + twoDigits((size / 3600) | 0);
  const text = hours + separator + twoDigits(((size / 60) | 0) % 60);
  return size % 60 === 0 ? text : text + separator + twoDigits(size % 60);
}

/** The text that `parseZone` reads back. */
export function formatZone(zone: Zone): string {
  if (typeof zone === 'string') return zone;
  return zone === UTC ? 'Z' : formatOffset(zone);
}
