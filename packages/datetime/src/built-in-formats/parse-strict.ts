// Each standard's grammar admits the text, and the readers that `parse` always uses then give its meaning.
import type { Settings } from '../moment/settings.js';
import { type ParsedFields, rollOver, unreadable } from '../parsed-fields/parsed-fields.js';
import { readEnglish } from './parse-english.js';
import { readIso } from './parse-iso.js';
import { plainRfc2822 } from './parse-rfc2822.js';

type Format = NonNullable<Settings['format']>;

/** The RFC's `full-date`, `date-time` and `full-time`. */
const RFC_3339 = /^(?:\d{4}-\d\d-\d\d|(?:\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))$/i;

/** ISO 8601 has its separators everywhere or nowhere, and no negative zero. */
function isoForm(dash: string, colon: string): string {
  const date = String.raw`\d{4}${dash}(?:\d\d${dash}\d\d|W\d\d${dash}\d|\d{3})`;
  const time = String.raw`\d\d(?:${colon}\d\d){0,2}(?:[.,]\d+)?`;
  const offset = String.raw`(?:Z|(?![-\u2212][0:]+(?:\[|$))[+\-\u2212]\d\d(?:${colon}\d\d){0,2})?`;
  return String.raw`(?:${date}(?:T${time})?|(?:T|(?=\d\d:))${time})${offset}`;
}

/** With the `[zone]` of RFC 9557, so that all that `format('iso8601')` writes reads back. */
const ISO_8601 = new RegExp(
  String.raw`^(?:(?:${isoForm('-', ':')}|${isoForm('', '')})(?:\[[\w+\-/:]+\])?|\d{4}-\d\d|\d{4}-?W\d\d)$`,
);

const EXPECTED = {
  rfc3339: 'RFC 3339 such as "2024-01-21T15:30:00Z", "2024-01-21" or "15:30:00+01:00"',
  iso8601: 'ISO 8601 such as "2024-01-21T15:30:00Z", "20240121T1530" or "2024-W03-7"',
  rfc2822: 'RFC 2822 such as "Sun, 21 Jan 2024 15:30:00 +0100"',
};

export function readStrict(text: string, format: Format, settings: Settings): ParsedFields {
  const parsed = readFormat(text, format, settings);
  if (parsed === undefined) throw unreadable(`expected ${EXPECTED[format]}, and nothing around it`);
  return format === 'iso8601' ? rollOver(parsed) : parsed;
}

function readFormat(text: string, format: Format, settings: Settings): ParsedFields | undefined {
  if (format !== 'rfc2822') {
    return (format === 'rfc3339' ? RFC_3339 : ISO_8601).test(text) ? readIso(text) : undefined;
  }
  const plain = plainRfc2822(text);
  return plain === undefined ? undefined : readEnglish(plain, undefined, settings, true);
}
