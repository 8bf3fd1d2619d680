import { DateTime, TimeZone } from '@dross/datetime';
import { formatInTimeZone } from 'date-fns-tz/formatInTimeZone';
import { parseISO } from 'date-fns/parseISO';
import dayjs from 'dayjs';
import { DateTime as Luxon } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { race, rowOf } from '../race.js';
import { seededRandom } from '../random.js';
import type { Suite } from '../suite.js';
import { everyday } from './datetime/everyday.js';
import { parsing } from './datetime/parsing.js';
import { recurrence } from './datetime/recurrence.js';
import { zones } from './datetime/zones.js';

const COUNT = 10_000;
const START = Date.UTC(2017, 0, 1);
const EIGHT_YEARS = Date.UTC(2025, 0, 1) - START;
const OFFSETS = ['-08:00', '-05:00', '-03:30', '+00:00', '+01:00', '+02:00', '+05:45', '+09:00', '+13:00'];
const NEW_YORK = 'America/New_York';

/** Timestamps with an offset, half of them with milliseconds. */
function isoTexts(): string[] {
  const random = seededRandom('iso texts');
  const texts = Array.from({ length: COUNT }, () => {
    const clock = new Date(START + random(EIGHT_YEARS)).toISOString().slice(0, random(2) === 0 ? 19 : 23);
    return clock + OFFSETS[random(OFFSETS.length)]!;
  });
  // Text that a program parses comes from a file or a socket, not from joining strings.
  return JSON.parse(JSON.stringify(texts)) as string[];
}

/** Whole seconds, for which every contender can write the same text. */
function instants(): number[] {
  const random = seededRandom('instants');
  return Array.from({ length: COUNT }, () => START + random(EIGHT_YEARS / 1000) * 1000);
}

const native = (globalThis as { Temporal?: typeof Temporal }).Temporal;
const { Instant } = native ?? Temporal;
const RIVAL = native === undefined ? 'temporal-polyfill' : 'native Temporal';

/** The same moments in New York, for dross and for the runtime's Temporal or else the polyfill. */
function zonedValues(): { ours: DateTime[]; theirs: Temporal.ZonedDateTime[] } {
  const moments = instants();
  return {
    ours: moments.map((moment) => DateTime.fromEpochMilliseconds(moment, NEW_YORK)),
    theirs: moments.map((moment) => Instant.fromEpochMilliseconds(moment).toZonedDateTimeISO(NEW_YORK)),
  };
}

const asTexts = (answer: unknown): string[] => (answer as unknown[]).flat().map(String);

export const suite: Suite = {
  ...parsing,
  ...everyday,
  ...zones,
  ...recurrence,

  async 'Parse ISO 8601 with offset'(workload) {
    const texts = isoTexts();
    const times = await race(
      {
        dross: () => texts.map((text) => DateTime.parse(text).unwrap().epochMilliseconds),
        dayjs: () => texts.map((text) => dayjs(text).valueOf()),
        'date-fns': () => texts.map((text) => parseISO(text).getTime()),
        [RIVAL]: () => texts.map((text) => Instant.from(text).epochMilliseconds),
        luxon: () => texts.map((text) => Luxon.fromISO(text, { setZone: true }).toMillis()),
      },
      { operations: COUNT },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 6, aim: 15 });
  },

  async 'Instant to New York time as ISO text, over 8 years'(workload) {
    const moments = instants();
    const zone = TimeZone.from(NEW_YORK);
    const times = await race(
      {
        dross: () => moments.map((moment) => DateTime.fromEpochMilliseconds(moment, zone).toString()),
        luxon: () =>
          moments.map((moment) =>
            Luxon.fromMillis(moment, { zone: NEW_YORK }).toISO({
              suppressMilliseconds: true,
              extendedZone: true,
            }),
          ),
        [RIVAL]: () =>
          moments.map((moment) =>
            Instant.fromEpochMilliseconds(moment).toZonedDateTimeISO(NEW_YORK).toString(),
          ),
        'date-fns-tz': () =>
          moments.map(
            (moment) => `${formatInTimeZone(moment, NEW_YORK, "yyyy-MM-dd'T'HH:mm:ssXXX")}[${NEW_YORK}]`,
          ),
      },
      { operations: COUNT, rounds: 7 },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 8, aim: 20 });
  },

  async "addMonths and startOf('day') in a zone"(workload) {
    const { ours, theirs } = zonedValues();
    const times = await race(
      {
        dross: () => ours.map((value) => value.addMonths(1).startOf('day')),
        [RIVAL]: () => theirs.map((value) => value.add({ months: 1 }).startOfDay()),
      },
      { operations: COUNT, rounds: 7, normalize: asTexts },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 2, aim: 5 });
  },

  async 'until and round in a zone'(workload) {
    const { ours, theirs } = zonedValues();
    const times = await race(
      {
        dross: () =>
          ours.map((value, index) => [
            value.until(ours.at(index - 1)!),
            value.round('minute', { increment: 15 }),
          ]),
        [RIVAL]: () =>
          theirs.map((value, index) => [
            value.until(theirs.at(index - 1)!, { largestUnit: 'year' }),
            value.round({ smallestUnit: 'minute', roundingIncrement: 15 }),
          ]),
      },
      { operations: COUNT, rounds: 7, normalize: asTexts },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 1.5, aim: 5 });
  },
};
