export type { ErrorCode } from './errors/codes.js';
export {
  DrossError,
  type DrossErrorOptions,
  ErrorCategory,
  type ErrorCodeDefinition,
} from './errors/dross-error.js';
export type { Order } from './protocol/order.js';
export { err, type Err, ok, type Ok, type Result, type ResultMethods } from './result/result.js';
export { TimeSpan, type TimeSpanFields, type TimeSpanInput } from './time-span/time-span.js';
