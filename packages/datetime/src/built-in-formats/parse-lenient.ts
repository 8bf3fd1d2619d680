// All that `parse` reads without a format. Only text that the fast path has passed over comes here.
import { describe } from '@dross/core-types/protocol';
import { cultureOf } from '../format-patterns/culture.js';
import { withEnglishMonth } from '../format-patterns/month-names.js';
import { readWrittenForm } from '../format-patterns/read-written.js';
import type { Settings } from '../moment/settings.js';
import { checkWall } from '../moment/state.js';
import { type ParsedFields, fieldsAt, readZoneName, unreadable } from '../parsed-fields/parsed-fields.js';
import { parseOffset } from '../time-zone/zone.js';
import { plainEastAsian } from './parse-east-asian.js';
import { readEnglish } from './parse-english.js';
import { readIso } from './parse-iso.js';
import { plainRfc2822 } from './parse-rfc2822.js';

/** Fourteen digits are no Unix time of our age in any unit, whereas ten, twelve or thirteen may be. */
const COMPACT = /^(\d{8})[ _-]?(\d{6}(?:[.,]\d+)?) ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const ASP_NET = /^\\?\/Date\((-?\d+)([+-]\d{4})?\)\\?\/$/;
const ZONE_NAME = /(?:\s+([a-z]+(?:\/[a-z][\w+-]*){1,2})|\s*\[([\w+\-/]+)\])$/i;
/** As Go prints a time: a zone without an abbreviation has digits for one, and `m=` is its monotonic clock. */
const NAME_AFTER_OFFSET =
  /(?<=:\d\d(?:[.,]\d+)?\s*([+-]\d\d(?::?\d\d)?))\s+([A-Z]{1,4}T|UTC|MS[KD]|WIB|WITA|ChST|[+-]\d\d(?:\d\d)?)(?: m=[+-]\d+\.\d+)?$/;

const EXPECTED = 'expected ISO 8601 such as "2024-01-21T15:30:00Z", RFC 2822, or a date in English';
const EXPECTED_WITHOUT_LOCALE = `${EXPECTED}. For other forms, pass the option locale or use parseExact`;

export function readLenient(untrimmed: string, settings: Settings): ParsedFields {
  const text = untrimmed.trim();
  if (text === '') throw unreadable('it is empty');
  const parsed = readIso(text) ?? readAspNet(text, settings) ?? readWithZoneName(text, settings);
  if (parsed !== undefined) return parsed;
  throw unreadable(trailingText(text) ?? expectation(text, settings.locale));
}

/** The milliseconds are Unix time, and an offset after them only says where that moment was seen. */
function readAspNet(text: string, settings: Settings): ParsedFields | undefined {
  const [, digits, offset] = ASP_NET.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const moment = checkWall(Math.floor(Number(digits) / 1000));
  const zone = offset === undefined ? settings.zone : parseOffset(offset);
  return fieldsAt(moment, (Number(digits) - moment * 1000) * 1e6 + 0, 'Z', zone);
}

function readWithZoneName(text: string, settings: Settings): ParsedFields | undefined {
  const match = ZONE_NAME.exec(text);
  if (match === null) return readWritten(text, settings);
  const rest = text.slice(0, match.index);
  const parsed = readIso(rest) ?? readWritten(rest, settings);
  if (parsed === undefined) return undefined;
  if (parsed.zone !== undefined) throw unreadable('it names two zones');
  return { ...parsed, zone: readZoneName(match[1] ?? match[2]!) };
}

function readWritten(text: string, settings: Settings): ParsedFields | undefined {
  const { locale } = settings;
  const own = locale === undefined ? undefined : readWrittenForm(text, locale, settings);
  if (own !== undefined) return own;
  const culture = locale === undefined ? undefined : cultureOf(locale);
  const mail = plainRfc2822(text);
  const plain = mail ?? plainEastAsian(text) ?? withoutOffsetName(text);
  // Two digits of a year do not tell which calendar they count by.
  const order = culture?.calendar === undefined || /\d{4}/.test(plain) ? culture?.order : undefined;
  return (
    readIso(plain.replace(COMPACT, '$1T$2$3')) ??
    readEnglish(culture ? withEnglishMonth(plain, culture) : plain, order, settings, mail !== undefined)
  );
}

/** An abbreviation after an offset adds nothing to it. Those with a single meaning must agree with it. */
function withoutOffsetName(text: string): string {
  const match = NAME_AFTER_OFFSET.exec(text);
  if (match === null) return text;
  const [offset, name] = [match[1]!, match[2]!];
  const named = /^(?:UTC?|GMT)$/.test(name) ? 0 : parseOffset(name);
  if (named === undefined || named === parseOffset(offset)) return text.slice(0, match.index);
  throw unreadable(`the offset ${offset} contradicts the ${name} after it`);
}

/** Names what spoils text that begins as ISO 8601. */
function trailingText(text: string): string | undefined {
  const start = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?/i.exec(
    text,
  )?.[0];
  return start && `unexpected ${describe(text.slice(start.length))} after ${describe(start)}`;
}

function expectation(text: string, locale: string | undefined): string {
  if (/^[@+-]?\d{9,}(?:\.\d+)?$/.test(text)) {
    return (
      `${EXPECTED}. A bare number does not say its unit. For Unix time, use ` +
      "DateTime.fromEpochMilliseconds(Number(text)), or DateTime.strptime(text, '%s') if it is in seconds"
    );
  }
  return locale === undefined
    ? EXPECTED_WITHOUT_LOCALE
    : `${EXPECTED} or ${locale}. For other forms, use parseExact`;
}
