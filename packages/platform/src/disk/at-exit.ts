// `process.exit` and an uncaught error run no `finally`, so what is temporary is also noted here.
import { discard } from './discard.js';
import { runSync, tolerate } from './steps.js';
import type { RawPath } from './system.js';

const paths = new Set<RawPath>();

/** Removes `path` when the program exits, unless the returned function is called first. */
export function discardAtExit(path: RawPath): () => void {
  if (paths.size === 0) process.on('exit', discardAll);
  paths.add(path);
  return () => {
    if (paths.delete(path) && paths.size === 0) process.off('exit', discardAll);
  };
}

function discardAll(code: number): void {
  // A thread that has done its work may have handed a directory to one that goes on.
  if (code === 0 && !process.getBuiltinModule('node:worker_threads').isMainThread) return;
  for (const path of paths) runSync(tolerate(discard(path)));
}
