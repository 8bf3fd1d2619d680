/**
 * Environment variables, paths, files that survive a crash, and XDG directories.
 *
 * @packageDocumentation
 */
export type { DirectoryOptions } from './disk/directory.js';
export type { FileError } from './disk/failure.js';
export { Environment, type EnvironmentError, type ListOptions } from './environment/environment.js';
export type { SettingsIssue } from './environment/issues.js';
export type { SettingsError, SettingsOptions } from './environment/settings.js';
export type { FileContent } from './files/content.js';
export { Files, type JsonFileError } from './files/files.js';
export type { HashOptions } from './files/hash.js';
export type { ReadLinesOptions } from './files/lines.js';
export type { ReadOptions, ShapedReadOptions } from './files/read.js';
export type {
  RecordError,
  RecordFormat,
  RecordLayout,
  RecordOptions,
  Records,
  RecordSource,
  ShapedRecordOptions,
} from './files/records/read/types.js';
export type { WriteRecordsOptions } from './files/records/write/options.js';
export type { RemoveOptions } from './files/remove.js';
export type { FileSource } from './files/source.js';
export type { ShapedUpdateOptions, UpdateOptions } from './files/update.js';
export type { AppendOptions, ShapedWriteOptions, WriteOptions } from './files/write.js';
export type { FileLock, LockOptions } from './lock/lock.js';
export { Path, type PathInput } from './path/path.js';
export type { CopyOptions, CopyProgress, TransferOptions } from './files/tree/types.js';
export type { FileKind } from './disk/file-kind.js';
export type { GlobOptions } from './files/glob/glob.js';
export type { FileStatus, StatOptions } from './files/tree/stat.js';
export type { TemporaryDirectory } from './files/tree/temporary.js';
export type { WalkEntry, WalkOptions } from './files/tree/walk.js';
export type { WatchEvent, WatchOptions } from './files/watch/types.js';
export type { XdgKind, XdgOptions } from './xdg/options.js';
export { Xdg } from './xdg/xdg.js';
