// write-file-atomic 7 does not do here: it takes a short write on a full disk for success, replaces a pipe or a
// dangling link with a file, fails on long names, and does not sync the directory.
import { DrossError } from '@dross/core-types/protocol';
import type { Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { withRemedy } from '../disk/failure.js';
import { codeOf, type Steps, tolerate } from '../disk/steps.js';
import * as system from '../disk/system.js';

interface Attributes {
  readonly mode: number | undefined;
  readonly owner?: Pick<Stats, 'uid' | 'gid'> | undefined;
}

const MAX_LINKS = 40;
const MAX_WRITE = 2 ** 30;
const PRIVATE = 0o600;
/** What a file system answers when it has no owners, modes or syncing, or will not grant them to this user. */
const UNAVAILABLE = ['EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP'];
const IN_PLACE = 'pass { atomic: false } to overwrite the file in place';

/** Makes `bytes` the content of what `path` leads to. */
export function* store(
  path: string,
  bytes: Uint8Array,
  { mode, atomic }: { readonly mode: number | undefined; readonly atomic: boolean },
): Steps<void> {
  const existing = yield* tolerate(system.stat(path), ['ENOENT']);
  if (existing?.isFile() === false) {
    const fd = yield* system.open(path, 'w');
    yield* system.closing(fd, writeAll(fd, bytes));
    return;
  }
  const target = yield* followLinks(path);
  if (isOwnDescriptor(target)) {
    // Such as /dev/stdout sent to a file. Replacing that file would lose what else the program prints.
    yield* writeAll(Number(basename(target)), bytes);
  } else if (atomic) {
    // A rename asks only the directory, and would replace a read-only file.
    if (existing) yield* tolerate(system.access(target, system.W_OK), ['ENOENT']);
    yield* replace(target, bytes, { mode: mode ?? (existing && existing.mode & 0o7777), owner: existing });
  } else {
    const fd = yield* system.open(target, system.O_WRONLY | system.O_CREAT, mode ?? 0o666);
    yield* system.closing(fd, overwrite(fd, bytes, mode));
    if (!existing) yield* syncDirectory(dirname(target));
  }
}

/** The entry at the end of a chain of links. Unlike with `realpath`, it need not exist. */
function* followLinks(start: string): Steps<string> {
  let path = start;
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (path.endsWith('/') || path.endsWith(sep)) {
      throw new DrossError(
        'is_a_directory',
        'A path that ends in a separator is a directory. Name a file in it',
      );
    }
    const directory = yield* system.realpath(dirname(path));
    const entry = join(directory, basename(path));
    if (isOwnDescriptor(entry)) return entry;
    if (!(yield* tolerate(system.lstat(entry), ['ENOENT']))?.isSymbolicLink()) return entry;
    const link = yield* system.readlink(entry);
    // Not `join`, which would remove a `..` that comes after another link.
    path = isAbsolute(link) ? link : directory + sep + link;
  }
  throw new DrossError('io_error', `It leads through more than ${MAX_LINKS} symbolic links`);
}

function isOwnDescriptor(path: string): boolean {
  return ['/dev/fd', `/proc/${process.pid}/fd`].includes(dirname(path)) && /^\d+$/.test(basename(path));
}

function* replace(target: string, bytes: Uint8Array, attributes: Attributes): Steps<void> {
  // The target's name is left out, because it may already be as long as a name can be.
  const temporary = join(dirname(target), `.dross-${crypto.randomUUID()}.tmp`);
  let fd: number;
  try {
    fd = yield* system.open(temporary, 'wx', attributes.mode === undefined ? 0o666 : PRIVATE);
  } catch (error) {
    if (attributes.owner === undefined || !['EACCES', 'EROFS', 'ENOENT'].includes(codeOf(error) ?? ''))
      throw error;
    throw withRemedy(
      error,
      `An atomic write creates a file in the same directory: allow that, or ${IN_PLACE}`,
    );
  }
  try {
    yield* system.closing(fd, fill(fd, bytes, attributes));
    yield* system.rename(temporary, target);
  } catch (error) {
    yield* tolerate(system.unlink(temporary));
    if (codeOf(error) !== 'EBUSY' && codeOf(error) !== 'EPERM') throw error;
    throw withRemedy(error, `A file that is mounted, held open or protected cannot be replaced: ${IN_PLACE}`);
  }
  yield* syncDirectory(dirname(target));
}

function* fill(fd: number, bytes: Uint8Array, { mode, owner }: Attributes): Steps<void> {
  yield* writeAll(fd, bytes);
  if (owner) {
    // Separately, because a user who cannot give the file away may still be in its group.
    yield* tolerate(system.fchown(fd, -1, owner.gid), UNAVAILABLE);
    yield* tolerate(system.fchown(fd, owner.uid, -1), UNAVAILABLE);
  }
  // Last, because writing and changing the owner both clear the set-id bits.
  if (mode !== undefined) yield* tolerate(system.fchmod(fd, mode), UNAVAILABLE);
  yield* tolerate(system.fsync(fd), UNAVAILABLE);
}

function* overwrite(fd: number, bytes: Uint8Array, mode: number | undefined): Steps<void> {
  // First, so that a refusal leaves the old content.
  if (mode !== undefined) yield* system.fchmod(fd, mode);
  yield* system.ftruncate(fd, 0);
  yield* fill(fd, bytes, { mode: undefined });
}

function* writeAll(fd: number, bytes: Uint8Array): Steps<void> {
  for (let offset = 0; offset < bytes.length;) {
    const piece = bytes.subarray(offset, offset + MAX_WRITE);
    offset += yield* system.write(fd, piece, 0, piece.length, null);
  }
}

/** Makes the new entry survive a loss of power. Windows, and a directory that cannot be read, do not allow it. */
function* syncDirectory(directory: string): Steps<void> {
  const fd = yield* tolerate(system.open(directory, 'r'), ['EACCES', 'EISDIR', ...UNAVAILABLE]);
  if (fd !== undefined) yield* system.closing(fd, tolerate(system.fsync(fd), ['EBADF', ...UNAVAILABLE]));
}
