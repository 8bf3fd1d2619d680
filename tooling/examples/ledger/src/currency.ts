import { DrossError } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import type { Total } from './batch.js';

const CODE = /^[A-Z\d]{3,}$/i;
/** All of an amount that is not its currency. */
const NUMBER = /[.,]?\p{Nd}(?:.*\p{Nd})?[.,]?|\b[CD]R\b\.?|[\s()+−\p{Pd}\p{Cf}]/giu;

export const symbolIn = (amount = ''): string =>
  /^[-\d.,]*$/.test(amount) ? '' : amount.replace(NUMBER, '');

/** The code that a cell and the symbol of its amount agree on, or `undefined`. A symbol that stays open is kept. */
export function currencyOf(cell: string, symbol: string, locale = 'en-001'): string | undefined {
  const meaning = (text: string, currency?: string): string | undefined =>
    Money.parse(`${text} 1`, { locale, currency }).valueOr(undefined)?.currency;
  const name = cell.trim() || symbol;
  const code = name === '' || CODE.test(name) ? name.toUpperCase() : (meaning(name) ?? name);
  if (symbol === '' || symbol === name || symbol === code) return code;
  if (Money.parse(`1 ${code}`).ok) return meaning(symbol, code);
  return meaning(symbol) === undefined ? code : undefined;
}

/** A file in one currency needs no name for it. Among several, each amount must say which it is. */
export function hasSeveralCurrencies(totals: Total[]): boolean {
  const names = [...new Set(totals.map(({ currency }) => currency))].filter(Boolean);
  const open = totals.find(({ currency }) => !CODE.test(currency));
  if (names.length < 2 || open === undefined) return names.length > 1;
  const problem = open.currency
    ? `has "${open.currency}", which needs the --locale of its country`
    : 'names none';
  const message = `The file has several currencies (${names.join(', ')}), and line ${open.line} ${problem}`;
  throw new DrossError('parse_error', message);
}
