// Runs a command, and puts the seconds since its start before each line that it prints.
import { DrossError } from '@dross/core-types';
import { Process, type ProcessReader } from '@dross/process';
import { once } from 'node:events';
import { constants } from 'node:os';

const USAGE = 'Usage: timestamps <command> [<argument>...]';

/** The exit code that a shell reports for death by a signal. */
const codeOf = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

async function stamp(child: Process, from: ProcessReader, to: NodeJS.WriteStream): Promise<void> {
  // When the reader leaves, as `head` does, this program exits, and that ends the command and its descendants.
  to.on('error', () => process.exit(codeOf('SIGPIPE')));
  for await (const line of from.lines()) {
    const seconds = child.elapsed.totalSeconds.toFixed(3).padStart(8);
    if (!to.write(`[${seconds}] ${line}\n`)) await once(to, 'drain');
  }
}

/** Resolves to the command's exit code. */
async function execute(fileName: string, args: string[]): Promise<number | undefined> {
  const child = await Process.start({
    fileName,
    arguments: args,
    redirectStandardOutput: true,
    redirectStandardError: true,
  });
  await Promise.all([
    stamp(child, child.standardOutput, process.stdout),
    stamp(child, child.standardError, process.stderr),
  ]);
  await child.waitForExit();
  return child.exitSignal ? codeOf(child.exitSignal) : child.exitCode;
}

const [command, ...args] = process.argv.slice(2);
try {
  if (command === undefined) {
    console.error(USAGE);
    process.exitCode = 2;
  } else {
    process.exitCode = await execute(command, args);
  }
} catch (error) {
  if (!(error instanceof DrossError)) throw error;
  console.error(error.message);
  process.exitCode = error.code === 'file_not_found' ? 127 : 126;
}
