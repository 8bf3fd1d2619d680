/// <reference lib="esnext.disposable" preserve="true" />
import { resolve, sep } from 'node:path';
import { discardAtExit } from '../../disk/at-exit.js';
import { discard } from '../../disk/discard.js';
import { perform, performSync } from '../../disk/perform.js';
import type { Steps } from '../../disk/steps.js';
import { mkdtemp } from '../../disk/system.js';
import { Path } from '../../path/path.js';

/**
 * A directory that `await using` or `using` removes with all that it holds. They throw if that fails. If it is still
 * there when the program exits, even by `process.exit` or an uncaught error, it is removed then. A signal that kills
 * the program leaves it. One that a worker thread made is removed only if that thread ends with a failure.
 */
export interface TemporaryDirectory extends AsyncDisposable, Disposable {
  /** It is absolute. */
  readonly path: Path;
}

export function* temporaryDirectory(parent: string): Steps<TemporaryDirectory> {
  const path = yield* mkdtemp(`${resolve(parent)}${sep}dross-`);
  const forget = discardAtExit(path);
  function* remove(): Steps<void> {
    yield* discard(path);
    forget();
  }
  return {
    path: Path.from(path),
    [Symbol.asyncDispose]: async () => (await perform('removeAll', path, remove)).unwrap(),
    [Symbol.dispose]: () => performSync('removeAll', path, remove).unwrap(),
  };
}
