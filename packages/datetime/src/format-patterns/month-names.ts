// `Intl` has one abbreviation of each month, and spreadsheets and older programs write others.
import { MONTH_NAMES } from '../calendar/civil.js';
import { cachedWeakly } from '../locale/cached.js';
import type { Culture } from './culture.js';
import { fold, type FoldedName, foldTable } from './fold.js';

/** A month's name, without any point, that follows the number at the start of a date. */
const AFTER_NUMBER = /(?<=^\d+[-./ ]*)[\p{L}\p{M}]+(?=[-./ ,]*\d)/u;

const englishMonth = (word: string): number =>
  word.length < 3 ? 0 : MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(word)) + 1;

const withoutAccents = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}/gu, '')
    .normalize();

/**
 * Folded abbreviations: `Intl`'s without their point, and the first three letters of each name, also
 * without accents. One that fits two months is left out, as is one that is another month in English.
 */
export const otherAbbreviations = cachedWeakly((culture: Culture): readonly FoldedName[] => {
  const all = [culture.months, culture.monthsInDates].flatMap(({ long, short }) =>
    foldTable(short, culture).flatMap((name, index) =>
      [name.replace(/\.$/, ''), foldTable(long, culture)[index]!.slice(0, 3)]
        .flatMap((each) => [each, withoutAccents(each)])
        .map((each) => ({ name: each, value: index + 1 })),
    ),
  );
  // As Windows writes it.
  if (/^de\b/i.test(culture.locale ?? '')) all.push({ name: 'mrz', value: 3 });
  return all
    .filter(({ name, value }) => /^[\p{L}\p{M}]+$/u.test(name) && [0, value].includes(englishMonth(name)))
    .filter(({ name, value }) => all.every((other) => other.name !== name || other.value === value));
});

/** Text such as `01-Okt-2024` with its month in English, so that all the English forms serve every language. */
export function withEnglishMonth(text: string, culture: Culture): string {
  // The names of another calendar's months must not pass for Gregorian ones.
  if (culture.calendar !== undefined) return text;
  return text.replace(AFTER_NUMBER, (word) => {
    const folded = fold(word, culture);
    if (englishMonth(folded) > 0) return word;
    const inFull = [culture.months, culture.monthsInDates].map(
      ({ long }) => foldTable(long, culture).indexOf(folded) + 1,
    );
    const month =
      Math.max(...inFull) || otherAbbreviations(culture).find(({ name }) => name === folded)?.value;
    return month === undefined ? word : MONTH_NAMES[month - 1]!.slice(0, 3);
  });
}
