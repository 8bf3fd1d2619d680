import { vectorPath, vectorTest } from '@dross/config/testing';
import { Recurrence } from '@dross/datetime/recurrence';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { Temporal } from 'temporal-polyfill';
import { DAY, HARD_ZONES, secondsBetween } from '../fixtures/samples.js';

const MINUTE = 60_000;
const withOffset = (moment) => String(moment).replace(/\[.*/, '').replace('Z', '+00:00');

vectorTest("the sequences of Debian's cron hold, forwards and in reverse", () => {
  const cases = JSON.parse(readFileSync(vectorPath('recurrence', 'cron-transitions.json'), 'utf8'));
  expect(cases).toHaveLength(200);
  // The generator steps by whole hours, and so passes over 02:00 after Lord Howe's clocks go back by half an hour. They
  // do show that time, as the file's own sequence for `0 * * * *` confirms.
  const passedOver = '2024-04-07T02:00:00+10:30';
  const onLordHowe = (text) =>
    cases.find(({ cron, zone }) => cron === text && zone === 'Australia/Lord_Howe').next;
  expect(onLordHowe('0 * * * *')).toContain(passedOver);
  if (!onLordHowe('0 */2 * * *').includes(passedOver)) onLordHowe('0 */2 * * *').splice(1, 0, passedOver);

  for (const { cron, zone, after, next } of cases) {
    const recurrence = Recurrence.from(cron, { zone });
    const forwards = [after, ...next.slice(0, -1)].map((moment) => withOffset(recurrence.next(moment)));
    const backwards = next.slice(1).map((moment) => withOffset(recurrence.previous(moment)));
    expect({ cron, zone, forwards, backwards }).toEqual({
      cron,
      zone,
      forwards: next,
      backwards: next.slice(0, -1),
    });
    expect(recurrence.previous(next[0]).epochMilliseconds).toBeLessThanOrEqual(Date.parse(after));
  }
});

test.each([
  ['30 2 * * *', '2024-03-31T00:00', '03-31T03:00:00+02:00 04-01T02:30:00+02:00'],
  ['0,30 2,3 * * *', '2024-03-31T00:00', '03-31T03:00:00+02:00 03-31T03:30:00+02:00'],
  ['*/30 30 2 * * *', '2024-03-31T00:00', '03-31T03:00:00+02:00 04-01T02:30:00+02:00'],
  ['*/30 2 * * *', '2024-03-31T00:00', '04-01T02:00:00+02:00'],
  ['30 2 * * *', '2024-10-27T00:00', '10-27T02:30:00+02:00 10-28T02:30:00+01:00'],
  ['30 2 * * *', '2024-10-27T02:10+01:00', '10-28T02:30:00+01:00'],
  ['@hourly', '2024-10-27T01:30', '10-27T02:00:00+02:00 10-27T02:00:00+01:00 10-27T03:00:00+01:00'],
  ['*/60 2 27 10 *', '2024-01-01T00:00', '10-27T02:00:00+02:00 10-27T02:00:00+01:00'],
])('%s in Berlin after %s', (text, after, moments) => {
  const recurrence = Recurrence.from(text, { zone: 'Europe/Berlin' });
  let moment = after;
  for (const expected of moments.split(' ')) {
    moment = recurrence.next(moment);
    expect(withOffset(moment)).toBe(`2024-${expected}`);
  }
});

test('a job whose every match is skipped never runs', () => {
  const recurrence = Recurrence.from('* 2 * 3 SUN#2', { zone: 'America/New_York' });
  expect(recurrence.next('2024-01-01')).toBeUndefined();
  expect(withOffset(recurrence.previous('2024-01-01'))).toBe('2006-03-12T02:59:00-05:00');
});

/** A field's text, and the test for its values. */
function field(min, max, likely = fc.integer({ min, max })) {
  return fc.oneof(
    fc.constant({ text: '*', has: () => true }),
    fc
      .integer({ min: 2, max })
      .map((step) => ({ text: `*/${step}`, has: (value) => (value - min) % step === 0 })),
    fc
      .array(likely, { minLength: 1, maxLength: 4 })
      .map((list) => ({ text: list.join(), has: (value) => list.includes(value) })),
    likely.map((last) => ({ text: `${min}-${last}`, has: (value) => value <= last })),
  );
}

/** Lives through each minute as a daemon would, which remembers the latest time that it has seen. */
function simulate([minute, hour, weekday], start, end, wallAt) {
  const matches = (wall) => {
    const date = new Date(wall);
    return minute.has(date.getUTCMinutes()) && hour.has(date.getUTCHours()) && weekday.has(date.getUTCDay());
  };
  const isFixed = minute.text[0] !== '*' && hour.text[0] !== '*';
  const runs = [];
  for (let moment = start, seen = wallAt(start - MINUTE); moment < end; moment += MINUTE) {
    let isDue = !isFixed && matches(wallAt(moment));
    for (; seen < wallAt(moment); seen += MINUTE) isDue ||= isFixed && matches(seen + MINUTE);
    if (isDue) runs.push(moment);
  }
  return runs;
}

const changes = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.tuple(fc.constantFrom(...HARD_ZONES), secondsBetween('1973-01-01', '2035-01-01')),
  },
  // One skipped a whole day, and the other repeated 23 hours.
  {
    weight: 1,
    arbitrary: fc.constantFrom(['Pacific/Apia', 1_324_000_000], ['Pacific/Kwajalein', -10_000_000]),
  },
);

test('near a change of the clocks, both directions agree with a search of every minute', () => {
  const fields = fc.tuple(field(0, 59), field(0, 23, fc.constantFrom(0, 1, 2, 3, 23)), field(0, 6));
  const probes = fc.array(
    fc.oneof(fc.integer({ min: -7200, max: 7200 }), fc.noBias(fc.integer({ min: -4e5, max: 4e5 }))),
    { minLength: 8 },
  );
  fc.assert(
    fc.property(changes, fields, probes, ([zone, seconds], fields, probes) => {
      const near = Temporal.Instant.fromEpochMilliseconds(seconds * 1000).toZonedDateTimeISO(zone);
      const change = near.getTimeZoneTransition('next') ?? near.getTimeZoneTransition('previous');
      const at = change.epochMilliseconds;
      const [before, after] = [change.subtract({ seconds: 1 }), change].map(
        (each) => each.offsetNanoseconds / 1e6,
      );
      fc.pre(before % MINUTE === 0);
      const [start, end] = [at - 5 * DAY, at + 5 * DAY];
      const runs = simulate(fields, start, end, (moment) => moment + (moment < at ? before : after));

      const [minute, hour, weekday] = fields.map(({ text }) => text);
      const recurrence = Recurrence.from(`${minute} ${hour} * * ${weekday}`, { zone });
      const within = ({ epochMilliseconds: moment }) =>
        moment >= start && moment < end ? moment : undefined;
      const nearest = runs.toSorted((a, b) => Math.abs(a - at) - Math.abs(b - at)).slice(0, 6);
      for (const probe of [at - 1000, at, at + 1, ...nearest, ...probes.map((each) => at + each * 1000)]) {
        expect([
          within(recurrence.next(new Date(probe))),
          within(recurrence.previous(new Date(probe))),
          recurrence.contains(new Date(probe)),
        ]).toEqual([
          runs.find((run) => run > probe),
          runs.findLast((run) => run < probe),
          runs.includes(probe),
        ]);
      }
    }),
    { numRuns: 150 },
  );
});
