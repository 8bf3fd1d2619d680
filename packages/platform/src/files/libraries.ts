// Each library is loaded when a call first needs it. The imports are spelt out, so that bundlers can follow them.
import { DrossError } from '@dross/core-types/protocol';
import type * as BraceExpansion from 'brace-expansion';
import type * as Chokidar from 'chokidar';
import type Papa from 'papaparse';
import type Picomatch from 'picomatch';
import type * as Tinyglobby from 'tinyglobby';
import { step, type Steps } from '../disk/steps.js';

export const loadTinyglobby = (): Steps<typeof Tinyglobby> => load('tinyglobby', () => import('tinyglobby'));

export const loadBraceExpansion = (): Steps<typeof BraceExpansion> =>
  load('brace-expansion', () => import('brace-expansion'));

export const loadPicomatch = (): Steps<typeof Picomatch> =>
  load('picomatch', async () => (await import('picomatch')).default);

export const loadPapa = (): Steps<typeof Papa> =>
  load('papaparse', async () => (await import('papaparse')).default);

export const loadChokidar = (): Steps<typeof Chokidar> => load('chokidar', () => import('chokidar'));

const loaded = new Map<string, unknown>();

function* load<T>(name: string, importIt: () => Promise<T>): Steps<T> {
  const sync = (): T => {
    try {
      // A CommonJS bundle has no `import.meta.url`.
      const here = (import.meta.url as string | undefined) ?? __filename;
      return process.getBuiltinModule('node:module').createRequire(here)(name) as T;
    } catch (cause) {
      const remedy = 'Install it beside the bundle, and under the permission model allow reading it';
      throw new DrossError('not_supported', `${name} could not be loaded. ${remedy}`, { cause });
    }
  };
  // The copy of tinyglobby in a CommonJS bundle can fail to load, for want of `import.meta.url`.
  if (!loaded.has(name)) loaded.set(name, yield* step({ sync, async: () => importIt().catch(sync) }));
  return loaded.get(name) as T;
}
