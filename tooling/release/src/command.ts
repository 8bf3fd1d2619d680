import { run } from '@dross/process';

/** Runs a program in `folder` and gives its output. A failure throws, with all that the program printed. */
export async function command(folder: string, file: string, ...args: string[]): Promise<string> {
  const result = await run(file, args, { workingDirectory: folder, timeout: 15 * 60_000 });
  if (result.ok) return result.value.stdout;
  throw new Error(`${result.error.message}\n${result.error.stdout}`);
}
