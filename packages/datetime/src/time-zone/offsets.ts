// Offsets come from the runtime and not from date-fns-tz, whose getTimezoneOffset reads an instant as a wall time
// and is wrong for hours around every transition. Moments and offsets are in seconds.
import { dayOf, dayOfWeek, secondOfDay, SECONDS_PER_DAY, WEEKDAY_NAMES } from '../calendar/civil.js';
import { cached } from '../locale/cached.js';
import { nativeZoned } from './native.js';
import { LOCAL, type Zone } from './zone.js';

/**
 * Offsets are sampled this far apart, so no offset may last for less. The shortest in the IANA database last
 * almost seven days, such as America/Noronha's summer time of October 2000.
 */
const STEP = 3 * SECONDS_PER_DAY;
/** 1840. No zone changes before it. */
const HISTORY_START = -4_102_444_800;
/** 2100. From here on a zone either changes every year or never. */
const HISTORY_END = 4_102_444_800;
const TWO_YEARS = 732 * SECONDS_PER_DAY;
/** A page has 128 steps, which is a little over a year. */
const PAGE_BITS = 7;
const PAGE_STEPS = 1 << PAGE_BITS;
/** Over all zones: twenty years of each, in under ten megabytes. The oldest page makes room for a new one. */
const MAX_PAGES = 8192;
/** No offset is this large. */
const UNKNOWN = 1e6;

/** A stretch of a zone's history, which is filled in as it is asked for. */
interface Page {
  /** The offset at the start of each step, and at the end of the last. */
  readonly offsets: Int32Array;
  /** The moment of the change, for the steps that start and end with different offsets. */
  transitions: Map<number, number> | undefined;
}
type History = Map<number, Page>;

const historyOf = cached(1024, (): History => new Map());
/** A ring of the pages that are kept, in the order in which they were added. */
const kept: [history: History, pageNumber: number][] = [];
let oldest = 0;
/** Work tends to stay in one zone, which saves looking it up. */
const latest = { zone: '', history: new Map<number, Page>() };

export function offsetAt(zone: Zone, moment: number): number {
  if (typeof zone === 'number') return zone;
  if (zone === LOCAL) return hostOffsetAt(moment);
  if (latest.zone !== zone) {
    latest.history = historyOf(zone);
    latest.zone = zone;
  }
  const step = Math.floor(Math.max(moment, HISTORY_START) / STEP) | 0;
  const page = latest.history.get(step >> PAGE_BITS) ?? addPage(latest.history, step >> PAGE_BITS);
  const { offsets } = page;
  const slot = step & (PAGE_STEPS - 1);
  if (offsets[slot] === UNKNOWN) offsets[slot] = readOffset(zone, step * STEP);
  if (offsets[slot + 1] === UNKNOWN) offsets[slot + 1] = readOffset(zone, (step + 1) * STEP);
  const isBefore = offsets[slot] === offsets[slot + 1] || moment < transitionIn(page, zone, step);
  return offsets[isBefore ? slot : slot + 1]!;
}

function addPage(history: History, pageNumber: number): Page {
  const dropped = kept[oldest];
  dropped?.[0].delete(dropped[1]);
  kept[oldest] = [history, pageNumber];
  oldest = (oldest + 1) % MAX_PAGES;
  const page = { offsets: new Int32Array(PAGE_STEPS + 1).fill(UNKNOWN), transitions: undefined };
  history.set(pageNumber, page);
  return page;
}

function transitionIn(page: Page, zone: string, step: number): number {
  let at = (page.transitions ??= new Map<number, number>()).get(step);
  if (at === undefined) {
    at = bisect((moment) => readOffset(zone, moment), step * STEP, (step + 1) * STEP);
    page.transitions.set(step, at);
  }
  return at;
}

function readOffset(zone: string, moment: number): number {
  const zoned = nativeZoned(zone, moment);
  return zoned === undefined ? intlOffsetAt(zone, moment) : zoned.offsetNanoseconds / 1e9;
}

// The weekday is all that is needed of the date, and it is the same in every era and calendar.
const clockOf = cached(
  512,
  (timeZone) =>
    new Intl.DateTimeFormat('en-US', {
      timeZone,
      hourCycle: 'h23',
      weekday: 'long',
      hour: 'numeric',
      minute: 'numeric',
      second: 'numeric',
    }),
);

function intlOffsetAt(zone: string, moment: number): number {
  const text = clockOf(zone).format(moment * 1000);
  const [hour, minute, second] = text.match(/\d+/g)!.map(Number) as [number, number, number];
  const weekday = WEEKDAY_NAMES.findIndex((name) => text.includes(name)) + 1;
  return offsetOfClock(moment, weekday, hour * 3600 + minute * 60 + second);
}

/** Date follows a change of the host's zone at once. Its getTimezoneOffset drops seconds, its fields do not. */
function hostOffsetAt(moment: number): number {
  const date = new Date(moment * 1000);
  return offsetOfClock(
    moment,
    date.getDay(),
    date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds(),
  );
}

