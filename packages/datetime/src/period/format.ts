import { cached } from '../locale/cached.js';
import { currentLocale } from '../locale/locale.js';
import { hasSign, HOUR, MINUTE, type Parts, SECOND } from './parts.js';

const UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** The amount of each of {@link UNITS}, times `sign`, as exact decimal text. */
function amountsOf({ years, months, days, time }: Parts, sign: 1 | -1): string[] {
  const total = time.totalNanoseconds * BigInt(sign);
  const rest = (total < 0n ? -total : total) % MINUTE;
  const seconds = `${rest / SECOND}.${String(rest % SECOND).padStart(9, '0')}`.replace(/\.?0+$/, '');
  return [
    ...[years * sign, months * sign, days * sign, total / HOUR, (total % HOUR) / MINUTE].map(String),
    total < 0n && rest !== 0n ? `-${seconds}` : seconds,
  ];
}

/** One sign in front where that is enough, because Temporal and XML Schema read no other. */
export function formatPeriod(parts: Parts): string {
  const isNegative = hasSign(parts, -1) && !hasSign(parts, 1);
  const pieces = amountsOf(parts, isNegative ? -1 : 1).map((amount, index) =>
    amount === '0' ? '' : amount + 'YMDHMS'.charAt(index),
  );
  const [date, time] = [pieces.slice(0, 3).join(''), pieces.slice(3).join('')];
  return date === '' && time === '' ? 'PT0S' : `${isNegative ? '-' : ''}P${date}${time && `T${time}`}`;
}

/** Each amount has its own sign, because Postgres refuses one before the `P`. */
export function formatPostgres({ years, months, days, time }: Parts): string {
  return `P${years}Y${months}M${days}D${time.toPostgres().slice(1)}`;
}

// Node 20 lacks Intl.DurationFormat, which also refuses parts of mixed signs.
const formattersOf = cached(32, (locale) => ({
  list: new Intl.ListFormat(locale, { type: 'unit', style: 'long' }),
  units: cached(3, (signDisplay) => {
    const options = { style: 'unit', unitDisplay: 'long', maximumFractionDigits: 9, signDisplay };
    return UNITS.map(
      (unit) => new Intl.NumberFormat(locale, { ...options, unit } as Intl.NumberFormatOptions),
    );
  }),
}));

/**
 * As in `Intl.DurationFormat`, a minus on the first amount counts for all. So where it does not, each amount shows its
 * sign: `-1 year, +2 months`.
 */
export function formatInWords(parts: Parts, locale: string = currentLocale()): string {
  const { list, units } = formattersOf(locale);
  const amounts = amountsOf(parts, 1).map(Number);
  const first = amounts.findIndex((amount) => amount !== 0);
  if (first < 0) return units('auto').at(-1)!.format(0);
  const laterSigns = amounts[first]! > 0 ? 'auto' : hasSign(parts, 1) ? 'always' : 'never';
  return list.format(
    amounts.flatMap((amount, index) =>
      amount === 0 ? [] : units(index === first ? 'auto' : laterSigns)[index]!.format(amount),
    ),
  );
}
