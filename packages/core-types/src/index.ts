/**
 * Exact decimals, dynamic values, lossless JSON, time spans, results and errors.
 *
 * @packageDocumentation
 */
export { Bool, type BoolInput } from './bool/bool.js';
export { Data, type DataInput } from './data/data.js';
export type { AllocateOptions } from './decimal/allocate.js';
export { Decimal, type DecimalInput } from './decimal/decimal.js';
export type { RoundingMode } from './rounding/mode.js';
export type { RoundingOptions } from './decimal/rounding.js';
export type { DecimalParseOptions } from './decimal/written/options.js';
export type { ErrorCode } from './errors/codes.js';
export {
  DrossError,
  type DrossErrorOptions,
  ErrorCategory,
  type ErrorCodeDefinition,
} from './errors/dross-error.js';
export type { JsonError } from './json/json-error.js';
export type { JsonParseOptions } from './json/options.js';
export { type JsonItemsOptions, parseJsonItems } from './json/parse-json-items.js';
export { type JsonLines, type JsonLinesInput, parseJsonLines } from './json/parse-json-lines.js';
export { parseJson } from './json/parse-json.js';
export { type JsonStringifyOptions, stringifyJson } from './json/stringify-json.js';
export type { Order } from './protocol/order.js';
export type { Class } from './protocol/type.js';
export type { Timeout } from './waiting/timeout.js';
export { err, type Err, ok, type Ok, type Result, type ResultMethods } from './result/result.js';
export { type DecodeError, decodeText } from './text/decode-text.js';
export { decodeTextChunks } from './text/decode-text-chunks.js';
export { UnicodeString } from './text/unicode-string.js';
export { TimeSpan, type TimeSpanFields, type TimeSpanInput } from './time-span/time-span.js';
export type { PlainData, PlainValue, ToPlainOptions, ValueAtoms, ValueKind } from './value/kinds.js';
export type { PathStep } from './value/path.js';
export { Dictionary, type DictionaryInput, List, Value } from './value/value.js';
