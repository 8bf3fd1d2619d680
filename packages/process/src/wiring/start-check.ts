import { accessSync, constants } from 'node:fs';
import { invocationOf } from '../launch/invocation.js';
import { startError } from '../launch/start-error.js';
import { obstacleTo } from '../lookup/find.js';
import type { Command } from '../options/command.js';
import type { Settings } from '../options/settings.js';

/** Throws the error that a start would end in, as far as the program's file and the working directory tell. */
export function checkCanStart(command: Command, settings: Settings): void {
  try {
    // On Windows, this itself looks for the program.
    const { command: file } = invocationOf(command, settings, '');
    accessSync(`${settings.workingDirectory ?? '.'}/.`, constants.X_OK);
    const code = process.platform === 'win32' ? undefined : obstacleTo(file, settings);
    if (code !== undefined) throw Object.assign(new Error(`spawn ${file} ${code}`), { code });
  } catch (cause) {
    throw startError(cause, command, settings);
  }
}
