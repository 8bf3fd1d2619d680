import { DrossError } from '@dross/core-types';
import type { Path } from '@dross/platform';
import { Process } from '@dross/process';
import { createReadStream } from 'node:fs';

const DECOMPRESSORS: Readonly<Record<string, string>> = { '.gz': 'gzip', '.xz': 'xz', '.zst': 'zstd' };

/** The content of a file in chunks, through the system's decompressor if its name asks for one. */
export async function* readBytes(file: Path, highWaterMark: number): AsyncGenerator<Uint8Array> {
  const decompressor = DECOMPRESSORS[file.extension.toLowerCase()];
  try {
    yield* decompressor === undefined
      ? createReadStream(file.toString(), { highWaterMark })
      : decompress(decompressor, file);
  } catch (error) {
    throw DrossError.fromSystem(error, `Cannot read ${file.toString()}: ${(error as Error).message}`);
  }
}

async function* decompress(program: string, file: Path): AsyncGenerator<Uint8Array> {
  // `await using` ends the child if the reader gives up early.
  await using child = await Process.start({
    fileName: program,
    arguments: ['-dc', '--', (await file.realPath()).unwrap().toString()],
    redirectStandardOutput: true,
    redirectStandardError: true,
  });
  yield* child.standardOutput.bytes();
  await child.waitForExit();
  if (child.exitCode !== 0) {
    const complaint = (await child.standardError.readToEnd()).trim();
    throw new DrossError(
      'process_failed',
      `Cannot decompress ${file.toString()}: ${complaint || `${program} was stopped`}`,
    );
  }
}
