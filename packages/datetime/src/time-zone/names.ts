import { checkLocale, formatterFor } from '../support/intl.js';
import { isTemporarilyAhead, offsetAt } from './offsets.js';
import { formatOffset, hostZoneName, LOCAL, UTC, type Zone } from './zone.js';

type NameStyle = NonNullable<Intl.DateTimeFormatOptions['timeZoneName']>;

/** Each locale abbreviates only the zones that its readers know. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-CA', 'en-AU', 'en-IN', 'en-ZA', 'en-HK', 'ja', 'id'];

/** The name that `Intl` takes for a zone. Node 20 takes no offsets. */
export function intlName(zone: Zone): string | undefined {
  if (typeof zone === 'number') return zone === UTC ? 'UTC' : undefined;
  return zone === LOCAL ? hostZoneName() : zone;
}

export function zoneName(zone: Zone, moment: number, style: NameStyle, locale: string): string {
  checkLocale(locale);
  const timeZone = intlName(zone);
  if (timeZone === undefined) return gmtName(offsetAt(zone, moment), style.startsWith('long'));
  const parts = formatterFor(locale, { timeZone, timeZoneName: style }).formatToParts(moment * 1000);
  return parts.find(({ type }) => type === 'timeZoneName')!.value;
}

/** `GMT+09:00` or `GMT+9`. */
export function gmtName(offset: number, isLong: boolean): string {
  const text = formatOffset(offset);
  return `GMT${isLong ? text : text.replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
}

/** `CEST`, or as the IANA database writes a zone that has no letters: `+04`, `+0545`. */
export function abbreviation(zone: Zone, moment: number): string {
  for (const locale of ABBREVIATING_LOCALES) {
    const name = zoneName(zone, moment, 'short', locale);
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return formatOffset(offsetAt(zone, moment), '').replace(/00$/, '');
}

/** `Intl` tells of daylight saving only through a zone's name. Where it has no name, the offsets decide. */
export function isDaylightSaving(zone: Zone, moment: number): boolean {
  if (typeof zone === 'number') return false;
  const name = zoneName(zone, moment, 'long', 'en-US');
  return name.startsWith('GMT') ? isTemporarilyAhead(zone, moment) : /Daylight|Summer|Irish/.test(name);
}
