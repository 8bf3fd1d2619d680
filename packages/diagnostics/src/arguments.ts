import { describe, DrossError } from '@dross/core-types/protocol';

/** The `invalid_argument` error that states `rule` and what broke it. */
export function invalid(rule: string, input: unknown): DrossError {
  return new DrossError('invalid_argument', `${rule}, but got ${describe(input)}`);
}

export function checkFunction(subject: string, fn: unknown): void {
  if (typeof fn !== 'function') throw invalid(`${subject} must be a function, such as () => work()`, fn);
}

/** Refuses a misspelt option, which would otherwise leave its default in force unnoticed. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw invalid(`The options must be an object with any of ${known.join(', ')}`, options);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw invalid(`An option must be one of ${known.join(', ')}`, unknown);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
