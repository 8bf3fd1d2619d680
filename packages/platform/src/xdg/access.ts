import { DrossError } from '@dross/core-types/protocol';
import { dirname } from 'node:path';
import { makeDirectory } from '../disk/directory.js';
import { quotePath } from '../disk/path-text.js';
import { probe } from '../disk/probe.js';
import { type Steps, tolerate } from '../disk/steps.js';
import { close, open } from '../disk/system.js';
import { currentHost } from '../disk/host.js';
import { isFullPath } from '../path/home.js';
import { VARIABLES } from './locations.js';
import type { XdgKind } from './options.js';

export function* ensureDirectory(path: string, kind: XdgKind): Steps<string> {
  // Elsewhere, C:\Users\… is a legal name for a directory in the working directory.
  if (!isFullPath(currentHost(), path)) {
    throw new DrossError('not_supported', 'It is a path of another system. Leave out the platform option');
  }
  if (kind === 'runtime') yield* checkIsOwn(dirname(path));
  return yield* makeDirectory(path, 0o700);
}

export function noDirectory(kind: XdgKind): DrossError {
  const remedy =
    kind === 'runtime'
      ? "and it has no default. Set it, or fall back to ensure('cache')"
      : 'and there is no home directory. Set it, or HOME (USERPROFILE on Windows)';
  return new DrossError(
    'file_not_found',
    `Cannot provide the ${kind} directory: ${VARIABLES[kind]} is not an absolute path, ${remedy}`,
  );
}

/** Whoever else can write to the runtime directory could put their own socket in the place of the user's. */
function* checkIsOwn(base: string): Steps<void> {
  const stats = yield* probe(base);
  const user = process.geteuid?.();
  if (stats === undefined || user === undefined || (stats.uid === user && (stats.mode & 0o022) === 0)) return;
  throw new DrossError(
    'permission_denied',
    `XDG_RUNTIME_DIR must belong to user ${user} and be writable by nobody else, but ${quotePath(base)} ` +
      `belongs to user ${stats.uid} with mode ${(stats.mode & 0o777).toString(8)}. Point it to a directory ` +
      'of your own with mode 700',
  );
}

export function* firstReadableFile(candidates: readonly string[]): Steps<string | undefined> {
  for (const path of candidates) {
    const fd = (yield* probe(path))?.isFile() ? yield* tolerate(open(path, 'r')) : undefined;
    if (fd === undefined) continue;
    yield* close(fd);
    return path;
  }
  return undefined;
}
