import { checkInteger, DrossError } from '@dross/core-types/protocol';
import { checkRange, COUNT } from '../arguments/checks.js';
import { dayOf, dayOfWeek, MAX_SECONDS, MIN_SECONDS } from '../calendar/civil.js';
import { shownBeside } from './days.js';
import { missingDays, requireDay, withinDay } from './move.js';
import type { State } from './state.js';

function checkWeekend(weekend: readonly number[]): Set<number> {
  const weekdaysOff = new Set<number>();
  for (const weekday of weekend) weekdaysOff.add(checkRange('A day of the weekend', weekday, 1, 7));
  if (weekdaysOff.size < 7) return weekdaysOff;
  throw new DrossError('invalid_argument', 'weekend must leave a business day, but it has all seven days');
}

export function addBusinessDays(
  state: State,
  count: number,
  holidays: ReadonlySet<number>,
  weekend: readonly number[],
): State {
  const step = Math.sign(checkInteger('The number of business days', count, COUNT));
  const weekdaysOff = checkWeekend(weekend);
  const [first, last] = [dayOf(MIN_SECONDS), dayOf(MAX_SECONDS)];
  const isOpen = (day: number): boolean => !weekdaysOff.has(dayOfWeek(day)) && !holidays.has(day);
  let day = requireDay(state, 'add business days to');
  for (let left = Math.abs(count); left > 0 && day >= first && day <= last;) {
    const start = day + step;
    while (left > 0 && day >= first && day <= last) {
      day += step;
      if (isOpen(day)) left--;
    }
    // Asking the zone once for the whole stretch is much quicker than asking for each day.
    left += missingDays(state, Math.min(start, day), Math.max(start, day)).filter(isOpen).length;
  }
  return withinDay(state, day);
}

/** Counts the day of `other` and not that of `state`, in either direction, as `addBusinessDays` does. */
export function businessDaysBetween(
  state: State,
  other: State,
  holidays: ReadonlySet<number>,
  weekend: readonly number[],
): number {
  const weekdaysOff = checkWeekend(weekend);
  const from = requireDay(state, 'count business days from');
  const to = requireDay(shownBeside(state, other), 'count business days until');
  const [first, last] = to >= from ? [from + 1, to] : [to, from - 1];
  const missing = missingDays(state, first, last).filter((day) => !holidays.has(day));
  const weeks = Math.floor((last - first + 1) / 7);
  let count = weeks * (7 - weekdaysOff.size);
  for (let day = first + weeks * 7; day <= last; day++) if (!weekdaysOff.has(dayOfWeek(day))) count++;
  for (const day of [...holidays, ...missing])
    if (day >= first && day <= last && !weekdaysOff.has(dayOfWeek(day))) count--;
  return to >= from ? count : 0 - count;
}
