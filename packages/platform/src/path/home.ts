import { currentHost, type Host, pathRules, readVariable } from '../disk/host.js';

/** The user's home directory: the one that the variables name, or else the account's. */
export function homeDirectory(): string | undefined {
  return homeFromVariables(currentHost()) ?? accountHome();
}

// `os.homedir` would return an empty or relative HOME as it is, and does not see a worker's own variables.
export function homeFromVariables(host: Host): string | undefined {
  const read = (name: string): string => readVariable(host, name) ?? '';
  const candidates =
    host.platform === 'win32' ? [read('USERPROFILE'), read('HOMEDRIVE') + read('HOMEPATH')] : [read('HOME')];
  return candidates.find((path) => isFullPath(host, path));
}

/** The home directory in the system's list of users. A container can run under an id that is not listed. */
export function accountHome(): string | undefined {
  try {
    const { homedir } = process.getBuiltinModule('node:os').userInfo();
    return isFullPath(currentHost(), homedir) ? homedir : undefined;
  } catch {
    return undefined;
  }
}

/** Whether `path` means the same from every working directory. On Windows that takes a drive or a server. */
export function isFullPath(host: Host, path: string): boolean {
  const rules = pathRules(host);
  if (!rules.isAbsolute(path) || path.includes('\0')) return false;
  return host.platform !== 'win32' || rules.parse(path).root.length > 1;
}
