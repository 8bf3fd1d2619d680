import { cached, cachedWeakly } from './cached.js';
import { checkLocale } from './locale.js';

const formatters = cached(
  256,
  (key) => new Intl.DateTimeFormat(...(JSON.parse(key) as [string, Intl.DateTimeFormatOptions])),
);

/** A shared formatter. `options` must name a `timeZone`, because the host's can change. */
export function formatterFor(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return formatters(JSON.stringify([checkLocale(locale), options]));
}

/** Whether a formatter in UTC writes two hours of a day alike, as that of `es-AR` does 08:04:06 and 20:04:06. */
export const hidesHalfOfDay = cachedWeakly((formatter: Intl.DateTimeFormat): boolean => {
  const at = (hour: number): string => formatter.format(Date.UTC(2001, 1, 3, hour, 30));
  return (
    formatter.resolvedOptions().hour12 === true &&
    Array.from({ length: 12 }).some((_, hour) => at(hour) === at(hour + 12))
  );
});
