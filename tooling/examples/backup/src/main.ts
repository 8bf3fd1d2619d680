// Archives the files of a directory, and keeps only the newest archives. It is safe to run from cron: runs take turns,
// and one that fails or is killed leaves no partial archive and prunes nothing.
import { DrossError } from '@dross/core-types';
import { Environment, Path } from '@dross/platform';
import {
  createDirectory,
  glob,
  hash,
  listDirectory,
  lock,
  move,
  remove,
  temporaryDirectory,
} from '@dross/platform/files';
import { $ } from '@dross/process';

const USAGE = `Usage: backup <source> <destination> [pattern...]
BACKUP_KEEP is the number of archives to keep (7), and BACKUP_WAIT the seconds to wait for another run (60).
BACKUP_IGNORE has patterns to leave out besides node_modules, separated as in PATH.`;
const ARCHIVE = /^backup-\d{8}T\d{6}\.\d{3}Z\.tar\.gz$/;

async function backUp(source: Path, destination: Path, patterns: string[]): Promise<void> {
  const keep = Environment.integer('BACKUP_KEEP', 7).unwrap();
  if (keep < 1) throw new DrossError('invalid_argument', 'BACKUP_KEEP must be at least 1');
  const seconds = Environment.integer('BACKUP_WAIT', 60).unwrap();

  await createDirectory(destination);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is held until the function ends
  await using turn = await lock(destination, { timeout: { seconds } });

  const names = await select(source, destination, patterns);
  const archive = destination.append(`backup-${new Date().toISOString().replace(/[-:]/g, '')}.tar.gz`);
  await pack(source, names, archive);
  console.log(`Saved ${names.length} files in ${archive.toString()}`);
  // `sha256sum --check` reads this line.
  console.log(`${(await hash(archive)).toHex()}  ${archive.toString()}`);
  await prune(destination, archive, keep);
}

/** The files to archive, from `source`. The destination may lie inside it, and is left out. */
async function select(source: Path, destination: Path, patterns: string[]): Promise<string[]> {
  const directory = (await source.realPath()).unwrap();
  const archives = (await destination.realPath()).unwrap().toString() + Path.separator;
  const unwanted = Environment.list('BACKUP_IGNORE', [], { separator: Path.delimiter }).unwrap();
  const found = await glob(patterns, { directory, ignore: ['**/node_modules', ...unwanted], hidden: true });
  const files = found.filter((file) => !file.toString().startsWith(archives));
  // Empty archives would push out the good ones.
  if (files.length === 0) throw new DrossError('file_not_found', `No file in ${source.toString()} matches`);
  return files.map((file) => `./${directory.relative(file).toString()}`);
}

async function pack(source: Path, names: string[], archive: Path): Promise<void> {
  await using scratch = await temporaryDirectory();
  const tar = scratch.path.append('files.tar');
  const compressed = scratch.path.append('files.tar.gz');
  // The names go in as input, because a command line has room for only so many.
  const input = names.map((name) => `${name}\0`).join('');
  await $({ workingDirectory: source, input })`tar -c -f ${tar} --null -T -`;
  await $({ inputFile: tar, outputFile: compressed })`gzip -c`;
  await move(compressed, archive);
}

/** The names sort by time. The new archive stays even if the clock has gone back. */
async function prune(destination: Path, newest: Path, keep: number): Promise<void> {
  const entries = await listDirectory(destination);
  const older = entries.filter(({ basename }) => ARCHIVE.test(basename) && basename !== newest.basename);
  for (const archive of older.reverse().slice(keep - 1)) {
    await remove(archive);
    console.log(`Removed ${archive.toString()}`);
  }
}

const [source, destination, ...patterns] = process.argv.slice(2);
if (source && destination) {
  try {
    await backUp(Path.from(source), Path.from(destination), patterns.length > 0 ? patterns : ['**']);
  } catch (error) {
    if (!(error instanceof DrossError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
