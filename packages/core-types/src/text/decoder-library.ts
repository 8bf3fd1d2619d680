import { urlOfEntry } from '../location.js';

type Modules = Pick<typeof import('node:module'), 'createRequire'>;

/**
 * Requires a module in a way that bundlers do not follow. Gives `undefined` in browsers and Deno, which need no
 * library, and throws if it cannot be loaded.
 */
export function requireLibrary(name: string): unknown {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): Modules | undefined } };
  const modules = 'Deno' in host ? undefined : host.process?.getBuiltinModule?.('node:module');
  if (modules === undefined) return undefined;
  // Jest hands out a subclass, whose `require` cannot load an ES module.
  const base = Object.getPrototypeOf(modules) as Partial<Modules> | null;
  // A CommonJS bundle has no URL.
  const here = urlOfEntry('index') || __filename;
  return (base?.createRequire ?? modules.createRequire)(here)(name);
}
