import { Recurrence } from '@dross/datetime/recurrence';
import { Cron } from 'croner';
import { RRuleTemporal } from 'rrule-temporal';
import { race, rowOf, worstOf } from '../../race.js';
import { seededRandom } from '../../random.js';
import type { Goal, Row, Suite } from '../../suite.js';

const ZONE = 'America/New_York';
const START = Date.UTC(2022, 0, 1);
const THREE_YEARS = Date.UTC(2025, 0, 1) - START;

const RULES = [
  'FREQ=DAILY',
  'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,WE,FR',
  'FREQ=MONTHLY;BYMONTHDAY=-1',
  'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1',
  'FREQ=YEARLY;BYMONTH=11;BYDAY=4TH',
];
// None is due while the clocks change, where croner has other rules.
const CRONS = ['30 9 * * 1-5', '*/15 8-17 * * *', '0 9 L * *', '0 12 * * 1#2', '0 0 1 1 *'];

interface Contest {
  readonly goal: Goal;
  readonly operations: number;
  readonly peer: string;
  /** For one text, dross's value, and the peer's way to the next occurrence in milliseconds. */
  prepare(text: string): [ours: Recurrence, theirs: (after: Date) => number];
}

async function worstRow(workload: string, texts: readonly string[], contest: Contest): Promise<Row> {
  const { goal, operations, peer } = contest;
  const random = seededRandom('next occurrences');
  const moments = Array.from({ length: operations }, () => new Date(START + random(THREE_YEARS)));
  const cases: Record<string, Row> = {};
  for (const text of texts) {
    const [ours, theirs] = contest.prepare(text);
    const contenders = {
      dross: () => moments.map((after) => ours.next(after)!.epochMilliseconds),
      [peer]: () => moments.map(theirs),
    };
    cases[text] = rowOf(workload, await race(contenders, { operations, warmUps: 2 }), goal);
  }
  return worstOf(cases);
}

export const recurrence: Suite = {
  'Next occurrence of a rule in a zone': (workload) =>
    worstRow(workload, RULES, {
      goal: { kind: 'speed-up', reach: 3, aim: 10 },
      operations: 10_000,
      peer: 'rrule-temporal',
      prepare(rule) {
        const rruleString = `DTSTART;TZID=${ZONE}:20200106T090000\nRRULE:${rule}`;
        const theirs = new RRuleTemporal({ rruleString });
        return [Recurrence.from(rruleString), (after) => theirs.next(after)!.epochMilliseconds];
      },
    }),

  'Next occurrence of cron in a zone': (workload) =>
    worstRow(workload, CRONS, {
      goal: { kind: 'speed-up', reach: 10, aim: 50 },
      operations: 2000,
      peer: 'croner',
      prepare(text) {
        const theirs = new Cron(text, { timezone: ZONE });
        return [Recurrence.from(text, { zone: ZONE }), (after) => theirs.nextRun(after)!.getTime()];
      },
    }),
};
