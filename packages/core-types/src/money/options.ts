import { checkOptions } from '../arguments/checks.js';
import type { RoundingMode } from '../rounding/mode.js';

/** Options of {@link Money.of} and {@link Money.fromMinor}. */
export interface MoneyOptions {
  /**
   * The decimals, from 0 to 100, of a currency for which ISO 4217 has none: one of your own, such as BTC with 8, or a
   * metal. A code of your own has 2 to 12 letters. Digits that contradict the standard throw `invalid_argument`.
   */
  readonly digits?: number | undefined;
}

/** Options of {@link Money.parse}. */
export interface MoneyParseOptions extends MoneyOptions {
  /** A language tag such as `de-DE`, or a list of them, as for `Decimal.parse`. */
  readonly locale?: string | readonly string[] | undefined;
  /** The code of the currency that is expected. Text that names none takes it, and text that names another is refused. */
  readonly currency?: string | undefined;
}

/** Options of {@link Money.div} and {@link Money.prorate}. */
export interface MoneyRoundingOptions {
  /** The default is `halfExpand`. */
  readonly rounding?: RoundingMode | undefined;
}

/** Options of {@link Money.convert}. `digits` are those of the result's currency. */
export interface MoneyConvertOptions extends MoneyOptions, MoneyRoundingOptions {}

export function optionsOf<Options extends object>(
  options: Options | undefined,
  names: readonly (keyof Options & string)[],
): Partial<Options> {
  if (options === undefined) return {};
  checkOptions(options, names);
  return options;
}
