import { invalid } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { toBigInt } from './convert.js';
import { formatFixed, formatScaled } from './format.js';
import { type Locales, type NumberFormats, numberFormats } from './number-formats.js';
import { exponentOf, isInteger, isNotANumber, POWERS_OF_TEN, type Scaled } from './scaled.js';

/** Intl reads numeric text exactly, but only within the range of a number. */
const MAX_INTL_EXPONENT = 307;
/** The most decimals that Intl writes on every runtime. */
export const MAX_INTL_SCALE = 20;

/** In `keptStyle` every decimal is written, unless a notation or a digit option decides. */
export function formatLocale(
  x: Scaled,
  locales: Locales,
  options: Intl.NumberFormatOptions = {},
  keptStyle = 'decimal',
): string {
  if (Object(options) !== options) throw invalid('The options must be those of Intl.NumberFormat', options);
  const formats = numberFormats(locales, options);
  if (isNotANumber(x)) return formats.asGiven.format(NaN);
  const short = asShortNumber(x);
  if (x.scale > 0 && keepsScale(x, options, keptStyle)) {
    if (short !== undefined) return formats.withScale(x.scale).format(short);
    if (x.scale > MAX_INTL_SCALE || exponentOf(x) > MAX_INTL_EXPONENT) return withEveryDecimal(x, formats);
    return formats.withScale(x.scale).format(formatScaled(x) as `${number}`);
  }
  if (short !== undefined) return formats.asGiven.format(short);
  if (isInteger(x)) return formats.asGiven.format(toBigInt(x));
  if (Math.abs(exponentOf(x)) <= MAX_INTL_EXPONENT)
    return formats.asGiven.format(formatScaled(x) as `${number}`);
  throw new DrossError(
    'out_of_range',
    `Intl cannot apply these options to ${describe(formatScaled(x))}: round it to an integer first`,
  );
}

/** Intl takes a number faster than text, and by its shortest form, which is exact for up to 15 digits. */
function asShortNumber({ coefficient, scale }: Scaled): number | undefined {
  if (typeof coefficient !== 'number' || Math.abs(coefficient) >= 1e15) return undefined;
  return scale >= 0 && scale <= MAX_INTL_SCALE ? coefficient / POWERS_OF_TEN[scale]! : undefined;
}

function keepsScale(x: Scaled, options: Intl.NumberFormatOptions, keptStyle: string): boolean {
  const { style = 'decimal', notation = 'standard' } = options;
  return (
    style === keptStyle &&
    notation === 'standard' &&
    options.minimumFractionDigits === undefined &&
    options.maximumFractionDigits === undefined &&
    options.minimumSignificantDigits === undefined &&
    options.maximumSignificantDigits === undefined &&
    options.roundingIncrement === undefined &&
    options.roundingPriority === undefined &&
    !(options.trailingZeroDisplay === 'stripIfInteger' && isInteger(x))
  );
}

/** Intl writes at most 20 or 100 decimals, so it lays out a stand-in whose fraction is then replaced. */
function withEveryDecimal(x: Scaled, formats: NumberFormats): string {
  const [whole, fraction] = formatFixed(x, x.scale, 'trunc').split('.') as [string, string];
  const isHuge = exponentOf(x) > MAX_INTL_EXPONENT;
  const standIn = isHuge ? BigInt(whole) : (`${whole}.${x.coefficient === 0 ? 0 : 1}` as `${number}`);
  const { digits } = formats;
  const localized = fraction.replace(/\d/g, (digit) => digits[Number(digit)]!);
  return formats
    .withScale(1)
    .formatToParts(standIn)
    .map(({ type, value }) => (type === 'fraction' ? localized : value))
    .join('');
}
