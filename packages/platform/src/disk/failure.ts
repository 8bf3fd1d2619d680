import { DrossError, systemCodeOf } from '@dross/core-types/protocol';
import { quotePath } from './path-text.js';
import { FORBIDDEN } from './steps.js';

/** Why an operation on the disk failed. If the system refused it, Node's error is the `cause`. */
export interface FileError extends DrossError {
  /** The name of the function that failed, without `Sync`, such as `readFile`. */
  readonly operation: string;
  /** The path that it was given. It is empty if the argument was no path. */
  readonly path: string;
}

const VERBS = {
  appendFile: 'append to',
  copy: 'copy',
  createDirectory: 'create the directory',
  ensure: 'provide the directory',
  fileSize: 'get the size of',
  glob: 'search',
  hash: 'hash',
  listDirectory: 'list',
  lock: 'lock',
  move: 'move',
  readBytes: 'read',
  readFile: 'read',
  readJson: 'read',
  readLines: 'read',
  readRecords: 'read',
  realPath: 'resolve',
  remove: 'remove',
  removeAll: 'remove',
  stat: 'inspect',
  temporaryDirectory: 'create a temporary directory in',
  updateJson: 'update',
  walk: 'walk',
  watch: 'watch',
  writeFile: 'write',
  writeJson: 'write',
  writeRecords: 'write',
} as const;

export type Operation = keyof typeof VERBS;

const REMEDIES: Readonly<Record<string, string>> = {
  EACCES: 'Check the owner and mode of the path and of the directories above it',
  EDQUOT: 'Free some space or have the quota raised, and try again',
  EEXIST: 'Something that is not a directory has this name, so move it or choose another',
  EISDIR: 'Name a file instead',
  ELOOP: 'Check for a link that leads back to itself',
  EMFILE: 'Start fewer operations at once, or raise the limit with ulimit -n',
  ENOSPC: 'Free some space and try again',
  ENOTDIR: 'The path treats a file as a directory',
  ENXIO: 'A socket cannot be opened by its name. For a standard stream, use process.stdin or process.stdout',
  ENOTEMPTY: 'Use Files.removeAll to remove it with its contents',
  ESTALE: 'It was removed or replaced on the file server, so try again, or mount the file system again',
};

/** Node has neither a name nor words for these. */
const REASONS: Readonly<Record<string, string>> = {
  EBADMSG: 'the file system found damaged data',
  EDEADLK: 'waiting would cause a deadlock',
  EDQUOT: 'disk quota exceeded',
  ENOLCK: 'no locks available',
  ENOLINK: 'the link to the remote machine is broken',
  EOPNOTSUPP: 'operation not supported',
  ESTALE: 'stale file handle',
};

/** Carries what the caller's own code threw, so that it is not taken for a failure of the operation. */
export class CallersError extends Error {
  constructor(cause: unknown) {
    super("The caller's code failed", { cause });
  }
}

/** `error` with the operation and path. What neither dross nor Node raised is the user's own, and is rethrown. */
export function toFileError(error: unknown, operation: Operation, path: string): FileError {
  if (error instanceof CallersError) throw error.cause;
  const heading = `Cannot ${VERBS[operation]} ${path === '' ? 'the given path' : quotePath(path)}`;
  const fields = { operation, path };
  if (error instanceof DrossError) {
    const { code, category, message, cause = error } = error;
    const text = `${heading}: ${message}`.replace(/: Cannot (?:read|write) JSON/, ' as JSON');
    // Copying keeps further fields, such as a JSON error's line and column.
    return Object.assign(new DrossError(code, text, { category, cause }), error, fields);
  }
  if (!isFromSystem(error)) throw error;
  return Object.assign(
    DrossError.fromSystem(error, `${heading}: ${explain(error, operation, path)}`),
    fields,
  );
}

/** Node's error for the system's refusal, with a remedy that only the failing step can know. */
export function withRemedy(error: unknown, remedy: string): unknown {
  return isFromSystem(error) ? DrossError.fromSystem(error, `${reasonOf(error)}. ${remedy}`) : error;
}

interface SystemError extends Error {
  readonly code: string;
  readonly path?: unknown;
  readonly dest?: unknown;
  /** What the permission model missed, and for which path. */
  readonly permission?: string;
  readonly resource?: string;
}

function isFromSystem(error: unknown): error is SystemError {
  const code = systemCodeOf(error);
  return code !== undefined && ('syscall' in (error as object) || code === FORBIDDEN);
}

function reasonOf(error: SystemError): string {
  const code = systemCodeOf(error)!;
  if (code === FORBIDDEN && error.permission?.startsWith('FileSystem')) {
    const flag = error.permission === 'FileSystemRead' ? '--allow-fs-read' : '--allow-fs-write';
    return `Node's permission model needs ${flag} for ${quotePath(error.resource ?? '')}`;
  }
  if (code !== error.code) return REASONS[code] ?? `system error ${code}`;
  // The middle of `ENOENT: no such file or directory, open 'x'`.
  return /^[\w -]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message;
}

function explain(error: SystemError, operation: Operation, path: string): string {
  const walksTree = ['removeAll', 'createDirectory', 'ensure', 'copy', 'move', 'glob', 'watch'].includes(
    operation,
  );
  const place = walksTree && typeof error.path === 'string' && error.path !== path ? error.path : undefined;
  const goal = walksTree && typeof error.dest === 'string' ? `, on the way to ${quotePath(error.dest)}` : '';
  const reason = reasonOf(error) + (place === undefined ? '' : ` at ${quotePath(place)}`) + goal;
  const remedy = error.code === 'ENOENT' ? remedyForMissing(operation, path) : REMEDIES[systemCodeOf(error)!];
  return remedy === undefined ? reason : `${reason}. ${remedy}`;
}

function remedyForMissing(operation: Operation, path: string): string | undefined {
  if (/^~([/\\]|$)/.test(path))
    return 'Only a shell expands "~" unasked, so call Path.from(path).expand() first';
  if (path.startsWith('file://')) return 'A string is taken as a path, so pass new URL(text) instead';
  const creates = ['write', 'append to', 'lock', 'update'].includes(VERBS[operation]);
  return creates ? 'Create its directory first, with Files.createDirectory' : undefined;
}
