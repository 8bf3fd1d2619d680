import { checkInteger, checkOptions } from '../arguments/checks.js';
import { checkSignal } from '../waiting/abort.js';

/** Options of a call that can be given up. */
export interface SignalOptions {
  /** Makes the call fail with `cancelled`, whose `cause` is the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** The signal of a call that has no other option. */
export function signalOf(options: SignalOptions | undefined): AbortSignal | undefined {
  if (options === undefined) return undefined;
  checkOptions(options, ['signal']);
  return checkSignal(options.signal);
}

/** `count` if it is a positive integer, or `Infinity` for no limit. */
export function checkLimit(name: string, count: number): number {
  return count === Infinity ? count : checkInteger(name, count, { min: 1 });
}
