import { DrossError } from '../errors/dross-error.js';
import { invalid } from '../protocol/arguments.js';
import { describe } from '../protocol/describe.js';
import { toBigInt } from './convert.js';
import { formatFixed, formatScaled } from './format.js';
import { exponentOf, isInteger, isNotANumber, type Scaled } from './scaled.js';

/** Intl reads numeric text exactly, but only within the range of a number. */
const MAX_INTL_EXPONENT = 307;

const DIGIT_OPTIONS = [
  'minimumFractionDigits',
  'maximumFractionDigits',
  'minimumSignificantDigits',
  'maximumSignificantDigits',
  'roundingIncrement',
  'roundingPriority',
] as const;

export function formatLocale(
  x: Scaled,
  locales: string | readonly string[] | undefined,
  options: Intl.NumberFormatOptions = {},
): string {
  if (Object(options) !== options) throw invalid('The options must be those of Intl.NumberFormat', options);
  // Intl's own default writes -0.00 for a small negative value, and a Decimal has no negative zero.
  const { style = 'decimal', notation = 'standard', signDisplay = 'negative' } = options;
  const format = (more?: Intl.NumberFormatOptions): Intl.NumberFormat =>
    numberFormat(locales, { ...options, signDisplay, ...more });
  if (isNotANumber(x)) return format().format(NaN);
  const keepsScale =
    style === 'decimal' &&
    notation === 'standard' &&
    !(options.trailingZeroDisplay === 'stripIfInteger' && isInteger(x)) &&
    DIGIT_OPTIONS.every((name) => options[name] === undefined);
  if (keepsScale && x.scale > 0) return withEveryDecimal(x, format({ minimumFractionDigits: 1 }));
  if (isInteger(x)) return format().format(toBigInt(x));
  if (Math.abs(exponentOf(x)) <= MAX_INTL_EXPONENT) return format().format(formatScaled(x) as `${number}`);
  throw new DrossError(
    'out_of_range',
    `Intl cannot apply these options to ${describe(formatScaled(x))}: round it to an integer first`,
  );
}

function numberFormat(
  locales: string | readonly string[] | undefined,
  options: Intl.NumberFormatOptions,
): Intl.NumberFormat {
  try {
    return new Intl.NumberFormat(locales, options);
  } catch (cause) {
    throw new DrossError('invalid_argument', `Cannot format a Decimal: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** Intl writes at most 20 or 100 decimals, so it lays out a stand-in whose fraction is then replaced. */
function withEveryDecimal(x: Scaled, format: Intl.NumberFormat): string {
  const [whole, fraction] = formatFixed(x, x.scale, 'trunc').split('.') as [string, string];
  const isHuge = exponentOf(x) > MAX_INTL_EXPONENT;
  const standIn = isHuge ? BigInt(whole) : (`${whole}.${x.coefficient === 0 ? 0 : 1}` as `${number}`);
  const { numberingSystem } = format.resolvedOptions();
  const digitFormat = new Intl.NumberFormat('en', { numberingSystem });
  const digits = Array.from({ length: 10 }, (_, digit) => digitFormat.format(digit));
  const localized = fraction.replace(/\d/g, (digit) => digits[Number(digit)]!);
  return format
    .formatToParts(standIn)
    .map(({ type, value }) => (type === 'fraction' ? localized : value))
    .join('');
}
