// Which days match the three fields of a cron expression that concern the date.
import { dayOfWeek, daysFromCivil, daysInMonth } from '../calendar/civil.js';
import { DAY, type Matches, MONTH, readTerms, readValue, WEEKDAY } from './fields.js';

/** All that the day fields can ask about a day. Sunday is 0. */
interface Day {
  readonly day: number;
  readonly weekday: number;
  readonly monthLength: number;
}
type DayTest = (day: Day) => boolean;

/** The matching days of a month, from the first on. */
export type DaysOfMonth = (year: number, month: number) => Matches;

export function readDays(dayText: string, monthText: string, weekdayText: string): DaysOfMonth {
  const [days, weekdays] = [dayText === '?' ? '*' : dayText, weekdayText === '?' ? '*' : weekdayText];
  const matchesDay = readDayOfMonth(days);
  const months = readTerms(MONTH, monthText.split(','));
  const matchesWeekday = readDayOfWeek(weekdays);
  const matches: DayTest =
    days.startsWith('*') || weekdays.startsWith('*')
      ? (day) => matchesDay(day) && matchesWeekday(day)
      : (day) => matchesDay(day) || matchesWeekday(day);

  // Months of one length that start on one weekday are alike.
  const known = new Map<number, Matches>();
  return (year, month) => {
    const monthLength = daysInMonth(year, month);
    const isWanted = months[month - 1]!;
    const firstWeekday = isWanted ? dayOfWeek(daysFromCivil(year, month, 1)) : 0;
    const kind = monthLength * 8 + firstWeekday;
    let found = known.get(kind);
    if (found === undefined) {
      found = Array.from(
        { length: monthLength },
        (_, index) =>
          isWanted && matches({ day: index + 1, weekday: (firstWeekday + index) % 7, monthLength }),
      );
      known.set(kind, found);
    }
    return found;
  };
}

/** These 28 years hold every kind of year. */
export function canOccur(daysOf: DaysOfMonth): boolean {
  for (let year = 2000; year < 2028; year++) {
    for (let month = 1; month <= 12; month++) if (daysOf(year, month).includes(true)) return true;
  }
  return false;
}

function readDayOfMonth(text: string): DayTest {
  const { plain, special } = sortTerms(text, readSpecialDay);
  const days = readTerms(DAY, plain);
  return (day) => days[day.day - 1]! || special.some((test) => test(day));
}

function readDayOfWeek(text: string): DayTest {
  const { plain, special } = sortTerms(text, readSpecialWeekday);
  const weekdays = readTerms(WEEKDAY, plain);
  return (day) => weekdays[day.weekday]! || weekdays[day.weekday || 7]! || special.some((test) => test(day));
}

function sortTerms(
  text: string,
  readSpecial: (term: string) => DayTest | undefined,
): { plain: string[]; special: DayTest[] } {
  const plain = [];
  const special = [];
  for (const term of new Set(text.split(','))) {
    const test = readSpecial(term);
    if (test === undefined) plain.push(term);
    else special.push(test);
  }
  return { plain, special };
}

/** `L` is the last day, `L-3` three days before it, and `15W` and `LW` the nearest day from Monday to Friday. */
function readSpecialDay(term: string): DayTest | undefined {
  if (term === 'LW') return (day) => isNearestWorkday(day, day.monthLength);
  if (/^L(-\d\d?)?$/.test(term)) {
    const before = term === 'L' ? 0 : readValue(DAY, term.slice(2), term);
    return ({ day, monthLength }) => day === monthLength - before;
  }
  if (!/^\d\d?W$/.test(term)) return undefined;
  const target = readValue(DAY, term.slice(0, -1), term);
  return (day) => isNearestWorkday(day, target);
}

/** It is never in another month, so a Saturday the 1st gives Monday the 3rd. */
function isNearestWorkday({ day, weekday, monthLength }: Day, target: number): boolean {
  if (target > monthLength || weekday === 0 || weekday === 6) return false;
  if (weekday === 1 && (target === day - 1 || (target === 1 && day === 3))) return true;
  if (weekday === 5 && (target === day + 1 || (target === monthLength && day === target - 2))) return true;
  return day === target;
}

/** `5L` is the month's last Friday, and `1#2` its second Monday. */
function readSpecialWeekday(term: string): DayTest | undefined {
  const [, name, place] = /^(\d|[A-Z]{3})(?:L|#([1-5]))$/.exec(term) ?? [];
  if (name === undefined) return undefined;
  const wanted = readValue(WEEKDAY, name, term) % 7;
  return place === undefined
    ? ({ day, weekday, monthLength }) => weekday === wanted && day + 7 > monthLength
    : ({ day, weekday }) => weekday === wanted && Math.ceil(day / 7) === Number(place);
}
