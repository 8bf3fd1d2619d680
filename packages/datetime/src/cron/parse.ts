import { describe, DrossError, unshare } from '@dross/core-types/protocol';
import { namedZone, type Schedule } from '../schedule/schedule.js';
import { formatZone, parseZone, UTC, type Zone } from '../time-zone/zone.js';
import { canOccur, readDays } from './days.js';
import { HOUR, MINUTE, readTerms, SECOND } from './fields.js';
import { seekFixedTime, seekShownTime } from './moments.js';
import type { Pattern } from './pattern.js';

type Fields = [second: string, minute: string, hour: string, day: string, month: string, weekday: string];

const NICKNAMES: Readonly<Record<string, string>> = {
  '@yearly': '0 0 1 1 *',
  '@annually': '0 0 1 1 *',
  '@monthly': '0 0 1 * *',
  '@weekly': '0 0 * * 0',
  '@daily': '0 0 * * *',
  '@midnight': '0 0 * * *',
  '@hourly': '0 * * * *',
};
const ZONE_PREFIX = /^(?:CRON_)?TZ=(\S*)\s*/i;

/** A zone in the text wins over `fallback`. Throws `parse_error`. */
export function parseCron(text: string, fallback: Zone | undefined): Schedule {
  const [prefix = '', zoneName] = ZONE_PREFIX.exec(text) ?? [];
  const written = text.slice(prefix.length).replace(/\s+/g, ' ');
  const expression = written.startsWith('@') ? written.toLowerCase() : written.toUpperCase();
  const fields = fieldsOf(expression, written);
  const pattern = patternOf(fields);

  const zone = zoneName === undefined ? fallback : namedZone(parseZone(zoneName));
  if (zone === undefined) {
    throw new DrossError(
      'parse_error',
      `Cron needs a time zone, but ${describe(text)} has none. Pass the option zone, such as 'Europe/Berlin', ` +
        "'UTC' or 'local', or start the text with CRON_TZ=Europe/Berlin",
    );
  }
  const [, minute, hour] = fields;
  const seek = minute.startsWith('*') || hour.startsWith('*') ? seekShownTime : seekFixedTime;
  return {
    text: unshare(`CRON_TZ=${zone === UTC ? 'UTC' : formatZone(zone)} ${expression}`),
    zone,
    precision: 'datetime',
    hasStart: false,
    next: (after) => seek(pattern, zone, after + 1, 1),
    previous: (before) => seek(pattern, zone, before - 1, -1),
  };
}

function fieldsOf(expression: string, written: string): Fields {
  const isNickname = expression.startsWith('@');
  const fields = (isNickname ? (NICKNAMES[expression] ?? '') : expression).split(' ');
  if (fields.length === 5) fields.unshift('0');
  if (fields.length === 6) return fields as Fields;
  const rule = isNickname
    ? `A cron nickname must be one of ${Object.keys(NICKNAMES).join(', ')}`
    : 'Cron has five fields (minute, hour, day of month, month, day of week), or six with the second first';
  throw new DrossError('parse_error', `${rule}, but got ${describe(written)}`);
}

function patternOf([second, minute, hour, day, month, weekday]: Fields): Pattern {
  const pattern = {
    seconds: readTerms(SECOND, second.split(',')),
    minutes: readTerms(MINUTE, minute.split(',')),
    hours: readTerms(HOUR, hour.split(',')),
    daysOf: readDays(day, month, weekday),
  };
  if (canOccur(pattern.daysOf)) return pattern;
  throw new DrossError(
    'parse_error',
    `Cron's day of month ${describe(day)} never occurs with the month ${describe(month)} ` +
      `and the day of week ${describe(weekday)}`,
  );
}
