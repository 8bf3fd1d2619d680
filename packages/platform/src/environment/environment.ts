import { Decimal, DrossError, err, type ErrorCode, ok, type Result, TimeSpan } from '@dross/core-types';
import { checkOptions, invalid, unshare } from '@dross/core-types/protocol';
import type { Shape } from '@dross/core-types/shape';
import { currentHost, readVariable, spellings } from '../disk/host.js';
import { readSettings, type SettingsError, type SettingsOptions } from './settings.js';

/** Why a variable could not be read. No part of it shows the variable's content, which may be a secret. */
export interface EnvironmentError extends DrossError {
  /** The variable's name. */
  readonly variable: string;
}

/** Options of `Environment.list`. */
export interface ListOptions {
  /** What stands between the items. The default is a comma; `Path.delimiter` suits `PATH`. */
  readonly separator?: string | undefined;
}

/**
 * The variables of this process. An empty one counts as unset, and names ignore case on Windows only. A name that
 * is empty or holds `=` or a NUL character throws `invalid_argument`.
 */
export const Environment = {
  /** A variable's content, or `undefined` if it is unset or empty. */
  get(name: string): string | undefined {
    checkName(name);
    return readVariable(currentHost(), name);
  },

  /** The same as `get`. */
  value(name: string): string | undefined {
    return Environment.get(name);
  },

  /** Sets a variable, also for child processes started later. A worker thread changes only its own copy. */
  set(name: string, value: string): void {
    checkName(name);
    // Node would store "undefined" for undefined, and cut text at a NUL.
    if (typeof value !== 'string' || value.includes('\0')) {
      const arrived = typeof value === 'string' ? 'text with one' : `a value of type ${typeof value}`;
      throw new DrossError(
        'invalid_argument',
        `The environment variable ${name} must be set to a string without a NUL character, but got ${arrived}`,
      );
    }
    for (const key of spellings(currentHost(), name)) process.env[key] = value;
  },

  /** Removes a variable, if it is set. */
  unset(name: string): void {
    checkName(name);
    for (const key of spellings(currentHost(), name)) Reflect.deleteProperty(process.env, key);
  },

  /** A copy of all variables, including the empty ones. */
  getAll(): Record<string, string> {
    return { ...process.env } as Record<string, string>;
  },

  /** A variable's content. If it is unset and there is no fallback, the failure is `key_not_found`. */
  require(name: string, fallback?: string): Result<string, EnvironmentError> {
    checkFallback(fallback, 'a string', typeof fallback === 'string');
    return read(name, fallback, (text) => ok(text));
  },

  /** A safe integer in decimal digits. The fallback stands in for an unset variable, never for a malformed one. */
  integer(name: string, fallback?: number): Result<number, EnvironmentError> {
    checkFallback(fallback, 'a number', typeof fallback === 'number');
    return read(name, fallback, (text) => {
      if (!/^[+-]?\d+$/.test(text.trim())) {
        return fail(
          'parse_error',
          name,
          'must be an integer in decimal digits, such as 8080, with nothing else',
        );
      }
      const integer = Number(text) || 0;
      if (Number.isSafeInteger(integer)) return ok(integer);
      return fail('out_of_range', name, `must lie within ±${Number.MAX_SAFE_INTEGER}`);
    });
  },

  /** `true`, `yes`, `on` or `1`, or `false`, `no`, `off` or `0`, in any case. The fallback stands in for an unset variable only. */
  boolean(name: string, fallback?: boolean): Result<boolean, EnvironmentError> {
    checkFallback(fallback, 'true or false', typeof fallback === 'boolean');
    return read(name, fallback, (text) => {
      if (/^(true|yes|on|1)$/i.test(text.trim())) return ok(true);
      if (/^(false|no|off|0)$/i.test(text.trim())) return ok(false);
      return fail('parse_error', name, 'must be true or false, yes or no, on or off, or 1 or 0');
    });
  },

  /** An exact number with a point, as `Decimal.parse` reads it. The fallback stands in for an unset variable only. */
  decimal(name: string, fallback?: Decimal): Result<Decimal, EnvironmentError> {
    checkFallback(fallback, 'a Decimal', fallback instanceof Decimal);
    return read(name, fallback, (text) =>
      unquoted(Decimal.parse(text), name, 'a number such as 0.25, without group separators'),
    );
  },

  /** A duration as `TimeSpan.parse` reads it. A bare number is refused, because it names no unit. */
  timeSpan(name: string, fallback?: TimeSpan): Result<TimeSpan, EnvironmentError> {
    checkFallback(fallback, 'a TimeSpan', fallback instanceof TimeSpan);
    return read(name, fallback, (text) =>
      unquoted(
        TimeSpan.parse(text),
        name,
        'a duration with units up to weeks, such as 30s, 1h30m, 01:30:00 or PT90M',
      ),
    );
  },

  /** The items between commas, trimmed, without the empty ones. */
  list(
    name: string,
    fallback?: readonly string[],
    options: ListOptions = {},
  ): Result<string[], EnvironmentError> {
    checkFallback(fallback, 'an array, with the options after it', Array.isArray(fallback));
    checkOptions(options, ['separator']);
    const { separator = ',' } = options;
    if (typeof separator !== 'string' || separator === '') throw invalid('separator must be text', separator);
    return read(name, fallback?.slice(), (text) => {
      const items = text.split(separator).map((item) => unshare(item.trim()));
      return ok(items.filter((item) => item !== ''));
    });
  },

  /**
   * Typed settings. With the prefix `APP_`, the field `dropDir` reads `APP_DROP_DIR` and `db.port` reads `APP_DB_PORT`.
   * An array is split at commas. The error has every issue, and shows no content. `process.env` is not changed.
   */
  read<T>(shape: Shape<T>, options: SettingsOptions = {}): Result<T, SettingsError> {
    return readSettings(shape, options);
  },
};

function read<T>(
  name: string,
  fallback: T | undefined,
  parse: (text: string) => Result<T, EnvironmentError>,
): Result<T, EnvironmentError> {
  const text = Environment.get(name);
  if (text !== undefined) return parse(text);
  return fallback === undefined
    ? fail('key_not_found', name, 'must be set, but is unset or empty')
    : ok(fallback);
}

/** Replaces a parser's error, which quotes the text. */
function unquoted<T>(parsed: Result<T>, name: string, expected: string): Result<T, EnvironmentError> {
  if (parsed.ok) return ok(parsed.value);
  const code = parsed.error.code as ErrorCode;
  return fail(
    code,
    name,
    code === 'parse_error' ? `must be ${expected}` : 'is beyond what its type can hold',
  );
}

function fail(code: ErrorCode, variable: string, problem: string): Result<never, EnvironmentError> {
  const error = new DrossError(code, `The environment variable ${variable} ${problem}`);
  return err(Object.assign(error, { variable }));
}

/** A fallback of another type would come back in place of what the reader promises. It may be a secret too. */
function checkFallback(fallback: unknown, expected: string, fits: boolean): void {
  if (fallback === undefined || fits) return;
  const arrived = fallback === null ? 'null' : `a value of type ${typeof fallback}`;
  throw new DrossError('invalid_argument', `The fallback must be ${expected}, but got ${arrived}`);
}

function checkName(name: unknown): void {
  if (typeof name === 'string' && /^[^=\0]+$/.test(name)) return;
  // What follows an equals sign is content that ended up in the name.
  const shown = typeof name === 'string' ? name.replace(/=.+/s, '=…') : name;
  throw invalid('The name of an environment variable must be text without "=" or a NUL character', shown);
}
