// A number with the currency beside it, with or without a locale.
import { describe } from '../../protocol/describe.js';
import { faultOf, parseScaled } from '../parse.js';
import { isNotANumber } from '../scaled.js';
import { isCode } from './code.js';
import { codeLabel, Currencies, type Label } from './currencies.js';
import { type Amount, type CodeTest, readWritten } from './reader.js';

/**
 * A string says what is wrong, such as a currency other than `expected`. `type` is the class that reads, and `isKnown`
 * tells the codes that may stand in a locale's text although Intl lacks them.
 */
export function readAmount(
  text: string,
  type: string,
  locale: string | undefined,
  expected: string | undefined,
  isKnown?: CodeTest,
): Amount | string {
  const amount =
    locale === undefined
      ? readPlain(text, type)
      : readWritten(text, locale, (code) => code === expected || isKnown?.(code) === true);
  if (expected === undefined || typeof amount === 'string' || amount.label === undefined) return amount;
  return canStandFor(amount.label, expected)
    ? amount
    : `${describe(amount.label.text)} does not stand for ${expected}`;
}

/** `19.90 EUR`, `EUR 19.90` or `19.90`. */
function readPlain(text: string, type: string): Amount | string {
  if (typeof text !== 'string') return 'expected text';
  const words = text.trim().split(/\s+/, 3);
  const place = words.length === 2 ? words.findIndex(isCode) : -1;
  const number = place < 0 ? text.trim() : words[1 - place]!;
  const value = parseScaled(number);
  if (isNotANumber(value)) return faultOf(number, type);
  return { value, label: place < 0 ? undefined : codeLabel(words[place]!) };
}

function canStandFor(label: Label, code: string): boolean {
  if (label.text.toUpperCase() === code) return true;
  for (let stage = 0; stage < Currencies.STAGES; stage++)
    if (label.usesAt(stage).some(({ currency }) => currency === code)) return true;
  return false;
}
