// How a thread finds the class of a dross value that another thread sent.
import {
  DrossError,
  ErrorCategory,
  ok,
  TimeSpan,
  type TypeDescriptor,
  typeOf,
  typeOfClass,
} from '@dross/core-types/protocol';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { embeddedClass } from '../../embedded/classes.js';
import { EMBEDDED_URL } from '../../embedded/script.js';
import { embeddedSource } from '../../embedded/source.js';

/** What travels in place of a class. A message holds each reference once. */
export interface TypeReference {
  readonly name: string;
  readonly packageName: string;
  readonly moduleUrl: string;
  /** Whether `moduleUrl` is the sender's main script, which must never be run again. */
  readonly isMain: boolean;
}

const references = new WeakMap<TypeDescriptor, TypeReference>();
const typesByOrigin = new Map<string, Map<string, TypeDescriptor>>();

export function referenceTo(type: TypeDescriptor): TypeReference {
  let reference = references.get(type);
  if (reference === undefined) {
    // A CommonJS bundle has no `import.meta.url`.
    const {
      name,
      packageName,
      moduleUrl = '',
    } = type as Omit<TypeDescriptor, 'moduleUrl'> & { moduleUrl?: string };
    const main = process.argv[1];
    const isMain = main !== undefined && resolve(main, import.meta.url) === moduleUrl;
    reference = { name, packageName, moduleUrl, isMain };
    references.set(type, reference);
    remember(reference, type);
  }
  return reference;
}

export function knownType(reference: TypeReference): TypeDescriptor | undefined {
  return typesByOrigin.get(originOf(reference))?.get(reference.name);
}

function remember(reference: TypeReference, type: TypeDescriptor): void {
  const origin = originOf(reference);
  const types = typesByOrigin.get(origin) ?? new Map<string, TypeDescriptor>();
  typesByOrigin.set(origin, types);
  // The program's own class is better than the embedded copy.
  if (type.moduleUrl !== EMBEDDED_URL || !types.has(reference.name)) types.set(reference.name, type);
}

/** In a bundle no two threads share a module, so a value returns as the class of its name that was sent. */
function originOf({ packageName, moduleUrl }: TypeReference): string {
  return embeddedSource === undefined ? moduleUrl : packageName;
}

/** Makes the type known, or rejects with `not_supported`. */
export async function loadType(reference: TypeReference): Promise<void> {
  const { name, packageName } = reference;
  let type: TypeDescriptor | undefined;
  let cause: unknown;
  try {
    type = await findType(reference);
  } catch (error) {
    cause = error;
  }
  if (type === undefined) {
    throw new DrossError(
      'not_supported',
      `Cannot receive a ${name} from another thread: its class could not be loaded from the package ` +
        `${packageName}. ${
          embeddedSource === undefined
            ? 'Install that package beside the program, or keep it out of the bundle'
            : 'Update @dross/threading, whose copy of that package a bundled program uses'
        }`,
      cause === undefined ? {} : { cause },
    );
  }
  remember(reference, type);
}

async function findType({
  name,
  packageName,
  moduleUrl,
  isMain,
}: TypeReference): Promise<TypeDescriptor | undefined> {
  // It comes first, so that a bundle behaves the same with and without node_modules beside it.
  const embedded = typeOfClass(embeddedClass(packageName, name));
  if (embedded !== undefined) return embedded;

  const exportedBy = async (url: string): Promise<TypeDescriptor | undefined> =>
    typeOfClass(
      ((await import(/* webpackIgnore: true */ /* @vite-ignore */ url)) as Record<string, unknown>)[name],
    );
  if (!isMain && manifestOf(moduleUrl)?.name === packageName) return exportedBy(moduleUrl);

  // The module lies outside the package that defines the type, so it is a bundle, and importing it would run
  // the user's program. Any copy of the package can unpack the value.
  const basic = [typeOf(ok()), ...[DrossError, ErrorCategory, TimeSpan].map(typeOfClass)].find(
    (type) => type?.name === name && type.packageName === packageName,
  );
  if (basic !== undefined) return basic;
  for (const entry of entriesOf(packageName, moduleUrl) ?? entriesOf(packageName, import.meta.url) ?? []) {
    const type = entry === moduleUrl ? undefined : await exportedBy(entry);
    if (type !== undefined) return type;
  }
  return undefined;
}

/** The URLs of a package's entries, with the main one first, if the module `from` can import that package. */
function entriesOf(packageName: string, from: string): string[] | undefined {
  const main = resolve(packageName, from);
  if (main === undefined) return undefined;
  const others = Object.keys(manifestOf(main)?.exports ?? {})
    .filter((key) => key.startsWith('./') && key !== './package.json')
    .flatMap((key) => resolve(packageName + key.slice(1), from) ?? []);
  return [main, ...others];
}

function resolve(specifier: string, from: string): string | undefined {
  try {
    // Webpack rewrites a `createRequire` that is imported.
    const require = process.getBuiltinModule('node:module').createRequire(from);
    return pathToFileURL(require.resolve(specifier)).href;
  } catch {
    return undefined;
  }
}

interface Manifest {
  readonly name?: string;
  readonly exports?: object;
}

/** The nearest package.json that has a name. */
function manifestOf(moduleUrl: string): Manifest | undefined {
  if (!moduleUrl.startsWith('file:')) return undefined;
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  for (let path = fileURLToPath(moduleUrl); path !== dirname(path); path = dirname(path)) {
    const file = join(dirname(path), 'package.json');
    if (!existsSync(file)) continue;
    const manifest = JSON.parse(readFileSync(file, 'utf8').trim()) as Manifest;
    if (manifest.name !== undefined) return manifest;
  }
  return undefined;
}
