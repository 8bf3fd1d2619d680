import { DrossError } from '@dross/core-types';
import type { Path, RecordSource } from '@dross/platform';

const DECOMPRESSORS: Readonly<Record<string, string>> = { '.xz': 'xz', '.zst': 'zstd' };

/** `readRecords` undoes gzip itself. The other two go through the system's programs. */
export function sourceOf(file: Path): RecordSource {
  const program = DECOMPRESSORS[file.extension.toLowerCase()];
  return program === undefined ? file : decompress(program, file);
}

async function* decompress(program: string, file: Path): AsyncGenerator<Uint8Array> {
  const { Process } = await import('@dross/process');
  // `await using` ends the child if the reader gives up early.
  await using child = await Process.start({
    fileName: program,
    arguments: ['-dc', '--', (await file.realPath()).unwrap().toString()],
    redirectStandardOutput: true,
    redirectStandardError: true,
  });
  yield* child.standardOutput.bytes();
  await child.waitForExit();
  if (child.exitCode === 0) return;
  const complaint = (await child.standardError.readToEnd()).trim() || `${program} was stopped`;
  throw new DrossError('process_failed', `Cannot decompress ${file.toString()}: ${complaint}`);
}
