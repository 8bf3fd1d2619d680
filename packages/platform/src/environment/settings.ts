import { DrossError, err, ok, type Result } from '@dross/core-types';
import { checkOptions, invalid, OUTLINE, type Outline } from '@dross/core-types/protocol';
import type { Shape } from '@dross/core-types/shape';
import { currentHost, type Host, readVariable, spellings } from '../disk/host.js';
import { pathText } from '../disk/path-text.js';
import { checkShape } from '../files/read.js';
import type { PathInput } from '../path/path.js';
import { readEnvFile } from './env-file.js';
import { type SettingsIssue, withoutContent } from './issues.js';
import { nameVariables, rowOf } from './variables.js';

/** Options of `Environment.read`. */
export interface SettingsOptions {
  /** What each variable's name starts with, such as `APP_`. Without one, a field named `path` reads `PATH`. */
  readonly prefix?: string | undefined;
  /**
   * One or more `.env` files. A missing one is passed over, a later one wins, and the real environment wins over all.
   * By default none is read.
   */
  readonly file?: PathInput | readonly PathInput[] | undefined;
}

/** Why `Environment.read` failed: `type_mismatch`, or a fault of a file. No part of it shows a variable's content. */
export interface SettingsError extends DrossError {
  /** Each setting that is missing or does not fit, up to 100. It is empty for a fault of a file. */
  readonly issues: readonly SettingsIssue[];
  /** The file that could not be read. */
  readonly path?: string;
  /** Its broken line, counted from 1. */
  readonly line?: number;
}

export function readSettings<T>(shape: Shape<T>, options: SettingsOptions): Result<T, SettingsError> {
  checkOptions(options, ['prefix', 'file']);
  const { prefix = '', file = [] } = options;
  if (typeof prefix !== 'string' || /[=\0]/.test(prefix))
    throw new DrossError('invalid_argument', 'prefix must be text without "=" or a NUL character');
  const root = nameVariables(outlineOf(shape), prefix);
  const paths = [file].flat().map(pathText);
  if (paths.includes('')) throw invalid('file must name a file', '');

  const host = currentHost();
  const layers = [host];
  for (const path of paths) {
    const entries = readEnvFile(path);
    if (!entries.ok) return err(Object.assign(entries.error, { issues: [] }));
    layers.splice(1, 0, { ...host, environment: Object.fromEntries(entries.value) });
  }

  const lookUp = (variable: string): string | undefined => contentOf(layers, variable);
  const result = shape.parseRow(rowOf(root, lookUp), { unknownKeys: 'ignore' });
  if (result.ok) return ok(result.value);
  const issues = result.error.issues.map((issue) => withoutContent(issue, root, lookUp));
  const lines = issues.map(({ variable, message }) => `\n  ${variable}: ${message}`);
  const error = new DrossError('type_mismatch', `Cannot read the settings:${lines.join('')}`);
  return err(Object.assign(error, { issues }));
}

function outlineOf(shape: unknown): Outline {
  checkShape(shape);
  const outline = (shape as { [OUTLINE]?: () => Outline })[OUTLINE]?.();
  if (outline?.kind === 'group') return outline;
  const rule =
    outline === undefined
      ? 'be made by a recent @dross/core-types/shape'
      : 'describe an object with named fields, as shape({ port: Number }) does';
  throw new DrossError('invalid_argument', `The shape of settings must ${rule}`);
}

/** The first layer that has the variable decides, so an empty one clears what a file says. */
function contentOf(layers: readonly Host[], variable: string): string | undefined {
  const layer = layers.find((each) => spellings(each, variable).some((key) => key in each.environment));
  const content = layer && readVariable(layer, variable);
  return content?.trim() ? content : undefined;
}
