import { checkBoolean, checkOptions } from '@dross/core-types/protocol';
import type { Steps } from '../../disk/steps.js';
import * as system from '../../disk/system.js';
import { kindOf } from '../../disk/entries.js';
import type { FileKind } from '../../disk/file-kind.js';

/** Options of `Files.stat`. */
export interface StatOptions {
  /** `false` describes a link itself. By default the answer is about what it leads to. */
  readonly followLinks?: boolean | undefined;
}

/** What `Files.stat` finds. */
export interface FileStatus {
  /** It is `link` only with `followLinks: false`. */
  readonly kind: FileKind;
  /** In bytes. For anything but a file, its meaning depends on the system. */
  readonly size: number;
  /** The permissions alone, such as `0o644`. */
  readonly mode: number;
  /** When the content last changed, cut to milliseconds. */
  readonly modified: Date;
  /** It is `undefined` where the file system reports none. Some report the last change in its place. */
  readonly created: Date | undefined;
}

export function* stat(path: string, options: StatOptions = {}): Steps<FileStatus> {
  checkOptions(options, ['followLinks']);
  const { followLinks = true } = options;
  checkBoolean('followLinks', followLinks);
  const stats = yield* followLinks ? system.stat(path) : system.lstat(path);
  // Node's own dates are rounded, and so can lie in the future.
  return {
    kind: kindOf(stats),
    size: stats.size,
    mode: stats.mode & 0o7777,
    modified: new Date(Math.floor(stats.mtimeMs)),
    created: stats.birthtimeMs === 0 ? undefined : new Date(Math.floor(stats.birthtimeMs)),
  };
}
