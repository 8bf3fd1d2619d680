import { DateTime, TimeZone } from '@dross/datetime';
import { Instant, ZoneId } from '@js-joda/core';
import '@js-joda/timezone';
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median, race, rowOf } from '../../race.js';
import { seededRandom } from '../../random.js';
import type { Suite } from '../../suite.js';

const COUNT = 100_000;
const START = Date.UTC(2014, 0, 1);
const TEN_YEARS = Date.UTC(2024, 0, 1) - START;

function zoneNames(): string[] {
  const known = new Set(ZoneId.getAvailableZoneIds());
  return Intl.supportedValuesOf('timeZone')
    .filter((name) => known.has(name))
    .slice(0, 400);
}

/** A zone is new only once in a process, so each round has its own. */
function firstUse(contender: string): { nanoseconds: number; hours: number[] } {
  const script = fileURLToPath(new URL('first-use.js', import.meta.url));
  const output = execFileSync(process.execPath, ['--expose-gc', script, contender, ...zoneNames()], {
    encoding: 'utf8',
  });
  return JSON.parse(output) as ReturnType<typeof firstUse>;
}

const againstNative: Suite = {
  'First use of a zone'(workload) {
    const rounds = Array.from({ length: 7 }, () => [firstUse('dross'), firstUse('Temporal')] as const);
    for (const [ours, theirs] of rounds) deepStrictEqual(ours.hours, theirs.hours);
    const times = {
      dross: median(rounds.map(([ours]) => ours.nanoseconds)),
      'native Temporal': median(rounds.map(([, theirs]) => theirs.nanoseconds)),
    };
    return Promise.resolve(rowOf(workload, times, { kind: 'speed-up', reach: 0.3, aim: 1 }));
  },
};

export const zones: Suite = {
  async 'Random moments of 10 years in 400 zones, warm'(workload) {
    const random = seededRandom('moments in zones');
    const names = zoneNames();
    const [ours, theirs] = [names.map((name) => TimeZone.from(name)), names.map((name) => ZoneId.of(name))];
    const cases = Array.from({ length: COUNT }, () => ({
      moment: START + random(TEN_YEARS / 1000) * 1000,
      zone: random(names.length),
    }))
      // js-joda and the runtime each have their own release of the zone database.
      .filter(({ moment, zone }) => {
        const offset = theirs[zone]!.rules().offset(Instant.ofEpochMilli(moment)).totalSeconds();
        return DateTime.fromEpochMilliseconds(moment, ours[zone]).offset.totalSeconds === offset;
      });
    ok(cases.length > 0.99 * COUNT, 'dross and js-joda disagree on too many offsets');
    const times = await race(
      {
        dross: () => cases.map(({ moment, zone }) => DateTime.fromEpochMilliseconds(moment, ours[zone]).hour),
        'js-joda': () =>
          cases.map(({ moment, zone }) => Instant.ofEpochMilli(moment).atZone(theirs[zone]!).hour()),
      },
      { operations: cases.length },
    );
    return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 3 });
  },

  ...('Temporal' in globalThis ? againstNative : {}),
};
