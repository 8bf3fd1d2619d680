import { checkOptions, checkSignal, type Timeout } from '@dross/core-types/protocol';

/** Options of anything that can be given up. */
export interface WaitOptions {
  /** Rejects the promise with `cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

/** A timeout and a signal in one object, for a wait that also takes them as two arguments. */
export interface TimedWaitOptions extends WaitOptions {
  /** How long to wait before giving up, which is not an error. The default is for ever. */
  readonly timeout?: Timeout | undefined;
}

/** The signal among `options`, once they are checked to have only `known` names. */
export function signalOf(
  options: WaitOptions | undefined,
  known: readonly string[] = ['signal'],
): AbortSignal | undefined {
  if (options === undefined) return undefined;
  checkOptions(options, known);
  return checkSignal(options.signal);
}
