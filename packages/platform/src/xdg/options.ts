/** The kinds of directory that a user has. */
export type XdgKind = 'config' | 'data' | 'cache' | 'state' | 'runtime';

/** Stand-ins for the running system, with which any system's directories can be tested on any other. */
export interface XdgOptions {
  /** A value of `process.platform`. `darwin` and `win32` have their own defaults, and all others share Linux's. */
  readonly platform?: string | undefined;
  /** Read in place of `process.env`. The home directory then comes from these variables alone. */
  readonly environment?: Readonly<Record<string, string | undefined>> | undefined;
}
