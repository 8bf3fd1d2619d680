// "In 3 days" and "yesterday".
import { moveByMonths } from '../calendar/calendar.js';
import { dateOf, dayOf, SECONDS_PER_DAY } from '../calendar/civil.js';
import { cached } from '../locale/cached.js';
import { shownBeside } from '../moment/days.js';
import { nanosecondsBetween, requireDay } from '../moment/move.js';
import type { State } from '../moment/state.js';

const formattersFor = cached(64, (locale) => ({
  words: new Intl.RelativeTimeFormat(locale || undefined, { numeric: 'auto' }),
  numbers: new Intl.RelativeTimeFormat(locale || undefined),
}));

export function formatRelative(state: State, base: State, locale: string | undefined): string {
  const { words, numbers } = formattersFor(locale ?? '');
  const [amount, unit] = distance(state, shownBeside(state, base));
  // "Next month" names a month of the calendar, which a distance of one whole month need not end in.
  return (unit === 'day' || amount === 0 ? words : numbers).format(amount, unit);
}

function distance(state: State, base: State): [amount: number, unit: Intl.RelativeTimeFormatUnit] {
  const days = requireDay(state, 'write relative text for') - requireDay(base, 'write text relative to');
  if (state.precision === 'datetime' && base.precision === 'datetime') {
    const seconds = Number(nanosecondsBetween(state, base) / 1_000_000_000n);
    const size = Math.abs(seconds);
    if (size < 60) return [seconds, 'second'];
    if (size < 3600) return [Math.trunc(seconds / 60), 'minute'];
    if (size < SECONDS_PER_DAY || days === 0) return [Math.trunc(seconds / 3600), 'hour'];
  }
  const months = wholeMonths(base, state);
  if (months === 0) return [days, 'day'];
  return Math.abs(months) < 12 ? [months, 'month'] : [Math.trunc(months / 12), 'year'];
}

function wholeMonths(from: State, to: State): number {
  const { year, month } = dateOf(from.wall);
  const end = dateOf(to.wall);
  const months = (end.year - year) * 12 + end.month - month;
  const overshoot = moveByMonths(dayOf(from.wall), months) - dayOf(to.wall);
  return overshoot * months > 0 ? months - Math.sign(months) : months;
}