function offsetOfClock(moment: number, weekday: number, clock: number): number {
  const daysAhead = ((weekday - dayOfWeek(dayOf(moment)) + 8) % 7) - 1;
  return (daysAhead * SECONDS_PER_DAY + clock - secondOfDay(moment)) | 0;
}

/** The first moment after `start`, and at most `end`, with another offset than `start`. There must be one. */
function bisect(read: (moment: number) => number, start: number, end: number): number {
  const before = read(start);
  while (end - start > 1) {
    const middle = Math.floor((start + end) / 2);
    if (read(middle) === before) start = middle;
    else end = middle;
  }
  return end;
}

function transitionBetween(zone: Zone, start: number, end: number): number {
  return bisect((moment) => offsetAt(zone, moment), start, end);
}

/** The first transition after `moment`. */
export function nextTransition(zone: Zone, moment: number): number | undefined {
  if (typeof zone === 'number') return undefined;
  const offset = offsetAt(zone, moment);
  const limit = Math.max(moment, HISTORY_END) + TWO_YEARS;
  for (let start = Math.max(moment, HISTORY_START); start < limit; start += STEP) {
    if (offsetAt(zone, start + STEP) !== offset) return transitionBetween(zone, start, start + STEP);
  }
  return undefined;
}

/** The last transition at or before `moment`. */
export function lastTransition(zone: Zone, moment: number): number | undefined {
  if (typeof zone === 'number') return undefined;
  const offset = offsetAt(zone, moment);
  for (let end = moment; end > HISTORY_START; end -= STEP) {
    if (moment - end > TWO_YEARS) end = Math.min(end, HISTORY_END);
    if (offsetAt(zone, end - STEP) !== offset) return transitionBetween(zone, end - STEP, end);
  }
  return undefined;
}

/** The moments that a wall time can mean. They differ if the clocks repeated it or skipped it. */
export interface Moments {
  readonly earlier: number;
  readonly later: number;
  readonly isSkipped: boolean;
}

export function momentsOf(zone: Zone, wall: number): Moments {
  const before = offsetAt(zone, wall - SECONDS_PER_DAY);
  const after = offsetAt(zone, wall + SECONDS_PER_DAY);
  const fitsBefore = before === after || offsetAt(zone, wall - before) === before;
  const fitsAfter = before !== after && offsetAt(zone, wall - after) === after;
  if (fitsBefore !== fitsAfter) {
    const moment = wall - (fitsBefore ? before : after);
    return { earlier: moment, later: moment, isSkipped: false };
  }
  return {
    earlier: wall - Math.max(before, after),
    later: wall - Math.min(before, after),
    isSkipped: !fitsBefore,
  };
}

/** The first moment at which the clocks show `wall` or later. */
export function firstMomentFrom(zone: Zone, wall: number): number {
  const { earlier, later, isSkipped } = momentsOf(zone, wall);
  return isSkipped ? transitionBetween(zone, earlier, later) : earlier;
}

/** The last moment at which the clocks show `wall` or earlier. */
export function lastMomentUntil(zone: Zone, wall: number): number {
  const { earlier, later, isSkipped } = momentsOf(zone, wall);
  return isSkipped ? transitionBetween(zone, earlier, later) - 1 : later;
}

/** The days from `first` to `last` that a zone left out when it crossed the date line, as Samoa did in 2011. */
export function skippedDays(zone: Zone | undefined, first: number, last: number): number[] {
  if (typeof zone !== 'string') return [];
  const days = [];
  const limit = Math.min((last + 2) * SECONDS_PER_DAY, HISTORY_END);
  // No zone has crossed the line twice within two years.
  for (
    let start = Math.max((first - 1) * SECONDS_PER_DAY, HISTORY_START);
    start < limit;
    start += TWO_YEARS
  ) {
    const end = Math.min(start + TWO_YEARS, limit);
    const before = offsetAt(zone, start);
    const hasCrossed = (moment: number): number =>
      Number(offsetAt(zone, moment) - before > SECONDS_PER_DAY / 2);
    if (hasCrossed(end) === 0) continue;
    const at = bisect(hasCrossed, start, end);
    const day = dayOf(at - 1 + offsetAt(zone, at - 1)) + 1;
    if (day < dayOf(at + offsetAt(zone, at)) && day >= first && day <= last) days.push(day);
  }
  return days;
}

/** Whether the clocks were further back at some time in the year before `moment`, and again in the year after. */
export function isTemporarilyAhead(zone: Zone, moment: number): boolean {
  const offset = offsetAt(zone, moment);
  return [-STEP, STEP].every((step) => {
    for (let distance = step; Math.abs(distance) <= TWO_YEARS / 2; distance += step) {
      if (offsetAt(zone, moment + distance) < offset) return true;
    }
    return false;
  });
}
