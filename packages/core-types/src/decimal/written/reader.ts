import { describe } from '../../protocol/describe.js';
import { unshare } from '../../protocol/unshare.js';
import { parseScaled } from '../parse.js';
import { isNotANumber, LIMITS, type Scaled } from '../scaled.js';
import { type Affixes, readAffixes } from './affixes.js';
import { isCode } from './code.js';
import { type Conventions, conventionsOf } from './conventions.js';
import { codeLabel, Currencies, type CurrencyLayout, type Label } from './currencies.js';
import { conflict, explainLayout, type Layout, readShort, toPlain } from './layout.js';

/** A number, and the currency beside it if there is one. */
export interface Amount {
  readonly value: Scaled;
  readonly label: Label | undefined;
}

/** Whether a code in capitals is a currency's, although Intl does not know it. */
export type CodeTest = (code: string) => boolean;

/** What a prefix and a suffix say. */
interface Surroundings {
  readonly isNegative: boolean;
  readonly label: Label | undefined;
}

/** Tidy text, cut around its number. */
interface Pieces {
  readonly prefix: string;
  readonly number: string;
  readonly exponent: string;
  readonly suffix: string;
}

interface Reading {
  /** Text for `parseScaled`, without a sign or an exponent. */
  readonly plain: string;
  readonly label: Label | undefined;
  /** Whether any number in the locale's first layout reads alike between these affixes. */
  readonly isRegular: boolean;
}

