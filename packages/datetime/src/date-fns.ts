/**
 * The bridge for users of date-fns and date-fns-tz: their patterns, locales and `Date`s, with a `DateTime`.
 *
 * @packageDocumentation
 */
export { fromZonedDate, toZonedDate } from './bridge/dates.js';
export {
  formatDistance,
  type FormatDistanceOptions,
  formatPattern,
  type PatternOptions,
} from './bridge/format.js';
export { parsePattern, type ParsePatternOptions } from './bridge/parse.js';
