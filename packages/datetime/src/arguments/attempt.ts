import { DrossError, err, ok, type Result } from '@dross/core-types/protocol';

/** What `action` returns, or the `DrossError` that it throws. */
export function attempt<T>(action: () => T): Result<T> {
  return attemptOn(undefined, action);
}

/**
 * As `attempt`, for outside input. An error's stack holds the functions that were running, with all that they captured.
 * So a reader takes its input as an argument, or a kept error would keep the input, and the file that it was cut from.
 */
export function attemptOn<I, T>(input: I, read: (input: I) => T): Result<T> {
  try {
    return ok(read(input));
  } catch (error) {
    if (error instanceof DrossError) return err(error);
    throw error;
  }
}