const MAX_LOCALES = 100;
const MAX_AFFIXES = 1000;
const MAX_AFFIX_LENGTH = 200;
/** Digits with the separators of any locale, so that an error can name a foreign one. Escudos have `$`. */
const NUMBER = /(\d(?:[\d.,' $٫٬،⹁]*\d)?)(e[+-]?\d+)?/gi;

const readers = new Map<string, Reader>();

/**
 * A number as it is written in `locale`. A string says what is wrong with the text. An unknown locale is the
 * caller's mistake, and throws.
 */
export function readWritten(text: string, locale: string, isKnown: CodeTest): Amount | string {
  let reader = readers.get(locale);
  if (reader === undefined) {
    const tag = typeof locale === 'string' ? unshare(locale) : locale;
    reader = new Reader(tag);
    if (readers.size >= MAX_LOCALES) readers.delete(readers.keys().next().value!);
    readers.set(tag, reader);
  }
  if (typeof text !== 'string') return 'expected text';
  return reader.readCommon(text) ?? reader.readAny(text, isKnown);
}

class Reader {
  readonly #locale: string;
  readonly #conventions: Conventions;
  readonly #currencies: Currencies;
  /** By the prefix and suffix of texts that were read before. A column has few. */
  readonly #seen = new Map<string, Map<string, Surroundings>>();
  #seenCount = 0;

  constructor(locale: string) {
    this.#locale = locale;
    this.#conventions = conventionsOf(locale);
    this.#currencies = new Currencies(locale, this.#conventions.tidy);
  }

  /** Reads a short number in the locale's first layout, between affixes that `readAny` has accepted. */
  readCommon(text: string): Amount | undefined {
    const start = startOfDigits(text);
    if (start === text.length) return undefined;
    const end = endOfDigits(text);
    const seen = this.#seen.get(text.slice(0, start))?.get(text.slice(end));
    if (seen === undefined) return undefined;
    const value = readShort(text, start, end, seen.isNegative, this.#conventions.layouts[0]);
    return value && { value, label: seen.label };
  }

  readAny(text: string, isKnown: CodeTest): Amount | string {
    const tidy = this.#conventions.tidy(text).trim();
    let cause: string | undefined;
    for (const pieces of this.#cut(tidy)) {
      const affixes = readAffixes(pieces.prefix, pieces.suffix);
      const reading =
        typeof affixes === 'string' ? affixes : this.#readNumber(pieces.number, affixes, isKnown);
      if (typeof reading === 'string') {
        cause ??= reading;
        continue;
      }
      const { isNegative } = affixes as Affixes;
      const { plain, label, isRegular } = reading;
      if (isRegular) this.#remember(text, pieces, { isNegative, label });
      const value = parseScaled((isNegative ? '-' : '') + plain + pieces.exponent);
      return isNotANumber(value) ? LIMITS : { value, label };
    }
    return (
      this.#readAccountingZero(tidy, isKnown) ??
      cause ??
      (tidy === '' ? 'it is empty' : `it has no digits of ${this.#locale}`)
    );
  }

  /** A spreadsheet's accounting format writes zero as a dash beside the currency. `-$` is more likely cut short. */
  #readAccountingZero(text: string, isKnown: CodeTest): Amount | undefined {
    const before = text.endsWith('-') ? text.slice(0, -1).trimEnd() : '';
    const after = text.startsWith('- ') ? text.slice(1).trimStart() : '';
    if ((before === '') === (after === '')) return undefined;
    const reading = this.#readNumber('0', { isNegative: false, before, after, isAttached: false }, isKnown);
    return typeof reading === 'string' ? undefined : { value: parseScaled('0'), label: reading.label };
  }

  /** The number is the first run of digits or the last, because the name of a currency can hold years. */
  #cut(text: string): Pieces[] {
    let first: RegExpExecArray | undefined;
    let last: RegExpExecArray | undefined;
    for (let match = NUMBER.exec(text); match !== null; match = NUMBER.exec(text)) {
      if (first === undefined) first = match;
      else last = match;
    }
    return [first, last].filter((match) => match !== undefined).map((match) => this.#piecesOf(text, match));
  }

  #piecesOf(text: string, match: RegExpExecArray): Pieces {
    const [all, digits = '', exponent = ''] = match;
    let prefix = text.slice(0, match.index);
    let suffix = text.slice(match.index + all.length);
    let number = digits;
    // The point of `.5` belongs to the number, and that of `Rs.5` or `B/.5` to the currency.
    if (/^[^\p{L}\p{M}/]?[.,٫]$/u.test(prefix.slice(-2))) {
      number = prefix.slice(-1) + number;
      prefix = prefix.slice(0, -1);
    }
    // `12,-` and the Swiss `12.-` are whole amounts, and not negative. Elsewhere the dash could be either.
    const { decimal, group } = this.#conventions.layouts[0];
    const end = (decimal === ',' || group === "'" ? /^[.,٫]-{0,2}/ : /^[.,٫](?!-)/).exec(suffix)?.[0];
    if (end !== undefined && exponent === '') {
      number += end.charAt(0);
      suffix = suffix.slice(end.length);
    }
    return { prefix, number, exponent, suffix };
  }

  /** A string says what is wrong. */
  #readNumber(number: string, affixes: Affixes, isKnown: CodeTest): Reading | string {
    const { layouts } = this.#conventions;
    const usual = readInAny(number, layouts);
    const label = `${affixes.before} ${affixes.after}`.trim();
    let expected: Layout | undefined;
    // The escudo's symbol is its decimal separator, so it has no label.
    if (label === '' && !number.includes('$')) {
      return usual === undefined
        ? explainLayout(number, layouts[0], this.#locale)
        : { plain: usual, label: undefined, isRegular: true };
    }
    if (/[%‰٪％]/.test(label)) return 'it is a percentage. Remove the sign, and divide';
    for (let stage = 0; stage < Currencies.STAGES; stage++) {
      const own = this.#currencies.find(affixes, stage);
      if (own === undefined) continue;
      // `K` is the kyat and the kina, but far more often thousands, so abroad it needs their exact decimals.
      const named = this.#currencies.labelOf(affixes, label);
      const isAtHome = (): boolean =>
        !affixes.isAttached && named.usesAt(stage).some(({ display }) => display === 'symbol');
      const mayBeThousands = affixes.after === 'K' && !isAtHome();
      if (mayBeThousands && !own.some((layout) => hasScale(toPlain(number, layout), layout))) continue;
      const isRegular =
        label !== '' &&
        !mayBeThousands &&
        expected === undefined &&
        !own.some((layout) => conflict(layout, layouts[0]));
      expected ??= own[0];
      const values = valuesOf(number, own, usual);
      if (values.length > 0) return this.#oneOf(values, named, isRegular);
    }
    if (expected === undefined && isCode(label) && isKnown(label.toUpperCase())) {
      const values = valuesOf(number, this.#currencies.unlistedLayouts, usual);
      // It is not remembered, because the next caller may not know the code.
      if (values.length > 0) return this.#oneOf(values, codeLabel(label), false);
      expected = layouts[0];
    }
    if (expected !== undefined || label === '')
      return explainLayout(number, expected ?? layouts[0], this.#locale);
    return `${describe(label)} does not belong; only a sign and a currency as ${this.#locale} writes it may stand beside the number`;
  }

  #oneOf(values: readonly string[], label: Label, isRegular: boolean): Reading | string {
    if (values.length === 1) return { plain: values[0]!, label, isRegular };
    const choices = values.map((value) => value.replace(/\.$/, '')).join(' or ');
    return `it could be ${choices}, because ${this.#locale} has other separators for this currency than for numbers`;
  }

  #remember(text: string, pieces: Pieces, surroundings: Surroundings): void {
    const prefix = unshare(text.slice(0, startOfDigits(text)));
    const suffix = unshare(text.slice(endOfDigits(text)));
    if (prefix.length + suffix.length > MAX_AFFIX_LENGTH) return;
    const { tidy } = this.#conventions;
    if (tidy(prefix).trimStart() !== pieces.prefix || tidy(suffix).trimEnd() !== pieces.suffix) return;
    if (this.#seen.get(prefix)?.has(suffix) === true) return;
    if (++this.#seenCount > MAX_AFFIXES) {
      this.#seen.clear();
      this.#seenCount = 1;
    }
    this.#seen.set(
      prefix,
      (this.#seen.get(prefix) ?? new Map<string, Surroundings>()).set(suffix, surroundings),
    );
  }
}

function readInAny(number: string, layouts: readonly Layout[]): string | undefined {
  for (const layout of layouts) {
    const plain = toPlain(number, layout);
    if (plain !== undefined) return plain;
  }
  return undefined;
}

/** What an amount can mean. Where its layouts disagree, the one that gives the currency's decimals decides. */
function valuesOf(number: string, layouts: readonly CurrencyLayout[], usual: string | undefined): string[] {
  const values = new Set(usual === undefined ? [] : [usual]);
  for (const layout of layouts) {
    const plain = toPlain(number, layout);
    if (plain === undefined) continue;
    if (hasScale(plain, layout)) return [plain];
    values.add(plain);
  }
  return [...values];
}

function hasScale(plain: string | undefined, { scale }: CurrencyLayout): boolean {
  return plain?.at(-1 - scale) === '.';
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function startOfDigits(text: string): number {
  let start = 0;
  while (start < text.length && !isDigit(text.charCodeAt(start))) start++;
  return start;
}

function endOfDigits(text: string): number {
  let end = text.length;
  while (end > 0 && !isDigit(text.charCodeAt(end - 1))) end--;
  return end;
}
