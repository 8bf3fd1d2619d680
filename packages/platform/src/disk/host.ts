import { posix, win32 } from 'node:path';

/** The system whose conventions apply, and its variables. */
export interface Host {
  readonly platform: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
}

export function currentHost(): Host {
  return { platform: process.platform, environment: process.env };
}

/** Node's path functions for the host's kind of path. */
export function pathRules({ platform }: Pick<Host, 'platform'>): typeof posix {
  return platform === 'win32' ? win32 : posix;
}

/** The keys under which a variable may be held. Windows ignores case, but a worker's copy of its variables does not. */
export function spellings({ platform, environment }: Host, name: string): string[] {
  if (platform !== 'win32') return [name];
  return [name, ...Object.keys(environment).filter((key) => key.toUpperCase() === name.toUpperCase())];
}

/** A variable's content, or `undefined` if it is unset or empty. */
export function readVariable(host: Host, name: string): string | undefined {
  // The test of the type keeps out what the object inherits, such as `toString`.
  return spellings(host, name)
    .map((key) => host.environment[key])
    .find((content) => typeof content === 'string' && content !== '');
}
