/**
 * What dross's own packages build on: the way a type becomes storable in a `Value`, revivable from JSON and
 * able to cross threads, and a few shared helpers. Applications need none of it.
 *
 * It repeats the errors, results and `TimeSpan` of the main entry, so that a package which needs only those
 * does not load the rest.
 *
 * @packageDocumentation
 */
export { type ErrorCode, systemCodeOf } from './errors/codes.js';
export {
  DrossError,
  type DrossErrorOptions,
  ErrorCategory,
  type ErrorCodeDefinition,
} from './errors/dross-error.js';
export { cancelledBy, checkSignal, onAbort, type Signal } from './waiting/abort.js';
export {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkOptions,
  type IntegerRule,
  invalid,
} from './arguments/checks.js';
export { chooseLocale } from './arguments/locale.js';
export { checkRounding, type RoundingMode } from './rounding/mode.js';
export { concatBytes, viewBytes } from './data/bytes.js';
export { unitAt } from './protocol/unit-at.js';
export { unshare } from './protocol/unshare.js';
export { markLines } from './protocol/lines.js';
export { describe } from './protocol/describe.js';
export { order, type Order } from './protocol/order.js';
export { OUTLINE, type Outline } from './protocol/outline.js';
export { tagOf } from './protocol/tag.js';
export {
  adopt,
  type Class,
  defineInspect,
  defineType,
  TYPE,
  type TypeDescriptor,
  type TypeForm,
  type TypeReader,
  type TypeReaderOptions,
  typeOf,
  typeOfClass,
  type ValueTraits,
} from './protocol/type.js';
export { defineValueType } from './value-type/define.js';
export { startTimer, type Timeout, toMilliseconds } from './waiting/timeout.js';
export { waitLimitsOf } from './waiting/wait-limits.js';
export { err, type Err, ok, type Ok, Result, type ResultMethods } from './result/result.js';
export { type Decoder, type DecoderOptions, textDecoder } from './text/text-decoder.js';
export { TimeSpan, type TimeSpanFields, type TimeSpanInput } from './time-span/time-span.js';
export { foldName, RECORD_FORM, type RecordField, type RecordForm } from './records/form.js';
export { type Batches, batchesOf, streamOf } from './json/result-stream.js';
export { type Piece, piecesOf } from './text/pieces.js';
