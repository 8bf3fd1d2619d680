// Public types stand apart from code whose signatures name Node's, so that users need no @types/node.
import type { Timeout } from '@dross/core-types/protocol';
import type { Path } from '../../path/path.js';

/** What has happened to one file since `Files.watch` last reported it. */
export interface WatchEvent {
  /** A file that was replaced, or removed and made again before the loop heard of it, is `changed`. */
  readonly kind: 'added' | 'changed' | 'removed';
  /** The watched directory with the names below it appended. */
  readonly path: Path;
}

/** Options of `Files.watch`. */
export interface WatchOptions {
  /** The files to report, as patterns of `glob` that start in the directory. The default is `**`. */
  readonly patterns?: string | readonly string[] | undefined;
  /** Patterns to leave out, as in `glob`. A directory that matches is not watched. */
  readonly ignore?: string | readonly string[] | undefined;
  /** Whether wildcards also match names that start with a dot. The default is `false`. */
  readonly hidden?: boolean | undefined;
  /** Whether the files that are there at the start are reported, as `added`. The default is `false`. */
  readonly existing?: boolean | undefined;
  /** How long a file must stay as it is before it is reported. The default is 100 ms. */
  readonly settle?: Timeout | undefined;
  /** Ends the loop, without an error. */
  readonly signal?: AbortSignal | undefined;
}
