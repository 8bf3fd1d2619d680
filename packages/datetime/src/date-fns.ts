/**
 * For users of date-fns and date-fns-tz: their patterns, locales and `Date`s, with a `DateTime`.
 *
 * @packageDocumentation
 */
export { fromZonedDate, toZonedDate } from './date-fns-adapter/dates.js';
export {
  formatDistance,
  type FormatDistanceOptions,
  formatPattern,
  type PatternOptions,
} from './date-fns-adapter/format.js';
export { parsePattern, type ParsePatternOptions } from './date-fns-adapter/parse.js';
