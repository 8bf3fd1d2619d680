// write-file-atomic 7 does not do here: it takes a short write on a full disk for success, replaces a pipe or a
// dangling link with a file, fails on long names, and does not sync the directory.
import { systemCodeOf } from '@dross/core-types/protocol';
import { basename, dirname, join } from 'node:path';
import { discardAtExit } from '../disk/at-exit.js';
import { stopIfCancelled } from '../disk/cancel.js';
import { withRemedy } from '../disk/failure.js';
import { followLinks, isOwnDescriptor } from '../disk/links.js';
import { patiently } from '../disk/retry.js';
import { FORBIDDEN, type Steps, tolerate } from '../disk/steps.js';
import * as system from '../disk/system.js';
import { temporaryName } from '../disk/temporary-names.js';
import {
  type Attributes,
  type Content,
  fill,
  type OpenFile,
  overwrite,
  syncDirectory,
  writeAll,
} from './open-file.js';
import { spooled } from './spool.js';

export interface Settings {
  readonly mode: number | undefined;
  readonly atomic: boolean;
  readonly signal: AbortSignal | undefined;
}

const PRIVATE = 0o600;
const STANDARD_STREAMS = new Map([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);
const IN_PLACE = 'pass { atomic: false } to overwrite the file in place';

/** Makes `content` all that the file at the end of `path` holds. */
export function* store(path: string, content: Content, settings: Settings): Steps<void> {
  stopIfCancelled(settings.signal);
  try {
    yield* inspectAndStore(path, content, settings);
  } catch (error) {
    // Node's permission model refuses before the file has changed.
    if (systemCodeOf(error) !== FORBIDDEN) throw error;
    const { mode = 0o666, atomic } = settings;
    const flags = system.O_WRONLY | (atomic ? 0 : system.O_CREAT);
    const fd = yield* tolerate(system.open(path, flags, mode), atomic ? ['ENOENT'] : []);
    if (fd !== undefined && (yield* system.closing(fd, storeUnseen({ fd, path }, content, settings)))) return;
    throw withRemedy(
      error,
      `An atomic write reads and writes the file's directory: allow both, or ${IN_PLACE}`,
    );
  }
}

/** For a path that is granted for writing alone, or without its directory. False if it would have to be replaced. */
function* storeUnseen(file: OpenFile, content: Content, { mode, atomic }: Settings): Steps<boolean> {
  const stream = STANDARD_STREAMS.get(file.path);
  if (!(yield* system.fstat(file.fd)).isFile()) yield* writeAll(file.fd, content);
  else if (stream !== undefined) yield* writeAll(stream, content);
  else if (atomic) return false;
  else yield* overwrite(file, content, mode);
  return true;
}

function* inspectAndStore(path: string, content: Content, { mode, atomic, signal }: Settings): Steps<void> {
  const existing = yield* tolerate(
    patiently(() => system.stat(path)),
    ['ENOENT'],
  );
  stopIfCancelled(signal);
  if (existing?.isFile() === false) {
    const fd = yield* system.open(path, 'w');
    yield* system.closing(fd, writeAll(fd, content));
    return;
  }
  const target = yield* followLinks(path);
  if (isOwnDescriptor(target)) {
    // Such as /dev/stdout sent to a file. Replacing that file would lose what else the program prints.
    yield* writeAll(Number(basename(target)), content);
  } else if (atomic) {
    // A rename asks only the directory, and would replace a read-only file.
    const check = (): Steps<void> => system.access(target, system.W_OK);
    if (existing) yield* tolerate(existing.mode & 0o200 ? patiently(check) : check(), ['ENOENT']);
    const attributes = { mode: mode ?? (existing && existing.mode & 0o7777), owner: existing };
    yield* replace(target, content, attributes, signal);
  } else {
    const fd = yield* system.open(target, system.O_WRONLY | system.O_CREAT, mode ?? 0o666);
    const write = (all: Content): Steps<void> => overwrite({ fd, path: target }, all, mode);
    yield* system.closing(fd, existing?.size ? spooled(content, write) : write(content));
    if (!existing) yield* syncDirectory(dirname(target));
  }
}

function* replace(
  target: string,
  content: Content,
  attributes: Attributes,
  signal: Settings['signal'],
): Steps<void> {
  const temporary = join(dirname(target), temporaryName());
  let fd: number;
  try {
    fd = yield* system.open(temporary, 'wx', attributes.mode === undefined ? 0o666 : PRIVATE);
  } catch (error) {
    if (attributes.owner === undefined || !['EACCES', 'EROFS', 'ENOENT'].includes(systemCodeOf(error) ?? ''))
      throw error;
    throw withRemedy(
      error,
      `An atomic write creates a file in the same directory: allow that, or ${IN_PLACE}`,
    );
  }
  const forget = discardAtExit(temporary);
  try {
    yield* system.closing(fd, fill({ fd, path: temporary }, content, attributes));
    stopIfCancelled(signal);
    yield* patiently(() => system.rename(temporary, target));
  } catch (error) {
    yield* tolerate(system.unlink(temporary));
    if (systemCodeOf(error) !== 'EBUSY' && systemCodeOf(error) !== 'EPERM') throw error;
    throw withRemedy(error, `A file that is mounted, held open or protected cannot be replaced: ${IN_PLACE}`);
  } finally {
    forget();
  }
  yield* syncDirectory(dirname(target));
}
