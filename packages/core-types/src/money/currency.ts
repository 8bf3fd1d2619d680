import { checkInteger, invalid } from '../arguments/checks.js';
import { checkCode } from '../decimal/written/code.js';
import { CODES_BY_CASH_STEP, CODES_BY_DIGITS } from './iso-4217.js';

/** A code in capitals, and its decimals if it has a minor unit. */
export interface Currency {
  readonly currency: string;
  readonly digits: number | undefined;
}

const MAX_DIGITS = 100;
export const USE_DIGITS = 'For a currency of your own, give the option digits';

let standard: Map<string, Currency> | undefined;

/** The currency of ISO 4217 with exactly this code. */
export function standardCurrency(code: string): Currency | undefined {
  standard ??= new Map(
    CODES_BY_DIGITS.flatMap(([digits, codes]) =>
      codes.split(/\s+/).map((currency) => [currency, { currency, digits }] as const),
    ),
  );
  return standard.get(code);
}

export function checkDigits(digits: number | undefined): number | undefined {
  return digits === undefined ? undefined : checkInteger('digits', digits, { min: 0, max: MAX_DIGITS });
}

/** For a code in capitals. `ownDigits` count only where the standard has none. */
export function findCurrency(code: string, ownDigits: number | undefined): Currency | undefined {
  const listed = standardCurrency(code);
  return ownDigits === undefined || listed?.digits !== undefined
    ? listed
    : { currency: code, digits: ownDigits };
}

/** The currency that a program names, in any letter case. */
export function currencyOf(code: string, digits?: number): Currency {
  return (
    (digits === undefined ? standardCurrency(code) : undefined) ?? checkCurrency(code, checkDigits(digits))
  );
}

function checkCurrency(code: string, digits: number | undefined): Currency {
  const found = findCurrency(checkCode(code), digits);
  if (found === undefined) throw invalid('The currency must be a code of ISO 4217', code, USE_DIGITS);
  // Text keeps only the code, so other digits would be lost when it is read back.
  if (digits !== undefined && digits !== found.digits)
    throw invalid(
      `${found.currency} has ${found.digits!} digits`,
      digits,
      'An amount may have more without this option',
    );
  return found;
}

/** Undefined where cash has every minor unit. */
export function cashStepOf(code: string): string | undefined {
  return CODES_BY_CASH_STEP.find(([, codes]) => codes.split(/\s+/).includes(code))?.[0];
}
