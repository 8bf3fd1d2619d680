import { seed } from '@dross/config/testing';
import { DateTime, TimeZone } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { Temporal } from 'temporal-polyfill';
import { hasProgram, runOnHost } from '../fixtures/programs.js';
import { HARD_ZONES, sampleZones, secondsBetween } from '../fixtures/samples.js';

const END = Date.UTC(2038, 0, 1);
const ZONES = process.env.DROSS_TEST_ALL_ZONES ? TimeZone.ids() : [...HARD_ZONES, ...sampleZones(6)];
const hasZdump = hasProgram('zdump', 'zdump') && existsSync('/usr/share/zoneinfo/Europe/Berlin');

/** The moments in milliseconds at which a zone changes from 1970 to 2037, in the order of the search. */
function transitionsOf(id: string, method: 'nextTransition' | 'previousTransition'): number[] {
  const zone = TimeZone.from(id);
  const moments = [];
  let value = zone[method](DateTime.fromEpochMilliseconds(method === 'nextTransition' ? 0 : END));
  for (; value?.epochMilliseconds > 0 && value.epochMilliseconds < END; value = zone[method](value))
    moments.push(value.epochMilliseconds);
  return moments;
}

const found = new Map<string, number[]>();

function listOf(id: string): number[] {
  if (!found.has(id)) found.set(id, transitionsOf(id, 'nextTransition'));
  return found.get(id);
}

/** The offset in seconds as `Intl` names it, which is not how the package asks for it. */
function namedOffsets(timeZone: string): (moment: number) => number {
  const formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (moment) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(
      formatter.format(moment),
    );
    return (sign === '+' ? 1 : -1) * (hours * 3600 + minutes * 60 + Number(seconds)) + 0;
  };
}

function expectOffset(id: string, moment: number, offset: number): void {
  const value = DateTime.fromEpochMilliseconds(moment, id);
  const wall = new Date(moment + offset * 1000).toISOString().slice(0, 19);
  const readBack = DateTime.from(`${value}`).epochMilliseconds;
  expect(`${value.format('%FT%T')} ${value.offset.totalSeconds} ${readBack}`).toBe(
    `${wall} ${offset} ${moment}`,
  );
}

test.each(ZONES)('both sides of every transition in %s agree with Intl and Temporal', (id) => {
  const ours = listOf(id);
  expect(transitionsOf(id, 'previousTransition').toReversed()).toEqual(ours);
  const offsetAt = namedOffsets(id);
  for (const moment of ours) {
    expect(offsetAt(moment - 1)).not.toBe(offsetAt(moment));
    for (const side of [moment - 1, moment]) expectOffset(id, side, offsetAt(side));
  }
  // The polyfill steps over some short periods, so it may find fewer, but it must find no others.
  let theirs = Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(id);
  while ((theirs = theirs.getTimeZoneTransition('next')) && theirs.epochMilliseconds < END)
    expect(ours).toContain(theirs.epochMilliseconds);
});

(hasZdump ? test : test.skip)('every transition that zdump lists is found, with its two offsets', () => {
  let [checked, outdated] = [0, 0];
  for (const id of ZONES) {
    const listing = execFileSync('zdump', ['-v', '-c', '1970,2038', id], { encoding: 'utf8' });
    const sides = [...listing.matchAll(/ {2}(\w{3} .*?) UTC? = .* gmtoff=(-?\d+)/g)].map(
      ([, time, offset]) => ({
        moment: Date.parse(`${time} UTC`),
        offset: Number(offset),
      }),
    );
    const [ours, offsetAt] = [listOf(id), namedOffsets(id)];
    for (let index = 0; index < sides.length; index += 2) {
      const [before, after] = sides.slice(index, index + 2);
      // The system and Node each have their own release of the zone database.
      if ([before, after].some(({ moment, offset }) => offsetAt(moment) !== offset)) {
        outdated++;
        continue;
      }
      for (const { moment, offset } of [before, after]) expectOffset(id, moment, offset);
      expect(ours.includes(after.moment)).toBe(before.offset !== after.offset);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(Math.max(500, 4 * outdated));
});

test('moments of any zones, in any order, have the offsets of Intl', () => {
  const references = new Map([...ZONES, 'America/Noronha', 'Asia/Gaza'].map((id) => [id, namedOffsets(id)]));
  const moments = fc.oneof(
    secondsBetween('0001-01-03', '9999-12-29'),
    secondsBetween('1830-01-01', '2100-01-01'),
    secondsBetween('2000-10-01', '2000-11-01'),
  );
  fc.assert(
    fc.property(fc.constantFrom(...references.keys()), moments, (id, seconds) => {
      expect(DateTime.fromEpochSeconds(seconds, id).offset.totalSeconds).toBe(
        references.get(id)(seconds * 1000),
      );
    }),
    { seed, numRuns: 1000 },
  );
});

test("the runtime's Temporal changes no name and no offset, and a polyfill is not asked", () => {
  const program = `for (const id of [...TimeZone.ids(), 'US/Eastern', 'Etc/Zulu', 'asia/kolkata'])
    console.log(String(DateTime.fromEpochSeconds(971_222_400, id)));`;
  const polyfill = 'globalThis.Temporal = { ZonedDateTime: class { offsetNanoseconds = 0 } };';
  expect(runOnHost({}, program)).toEqual(runOnHost({}, polyfill + program));
});

test('one week of summer time is not missed', () => {
  const zone = TimeZone.from('America/Noronha');
  const start = zone.nextTransition(DateTime.date(2000, 6, 1));
  expect([`${start}`, `${zone.nextTransition(start)}`]).toEqual([
    '2000-10-08T01:00:00-01:00[America/Noronha]',
    '2000-10-14T23:00:00-02:00[America/Noronha]',
  ]);
});

test('a search is strict to the nanosecond, and ends where the history does', () => {
  const [berlin, tokyo] = [TimeZone.from('Europe/Berlin'), TimeZone.from('Asia/Tokyo')];
  const change = DateTime.from('2024-03-31T03:00+02:00[Europe/Berlin]');
  expect(berlin.nextTransition(change.addNanoseconds(-1))).toEqual(change);
  expect(berlin.previousTransition(change.addNanoseconds(1))).toEqual(change);
  const first = berlin.nextTransition(DateTime.MIN_VALUE);
  expect(`${first}`).toBe('1893-04-01T00:06:32+01:00[Europe/Berlin]');
  expect(`${tokyo.previousTransition(DateTime.MAX_VALUE)}`).toBe('1951-09-09T00:00:00+09:00[Asia/Tokyo]');
  expect([
    berlin.previousTransition(first),
    berlin.nextTransition(DateTime.MAX_VALUE),
    tokyo.nextTransition(change),
    TimeZone.utc().nextTransition(change),
  ]).toEqual([undefined, undefined, undefined, undefined]);
});

test('the caches stay bounded, and right when they overflow', () => {
  const [wrong, megabytes] = runOnHost(
    { NODE_OPTIONS: '--expose-gc' },
    `const used = () => (gc(), gc(), (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20);
    const start = used();
    let wrong = 0;
    for (const hours of [1, 2, 3, 4, 5, 1]) {
      for (let year = 0; year < 7000; year++) {
        const value = DateTime.fromEpochMilliseconds(year * 384 * 86_400_000, 'Etc/GMT-' + hours);
        if (value.hour !== hours) wrong++;
        if (hours < 4) value.format('%Y ' + hours + year);
      }
    }
    console.log(wrong + '\\n' + (used() - start));`,
  );
  expect(Number(wrong)).toBe(0);
  expect(Number(megabytes)).toBeLessThan(10);
});
