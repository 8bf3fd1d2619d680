import type { JsonParseOptions, JsonStringifyOptions } from '@dross/core-types';
import { stringifyJson, Value } from '@dross/core-types';
import { checkFunction, checkOptions, DrossError, invalid } from '@dross/core-types/protocol';
import type { ShapeStringifyOptions } from '@dross/core-types/shape';
import { CallersError } from '../disk/failure.js';
import { checkMode } from '../disk/mode.js';
import { patiently } from '../disk/retry.js';
import { type Steps, tolerate, wait } from '../disk/steps.js';
import { acquire, type LockOptions } from '../lock/lock.js';
import { parserFor, readJson, type ShapedReadOptions } from './read.js';
import { writeContent, type WriteOptions } from './write.js';

/** Options of `Files.updateJson`: those of `lock`, `readJson` and `writeJson`, except `atomic`. */
export interface UpdateOptions
  extends LockOptions, JsonParseOptions, JsonStringifyOptions, Pick<WriteOptions, 'mode'> {}

/** Options of `Files.updateJson` with a shape, which reads and writes the file. `unknownKeys` is `error` by default. */
export interface ShapedUpdateOptions<T>
  extends LockOptions, ShapedReadOptions<T>, ShapeStringifyOptions, Pick<WriteOptions, 'mode'> {}

type Options = UpdateOptions & Partial<ShapedUpdateOptions<unknown>>;

const OWN = ['timeout', 'signal', 'mode', 'indent', 'dates'];
const WITHOUT_SHAPE = ['sortKeys', 'omitUndefined'];

export function* updateJson(
  path: string,
  change: (current: never) => unknown,
  options: Options = {},
): Steps<unknown> {
  checkFunction('change', change);
  const reading = readingOptions(options);
  const { timeout, signal, mode, shape, indent = 2, dates, numbers, sortKeys, omitUndefined } = options;
  const plain = (value: unknown): string => stringifyJson(value, { indent, dates, sortKeys, omitUndefined });
  // Every option is tried first, so that a slip shows before `change` has had any effect.
  parserFor(reading)('');
  plain(null);
  if (![undefined, 'number', 'string'].includes(numbers))
    throw invalid('numbers must be "number" or "string"', numbers);
  checkMode(mode);

  const lock = yield* acquire(path, { timeout, signal });
  try {
    const current = yield* tolerate(
      patiently(() => readJson(path, reading)),
      ['ENOENT'],
    );
    const next = yield* wait(async () => {
      try {
        return await change(current as never);
      } catch (error) {
        throw new CallersError(error);
      }
    });
    if (next === undefined) throw invalid('change must return the new content, if only null', next);
    if (current instanceof Value && isTakenForObject(current, next)) {
      throw new DrossError(
        'invalid_argument',
        'change got a Value, which cannot be spread or assigned to. Return its with(key, value), or pass a shape',
      );
    }
    const text = shape === undefined ? plain(next) : shape.stringify(next, { indent, dates, numbers });
    yield* writeContent(path, `${text}\n`, { mode });
    return next;
  } finally {
    yield* wait(() => lock.release());
  }
}

/** `{ ...current, key }` would write the insides of the `Value` in place of its keys, and `current.key = 1` nothing. */
function isTakenForObject(current: Value, next: unknown): boolean {
  if (!current.isDictionary() || typeof next !== 'object' || next === null) return false;
  if (next instanceof Value) return Object.keys(next).length > 1;
  if (Symbol.iterator in next) return false;
  const [insides] = Object.values(current) as unknown[];
  return Object.entries(next).some(([key, value]) => {
    const old = current.get(key);
    return value === insides || (old !== undefined && isTakenForObject(old, value));
  });
}

/** The options that are not for locking or writing. The reader refuses those that it does not know. */
function readingOptions(options: Options): Options {
  if (Object(options) !== options || Symbol.iterator in options || 'aborted' in options)
    checkOptions(options, OWN);
  const { shape, unknownKeys = 'error' } = options;
  const others = shape === undefined ? [...OWN, ...WITHOUT_SHAPE] : [...OWN, 'numbers'];
  const reading: Record<string, unknown> = {};
  // Inherited options count too.
  for (const name in options) if (!others.includes(name)) reading[name] = options[name as keyof Options];
  // A key that is ignored would be missing from what is written.
  return shape === undefined ? reading : { ...reading, shape, unknownKeys };
}
