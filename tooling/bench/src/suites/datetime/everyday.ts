import { DateTime } from '@dross/datetime';
import { LocalDate } from '@js-joda/core';
import { race, rowOf } from '../../race.js';
import { seededRandom } from '../../random.js';
import type { Suite } from '../../suite.js';

const COUNT = 10_000;
const START = Date.UTC(2015, 0, 1);
const DAY = 86_400_000;
const TEN_YEARS = 3653;

function addBusinessDays(start: LocalDate, count: number, holidays: ReadonlySet<number>): LocalDate {
  let day = start;
  for (let left = count; left > 0;) {
    day = day.plusDays(1);
    if (day.dayOfWeek().value() < 6 && !holidays.has(day.toEpochDay())) left--;
  }
  return day;
}

export const everyday: Suite = {
  async 'toLocaleString() without arguments'(workload) {
    const random = seededRandom('moments to show');
    const moments = Array.from({ length: COUNT }, () => START + random(TEN_YEARS * DAY));
    const values = moments.map((moment) => DateTime.fromEpochMilliseconds(moment, 'local'));
    const formatter = new Intl.DateTimeFormat(undefined, {
      ...{ year: 'numeric', month: 'numeric', day: 'numeric' },
      ...{ hour: 'numeric', minute: 'numeric', second: 'numeric' },
    });
    const times = await race(
      {
        dross: () => values.map((value) => value.toLocaleString()),
        'one reused Intl.DateTimeFormat': () => moments.map((moment) => formatter.format(moment)),
      },
      {
        operations: COUNT,
        normalize: (texts) => (texts as string[]).map((text) => text.replaceAll('\u202f', ' ')),
      },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 0.6, aim: 1 });
  },

  async 'addBusinessDays with the same 100 holidays'(workload) {
    const random = seededRandom('business days');
    const anyDay = (): string => new Date(START + random(TEN_YEARS) * DAY).toISOString().slice(0, 10);
    const holidays = Array.from({ length: 100 }, anyDay);
    const starts = Array.from({ length: COUNT }, anyDay);
    const counts = starts.map(() => 1 + random(30));
    const ours = starts.map((text) => DateTime.from(text));
    const theirs = starts.map((text) => LocalDate.parse(text));
    const daysOff = new Set(holidays.map((text) => LocalDate.parse(text).toEpochDay()));
    const times = await race(
      {
        dross: () => ours.map((day, index) => day.addBusinessDays(counts[index]!, { holidays })),
        'a loop on js-joda': () => theirs.map((day, index) => addBusinessDays(day, counts[index]!, daysOff)),
      },
      { operations: COUNT, normalize: (days) => (days as unknown[]).map(String) },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 3 });
  },
};
