import { describe, DrossError } from '@dross/core-types/protocol';
import { attempt } from '../arguments/attempt.js';
// Through the main entry, because the table of these names would otherwise become one more file for it to load.
import { zoneFromWindowsId } from '../index.js';
import { namedZone } from '../schedule/schedule.js';
import { parseZone, type Zone } from '../time-zone/zone.js';
import { type Draft, parseDraft, partNamed } from './parts.js';
import { parseStamp, type Stamp } from './stamp.js';

/** What the lines say, before the start gives them their meaning. */
export interface Lines {
  readonly start: Stamp | undefined;
  readonly rules: readonly Draft[];
  readonly added: readonly Stamp[];
  readonly excluded: readonly Stamp[];
}

/** An indented line continues the one before, unless it is plainly a line of its own, as in a template literal. */
const FOLD = /(?:\r\n?|\n)[ \t](?![ \t]*(?:DTSTART|RRULE|RDATE|EXDATE)[:;])/gi;
const BREAK = /[\r\n]|[ \t](?=(?:DTSTART|RRULE|RDATE|EXDATE)[:;])/i;
/** The name, the parameters and the value. A colon in quotes belongs to a parameter. */
const LINE = /^([\w-]+)(;[^":]*(?:"[^"]*"[^":]*){0,20})?:(.*)$/s;
const TZID = /;TZID=(?:"([^"]*)"|([^;]*))/i;
/** Thunderbird and Evolution put a path of their own before the IANA name. */
const VENDOR = /^\/(?:[\w-]+\.[\w.-]+\/(?:Tzfile\/|\d\w*\/)?)?/;

/** Whether text is meant as a rule or as iCalendar lines. Cron has neither a colon nor such a part at its start. */
export function isICalendar(text: string): boolean {
  return /^[a-z][\w-]*[:;]|FREQ=/i.test(text) || startsWithPart(text);
}

export function parseLines(text: string): Lines {
  let start: Stamp | undefined;
  const [rules, added, excluded]: [Draft[], Stamp[], Stamp[]] = [[], [], []];
  for (const piece of text.replace(FOLD, '').split(BREAK)) {
    const line = piece.trim();
    if (line === '') continue;
    const [, key = '', parameters = '', value = ''] = LINE.exec(line) ?? [];
    const name = key.toUpperCase();
    if (name === 'RRULE') rules.push(parseDraft(value));
    else if (name === 'RDATE') addStamps(added, name, parameters, value);
    else if (name === 'EXDATE') addStamps(excluded, name, parameters, value);
    else if (name === 'DTSTART') {
      if (start !== undefined) throw new DrossError('parse_error', 'A recurrence has DTSTART twice');
      start = parseStamp(name, value.trim(), zoneIn(name, parameters));
    } else if (/^\w+\s*=/.test(line)) rules.push(parseDraft(line));
    else {
      throw new DrossError(
        'parse_error',
        `A line of a recurrence must be DTSTART, RRULE, RDATE or EXDATE with a colon and a value, but got ${describe(line)}`,
      );
    }
  }
  return { start, rules, added, excluded };
}

function startsWithPart(text: string): boolean {
  return partNamed(/^(\w+)\s*=/.exec(text)?.[1] ?? '') !== undefined;
}

function addStamps(stamps: Stamp[], name: string, parameters: string, value: string): void {
  const zone = zoneIn(name, parameters);
  for (const item of value.split(',')) {
    // An RDATE may be a period, which occurs at its start.
    const text = (name === 'RDATE' ? item.split('/')[0]! : item).trim();
    if (text !== '') stamps.push(parseStamp(name, text, zone));
  }
}

function zoneIn(name: string, parameters: string): Zone | undefined {
  const match = TZID.exec(parameters);
  if (match === null) return undefined;
  const id = match[1] ?? match[2]!;
  const zone = attempt(
    () => zoneFromWindowsId(id).valueOr(undefined)?.zone ?? parseZone(id.replace(VENDOR, '')),
  );
  if (zone.ok) return namedZone(zone.value);
  throw new DrossError(
    'parse_error',
    `The TZID of ${name} must be an IANA name such as Europe/Berlin, or one of Windows' such as ` +
      `W. Europe Standard Time, but got ${describe(id)}`,
  );
}
