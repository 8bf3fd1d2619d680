import { checkSignal, invalid, toMilliseconds } from '@dross/core-types/protocol';
import { encodingNamed } from '../streams/encoding.js';
import { checkFlag, contradiction, isRecord, pathFrom } from './checks.js';
import { type Redirects, redirectsFrom, type Routes, routesFrom } from './routes.js';
import type { ProcessOptions } from './types.js';

export const PROCESS_OPTIONS = [
  'workingDirectory',
  'environment',
  'preferLocal',
  'useShellExecute',
  'redirectStandardInput',
  'redirectStandardOutput',
  'redirectStandardError',
  'encoding',
  'timeout',
  'signal',
  'forceAfter',
  'detached',
  'inputFile',
  'outputFile',
  'errorFile',
  'append',
  'mergeErrors',
  'realPipes',
  'echo',
  'prefix',
] as const satisfies readonly (keyof ProcessOptions)[];

const DEFAULT_FORCE_AFTER = 2000;

export type Environment = Readonly<Record<string, string | undefined>>;

/** Checked options with their defaults. Times are milliseconds. */
export interface Settings {
  readonly workingDirectory: string | undefined;
  readonly environment: Environment;
  readonly preferLocal: boolean;
  readonly useShell: boolean;
  readonly redirects: Redirects;
  readonly routes: Routes | undefined;
  readonly echo: boolean;
  readonly prefix: string | undefined;
  readonly encoding: string;
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
  readonly forceAfter: number;
  readonly detached: boolean;
}

/** `captures` is whether output and errors are redirected when the options do not say. */
export function settingsFrom(options: ProcessOptions, { captures }: { captures: boolean }): Settings {
  const routes = routesFrom(options);
  const redirects = redirectsFrom(options, routes, captures);
  const echo = checkFlag('echo', options.echo);
  if (echo && !redirects.output && !redirects.error) {
    throw contradiction(
      'echo copies redirected streams, but neither the output nor the errors reach this program',
    );
  }
  const { prefix } = options;
  if (prefix !== undefined && typeof prefix !== 'string') throw invalid('prefix must be a string', prefix);
  if (prefix !== undefined && options.echo === undefined) {
    throw contradiction('prefix marks the lines that echo copies. Set echo to true');
  }
  return {
    workingDirectory: pathFrom('workingDirectory', options.workingDirectory),
    environment: environmentFrom(options.environment),
    preferLocal: checkFlag('preferLocal', options.preferLocal),
    useShell: checkFlag('useShellExecute', options.useShellExecute),
    redirects,
    routes,
    echo,
    prefix,
    encoding: encodingNamed(options.encoding),
    timeout: toMilliseconds(options.timeout ?? Infinity),
    signal: checkSignal(options.signal),
    forceAfter: toMilliseconds(options.forceAfter ?? DEFAULT_FORCE_AFTER, 'forceAfter'),
    detached: checkFlag('detached', options.detached),
  };
}

export function environmentFrom(environment: unknown = {}): Environment {
  if (!isRecord(environment)) throw invalid('environment must be an object of names and values', environment);
  const variables = Object.create(null) as Record<string, unknown>;
  // Inherited variables count, as in Node's `spawn`.
  for (const name in environment) variables[name] = environment[name];
  for (const [name, value] of Object.entries(variables)) {
    // Windows keeps each drive's current directory in a variable such as `=C:`.
    if (!/^[^\0][^=\0]*$/.test(name)) throw invalid("A variable's name must be text without = or NUL", name);
    if (value === undefined) continue;
    // The value stays out of the message, because it may be a secret.
    if (typeof value === 'string' && value.includes('\0')) {
      throw invalid(`environment.${name} must be text without a NUL character`, '…\0…');
    }
    if (typeof value !== 'string') throw invalid(`environment.${name} must be a string or undefined`, value);
  }
  return variables as Environment;
}
