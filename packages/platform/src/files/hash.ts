import { Data } from '@dross/core-types';
import { checkOptions, checkSignal, invalid } from '@dross/core-types/protocol';
import type { Hash } from 'node:crypto';
import { stopIfCancelled } from '../disk/cancel.js';
import type { Steps } from '../disk/steps.js';
import { closing, open, read } from '../disk/system.js';

/** Options of `Files.hash`. */
export interface HashOptions {
  /** Any name that Node's `createHash` takes, such as `sha512` or `md5`. The default is `sha256`. */
  readonly algorithm?: string | undefined;
  /** Ends the call with `cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

const CHUNK = 256 * 1024;

export function* hash(path: string, options: HashOptions = {}): Steps<Data> {
  checkOptions(options, ['algorithm', 'signal']);
  const { algorithm = 'sha256', signal } = options;
  const sum = startHash(algorithm);
  stopIfCancelled(checkSignal(signal));
  const fd = yield* open(path, 'r');
  return yield* closing(fd, digest(fd, sum, signal));
}

function startHash(algorithm: string): Hash {
  try {
    return process.getBuiltinModule('node:crypto').createHash(algorithm);
  } catch {
    throw invalid('algorithm must be one that Node has, such as "sha256", "sha512" or "md5"', algorithm);
  }
}

function* digest(fd: number, sum: Hash, signal: AbortSignal | undefined): Steps<Data> {
  const buffer = Buffer.allocUnsafeSlow(CHUNK);
  for (let count; (count = yield* read(fd, buffer, 0, CHUNK, null)) > 0;) {
    stopIfCancelled(signal);
    sum.update(buffer.subarray(0, count));
  }
  return Data.from(sum.digest());
}
