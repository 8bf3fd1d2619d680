import { currentHost, type Host, pathRules, readVariable } from '../disk/host.js';
import { homeDirectory, homeFromVariables, isFullPath } from '../path/home.js';
import type { XdgKind, XdgOptions } from './options.js';

export const VARIABLES: Readonly<Record<XdgKind, string>> = {
  config: 'XDG_CONFIG_HOME',
  data: 'XDG_DATA_HOME',
  cache: 'XDG_CACHE_HOME',
  state: 'XDG_STATE_HOME',
  runtime: 'XDG_RUNTIME_DIR',
};

const SUPPORT = 'Library/Application Support';

const USER_DEFAULTS = {
  config: { unix: '.config', mac: SUPPORT, windows: ['APPDATA', 'AppData/Roaming', ''] },
  data: { unix: '.local/share', mac: SUPPORT, windows: ['LOCALAPPDATA', 'AppData/Local', 'Data'] },
  cache: { unix: '.cache', mac: 'Library/Caches', windows: ['LOCALAPPDATA', 'AppData/Local', 'Cache'] },
  state: { unix: '.local/state', mac: SUPPORT, windows: ['LOCALAPPDATA', 'AppData/Local', 'State'] },
} as const;

const SYSTEM_DEFAULTS = {
  config: { variable: 'XDG_CONFIG_DIRS', unix: ['/etc/xdg'] },
  data: { variable: 'XDG_DATA_DIRS', unix: ['/usr/local/share', '/usr/share'] },
} as const;

export function hostOf({ platform, environment }: XdgOptions): Host {
  const current = currentHost();
  return { platform: platform ?? current.platform, environment: environment ?? current.environment };
}

/** The user's directory of one kind: the application's, or the base directory if `appName` is empty. */
export function userDirectory(kind: XdgKind, appName: string, options: XdgOptions): string | undefined {
  const host = hostOf(options);
  const chosen = pathVariable(host, VARIABLES[kind]);
  if (chosen !== undefined || kind === 'runtime') return below(host, chosen, appName);

  const isReal = options.environment === undefined && host.platform === process.platform;
  const home = isReal ? homeDirectory() : homeFromVariables(host);
  const { unix, mac, windows } = USER_DEFAULTS[kind];
  if (host.platform !== 'win32') return below(host, home, host.platform === 'darwin' ? mac : unix, appName);
  const [variable, inHome, subfolder] = windows;
  return below(
    host,
    pathVariable(host, variable) ?? below(host, home, inHome),
    appName,
    appName && subfolder,
  );
}

/** The directories that are searched after the user's, most important first. */
export function systemDirectories(kind: 'config' | 'data', appName: string, options: XdgOptions): string[] {
  const host = hostOf(options);
  const { variable, unix } = SYSTEM_DEFAULTS[kind];
  const listed = readVariable(host, variable)?.split(pathRules(host).delimiter) ?? [];
  const valid = listed.filter((path) => isFullPath(host, path));
  const bases = valid.length > 0 ? valid : systemDefaults(host, unix);
  return [...new Set(bases.flatMap((base) => below(host, base, appName) ?? []))];
}

function systemDefaults(host: Host, unix: readonly string[]): readonly (string | undefined)[] {
  if (host.platform === 'win32') return [pathVariable(host, 'PROGRAMDATA')];
  return host.platform === 'darwin' ? [`/${SUPPORT}`] : unix;
}

function pathVariable(host: Host, name: string): string | undefined {
  const path = readVariable(host, name);
  return path !== undefined && isFullPath(host, path) ? path : undefined;
}

// The base is always a full path, so `resolve` only joins, and drops a final separator.
function below(host: Host, base: string | undefined, ...parts: string[]): string | undefined {
  return base === undefined ? undefined : pathRules(host).resolve(base, ...parts);
}
