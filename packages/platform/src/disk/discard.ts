import { stopIfCancelled } from './cancel.js';
import { below, entriesOf } from './entries.js';
import { patiently } from './retry.js';
import { nested, type Steps, tolerate } from './steps.js';
import { chmod, lstat, type RawPath, rmdir, unlink } from './system.js';
import { together } from './together.js';

interface Manner {
  readonly signal?: AbortSignal | undefined;
  readonly opensReadOnly?: boolean;
}

/** Removes a tree that is the caller's own. Unlike `removeAll`, it opens read-only directories to empty them. */
export function discard(path: RawPath): Steps<void> {
  return removeTree(path, { opensReadOnly: true });
}

export function* removeTree(path: RawPath, manner: Manner): Steps<void> {
  const stats = yield* tolerate(lstat(path), ['ENOENT']);
  if (stats === undefined) return;
  if (!stats.isDirectory()) return yield* removeIfThere(unlink, path, manner);
  if (manner.opensReadOnly && (stats.mode & 0o700) !== 0o700) yield* tolerate(chmod(path, 0o700));
  // A directory that cannot be read can still be removed if it is empty.
  if ((stats.mode & 0o444) !== 0o444 && (yield* tolerate(removeEmpty(path, manner)))) return;
  const entries = (yield* tolerate(entriesOf(path), ['ENOENT'])) ?? [];
  const files = entries.filter(({ kind }) => kind !== 'directory');
  yield* together(files, ({ name }) => removeIfThere(unlink, below(path, name), manner));
  for (const { name, kind } of entries)
    if (kind === 'directory') yield* nested(removeTree(below(path, name), manner));
  yield* removeIfThere(rmdir, path, manner);
}

function* removeEmpty(path: RawPath, { signal }: Manner): Steps<true> {
  stopIfCancelled(signal);
  yield* rmdir(path);
  return true;
}

function* removeIfThere(
  remove: (path: RawPath) => Steps<void>,
  path: RawPath,
  { signal }: Manner,
): Steps<void> {
  stopIfCancelled(signal);
  yield* tolerate(
    patiently(() => remove(path)),
    ['ENOENT'],
  );
}
