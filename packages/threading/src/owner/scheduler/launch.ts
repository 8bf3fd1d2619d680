import { type ResourceLimits, Worker } from 'node:worker_threads';
import type { ThreadSetup } from '../../both/transport/protocol.js';
import { EMBEDDED_URL } from '../../embedded/script.js';
import { embeddedSource } from '../../embedded/source.js';

// A thread starts from this text and not from a file, for two reasons. Node refuses a file when the program was
// started with --input-type, which threads inherit. And `import()` in code that this text evaluates resolves
// from the working directory, not from inside this package.
const BOOTSTRAP = `import('node:worker_threads').then(async ({ workerData }) => {
  const evaluate = (source) => (0, eval)(source);
  const { entry, script } = workerData;
  const { serve } = script === undefined
    ? await import(entry)
    : evaluate(script + '\\n//# source' + 'URL=${EMBEDDED_URL}')((name) => process.getBuiltinModule(name), script);
  await serve(workerData, evaluate);
}).catch((error) => process.nextTick(() => { throw error; }));`;

/** Starts a thread that does not keep the program alive once its listeners are attached and it is unreferenced. */
export function launch(setup: ThreadSetup, resourceLimits: ResourceLimits | undefined): Worker {
  const code =
    embeddedSource === undefined ? { entry: beside('dross-thread.js') } : { script: embeddedSource };
  return new Worker(BOOTSTRAP, {
    eval: true,
    name: 'dross',
    // Node would close the descriptors that the thread opened, by numbers that may since belong to other files.
    trackUnmanagedFds: false,
    workerData: { ...setup, ...code },
    transferList: [setup.port, setup.keepers.port],
    ...(resourceLimits && { resourceLimits }),
  });
}

/** The name is a variable, because a bundler would copy a file that a literal names. */
function beside(name: string): string {
  return new URL(/* webpackIgnore: true */ name, import.meta.url).href;
}
