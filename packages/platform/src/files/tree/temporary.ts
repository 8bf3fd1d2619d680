/// <reference lib="esnext.disposable" preserve="true" />
import { resolve, sep } from 'node:path';
import { perform, performSync } from '../../disk/perform.js';
import type { Steps } from '../../disk/steps.js';
import { mkdtemp } from '../../disk/system.js';
import { Path } from '../../path/path.js';
import { discard } from '../../disk/discard.js';

/** A directory that `await using` or `using` removes with all that it holds. They throw if that fails. */
export interface TemporaryDirectory extends AsyncDisposable, Disposable {
  /** It is absolute. */
  readonly path: Path;
}

export function* temporaryDirectory(parent: string): Steps<TemporaryDirectory> {
  const path = yield* mkdtemp(`${resolve(parent)}${sep}dross-`);
  return {
    path: Path.from(path),
    [Symbol.asyncDispose]: async () => (await perform('removeAll', path, discard)).unwrap(),
    [Symbol.dispose]: () => performSync('removeAll', path, discard).unwrap(),
  };
}
