/**
 * Exact amounts that know their currency.
 *
 * @packageDocumentation
 */
export { Money, type MoneyInput } from './money/money.js';
export type {
  MoneyConvertOptions,
  MoneyOptions,
  MoneyParseOptions,
  MoneyRoundingOptions,
} from './money/options.js';
