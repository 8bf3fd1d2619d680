import { DateTime } from '@dross/datetime';
import { de } from 'date-fns/locale/de';
import { parse } from 'date-fns/parse';
import { race, rowOf } from '../../race.js';
import { seededRandom } from '../../random.js';
import type { Suite } from '../../suite.js';

const COUNT = 5_000;
const START = Date.UTC(2017, 0, 1);
const EIGHT_YEARS = Date.UTC(2025, 0, 1) - START;
const REFERENCE = new Date(START);

function textsBy(write: (date: Date) => string): string[] {
  const random = seededRandom('texts to parse');
  const texts = Array.from({ length: COUNT }, () => write(new Date(START + random(EIGHT_YEARS))));
  // Text that a program parses comes from a file or a socket, not from joining strings.
  return JSON.parse(JSON.stringify(texts)) as string[];
}

export const parsing: Suite = {
  async 'Parse ISO text with Z and milliseconds'(workload) {
    const texts = textsBy((date) => date.toISOString());
    const times = await race(
      {
        dross: () => texts.map((text) => DateTime.parse(text).unwrap().epochMilliseconds),
        'new Date': () => texts.map((text) => new Date(text).getTime()),
      },
      { operations: COUNT },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 3 });
  },

  async 'parseExact of dd.MM.yyyy HH:mm:ss'(workload) {
    const pattern = 'dd.MM.yyyy HH:mm:ss';
    const texts = textsBy((date) => DateTime.from(date).toString(pattern));
    const times = await race(
      {
        dross: () => texts.map((text) => DateTime.parseExact(text, pattern).unwrap().day),
        'date-fns': () => texts.map((text) => parse(text, pattern, REFERENCE).getDate()),
      },
      { operations: COUNT, rounds: 7 },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 5, aim: 10 });
  },

  async 'parse of a long German date, with a locale'(workload) {
    const texts = textsBy((date) => DateTime.from(date).toString('d. MMMM yyyy', 'de-DE'));
    const times = await race(
      {
        dross: () => texts.map((text) => DateTime.parse(text, { locale: 'de-DE' }).unwrap().day),
        'date-fns': () =>
          texts.map((text) => parse(text, 'd. MMMM yyyy', REFERENCE, { locale: de }).getDate()),
      },
      { operations: COUNT, rounds: 7 },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 2, aim: 5 });
  },
};
