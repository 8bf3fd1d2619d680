import { invalid } from '../arguments/checks.js';
import { describe } from '../protocol/describe.js';
import { TimeSpan, type TimeSpanFields } from '../time-span/time-span.js';

/**
 * Milliseconds, a `TimeSpan`, its text (`'5s'`) or its fields (`{ seconds: 5 }`). Text needs a unit, so `'5'` is
 * refused. `Infinity` means never, and a negative timeout has already elapsed.
 */
export type Timeout = number | TimeSpan | TimeSpanFields | string;

/** A timeout in milliseconds, keeping its sign. `name` is the argument's, for the `invalid_argument` error. */
export function toMilliseconds(timeout: Timeout, name = 'timeout'): number {
  if (typeof timeout === 'number' && !Number.isNaN(timeout)) return timeout;
  const rule = `${name} must be a number of milliseconds or a TimeSpan, such as '5s' or { seconds: 5 }`;
  if (!(typeof timeout === 'string' || timeout instanceof TimeSpan || hasAmount(timeout)))
    throw invalid(rule, timeout);
  try {
    return TimeSpan.from(timeout).totalMilliseconds;
  } catch (error) {
    throw invalid(rule, timeout, (error as Error).message);
  }
}

/** Fields without any amount would add up to zero, and end the wait at once. */
function hasAmount(fields: unknown): fields is TimeSpanFields {
  return (
    describe(fields) === 'an object' && Object.values(fields as object).some((amount) => amount !== undefined)
  );
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/**
 * `setTimeout` for any length: it never fires early, nor at all for `Infinity`. Returns the function that
 * cancels it. With `background` it does not keep a Node program alive.
 */
export function startTimer(
  milliseconds: number,
  onElapsed: () => void,
  options: { readonly background?: boolean } = {},
): () => void {
  if (milliseconds === Infinity) return () => undefined;
  const deadline = performance.now() + milliseconds;
  let timer: ReturnType<typeof setTimeout>;
  const arm = (remaining: number): void => {
    timer = setTimeout(check, Math.min(Math.max(Math.ceil(remaining), 0), LONGEST_TIMEOUT));
    if (options.background) (timer as { unref?: () => void }).unref?.();
  };
  const check = (): void => {
    const remaining = deadline - performance.now();
    if (remaining > 0) arm(remaining);
    else onElapsed();
  };
  arm(milliseconds);
  return () => clearTimeout(timer);
}
