// Numbers as people write them. Each is put into a form that a shape reads, or left for the shape to refuse.
import { Decimal } from '@dross/core-types';
import { describe } from '@dross/core-types/protocol';
import type { Column } from './columns.js';

/** A number that has two meanings. */
export class Ambiguous {
  readonly reason: string;

  constructor(text: string, digits: string) {
    const [whole, fraction] = [digits.replace(/\D/, ''), digits.replace(',', '.')];
    this.reason = `${describe(text.trim())} is ambiguous: it may be ${whole} or the decimal fraction ${fraction}`;
  }
}

/** Three decimals may be a group of thousands. */
const PLAIN = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;
/** Debit or credit. The letter before it would make it a currency, as in `IDR`. */
const SIDE = /(?<!\p{L})([dc])r\.?\s*$/iu;
const FULL_WIDTH = /[\uff01-\uff19]+/g;
const DIGITS = /\d(?:[\d.,'’ \u00a0\u202f]*\d)?/;
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** Groups of three digits, or of two as in India, and decimals after another mark. */
const GROUPED = /^([1-9]\d{0,2}(?:(\D)\d{3}(?:\2\d{3})*|(?<!\d{3})(?:,\d\d)+,\d{3}))(?:([.,])(\d+))?$/;
/** Signs, parentheses and currencies are read as in this locale. */
const AFFIX_LOCALE = 'en-US';
/** The symbols that mean one currency in every locale. */
const CODES = new Map(
  Object.entries({ '€': 'EUR', '₹': 'INR', '₪': 'ILS', '₫': 'VND', '₴': 'UAH', '₺': 'TRY' }),
);

/** What the shape is given for a cell that is not blank. */
export function numberReader(
  { kind, currency, numberLocale: locale }: Column,
  separator: string,
): (cell: string) => unknown {
  if (locale !== undefined) {
    return (cell) => {
      const signed = withSign(cell);
      return signed === cell || !Decimal.parse(signed, { locale }).ok ? cell : signed;
    };
  }
  const affixes = { locale: AFFIX_LOCALE, currency: kind === 'money' ? currency : undefined };
  return (cell) => {
    if (PLAIN.test(cell)) return cell;
    const text = withSign(cell).replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
    const { 0: digits = '', index = 0 } = DIGITS.exec(text) ?? {};
    const [before, after] = [text.slice(0, index), text.slice(index + digits.length)];
    if (EITHER.test(digits) && (separator !== ',' || digits.includes(',')) && !/^e[-+]?\d/i.test(after))
      return new Ambiguous(cell, digits);
    const plain = withoutGroups(digits);
    if (plain === undefined) return cell;
    const isBare = /^\s*[-+]?$/.test(before) && after.trim() === '';
    const number = Decimal.parse(before + plain + after, isBare ? undefined : affixes);
    if (!number.ok) return cell;
    const label =
      kind === 'money' && currency === undefined ? (before + after).replace(/[-+−–()\s]/g, '') : '';
    const code = CODES.get(label) ?? label;
    return /^(?:[a-z]{3})?$/i.test(code) ? `${number.value.toString()} ${code}`.trim() : cell;
  };
}

/** `5.00 DR` as `-5.00`. One that has a sign as well gets two, and is refused. */
function withSign(cell: string): string {
  const side = SIDE.exec(cell);
  return side === null ? cell : (/d/i.test(side[1]!) ? '-' : '+') + cell.slice(0, side.index).trim();
}

/** Digits with at most a point, if their marks make sense in some convention. */
function withoutGroups(digits: string): string | undefined {
  if (/^\d*[.,]?\d*$/.test(digits)) return digits.replace(',', '.');
  const [, whole, , mark, fraction] = GROUPED.exec(digits) ?? [];
  if (whole === undefined || (mark !== undefined && whole.includes(mark))) return undefined;
  return whole.replace(/\D/g, '') + (fraction === undefined ? '' : `.${fraction}`);
}
