import { describe, DrossError } from '@dross/core-types/protocol';

/** The `invalid_argument` error that states `rule` and what broke it. */
export function invalid(rule: string, input: unknown): DrossError {
  return new DrossError('invalid_argument', `${rule}, but got ${describe(input)}`);
}

/** Refuses what Node's functions take in this place, such as `'utf8'`, which would otherwise be ignored. */
export function checkIsOptions(options: unknown, example: string): void {
  if (typeof options !== 'object' || options === null) {
    throw invalid(`The options must be an object such as ${example}`, options);
  }
}

/** Also refuses unknown options: ignoring Node's `{ flag: 'a' }`, for one, would replace the file. */
export function checkOptions(options: object, known: readonly string[]): void {
  checkIsOptions(options, `{ ${known.join(', ')} }`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw invalid(`An option must be one of ${known.join(', ')}`, unknown);
}
