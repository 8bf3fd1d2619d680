// How one value is spelt in CSV. Papa Parse's `unparse` does not do here: it cannot tell a negative amount from a
// formula, and its apostrophe cannot be told from one that the text had.
import { decimalMarkOf } from './dialect.js';

/** Text that has apostrophes before such a start gets one more, so that taking one off always restores it. */
const FORMULA = /^'*[=+\-@\t\r]/;
/**
 * Any usual separator, since whoever opens the file may split at another than ours. Then what a reader could drop or
 * take for the start of JSON, and the empty text, which would be a missing value.
 */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s[{]|\s$|^$/;
/** `1.250`, which is 1250 in much of the world. */
const LIKE_THOUSANDS = /^(-?)(?=[1-9]\d{0,2}\.\d{3}(?: |$))/;

export type Spell = (text: string) => string;

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export function textSpelling(separator: string, escapesFormulas: boolean): Spell {
  return (given) => {
    const text = escapesFormulas && FORMULA.test(given) ? `'${given}` : given;
    return NEEDS_QUOTES.test(text) || text.includes(separator) ? quoted(text) : text;
  };
}

/** For the text of a number or of `Money`, which has no groups. A shape may have given it a decimal mark of its own. */
export function amountSpelling(separator: string, locale: string | undefined): Spell {
  const mark = locale === undefined ? '.' : decimalMarkOf(locale);
  // Only a comma between the cells shows that the point is a decimal one. Elsewhere a leading zero has to.
  const isInDoubt = locale === undefined && separator !== ',';
  return (given) => {
    const text = isInDoubt
      ? given.replace(LIKE_THOUSANDS, (sign) => `${sign}0`)
      : given.replace(/[.,٫]/, mark);
    return text.includes(separator) ? quoted(text) : text;
  };
}
