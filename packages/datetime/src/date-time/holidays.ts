// A program passes the same holidays to call after call, and reading them costs far more than counting days.
import { tagOf, typeOf } from '@dross/core-types/protocol';
import { checkList } from '../arguments/checks.js';
import { requireDay } from '../moment/move.js';
import type { State } from '../moment/state.js';
import { isForeignMoment } from './input.js';

/** What a list held when it was read. */
interface Reading {
  readonly items: readonly unknown[];
  readonly dates: readonly (readonly [date: Date, time: number])[];
  readonly days: ReadonlySet<number>;
}

const readings = new WeakMap<object, Reading>();

/** The days of a list of holidays, which is read again only if it has changed. */
export function daysOfHolidays<T>(holidays: Iterable<T>, stateOf: (item: T) => State): ReadonlySet<number> {
  const items = checkList('holidays', holidays);
  const known = readings.get(holidays);
  if (known !== undefined && isCurrent(known, items)) return known.days;
  const days = new Set(items.map((item) => requireDay(stateOf(item), 'take as a holiday')));
  if (items.every(showsChanges)) {
    const dates = items.filter((item) => tagOf(item) === 'Date') as Date[];
    readings.set(holidays, { items, dates: dates.map((date) => [date, date.getTime()]), days });
  }
  return days;
}

function isCurrent(known: Reading, items: readonly unknown[]): boolean {
  if (known.items.length !== items.length) return false;
  for (let index = 0; index < items.length; index++) if (known.items[index] !== items[index]) return false;
  return known.dates.every(([date, time]) => date.getTime() === time);
}

/** An object of fields can change unseen, so a list that has one is read each time. */
function showsChanges(item: unknown): boolean {
  return typeof item === 'string' || typeOf(item) !== undefined || isForeignMoment(item);
}
