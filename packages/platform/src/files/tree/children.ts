import { systemCodeOf } from '@dross/core-types/protocol';
import { below, entriesOf, type Entry } from '../../disk/entries.js';
import { nested, type Steps } from '../../disk/steps.js';
import { lstat, type RawPath } from '../../disk/system.js';
import { isTemporary } from '../../disk/temporary-names.js';
import { together } from '../../disk/together.js';
import type { Hooks } from './copy-hooks.js';
import type { End } from './ends.js';

/**
 * `copy` for each entry of `from`: files side by side, and directories one by one, so that few are in progress.
 * It leaves out dross's temporary files, and entries that vanish after the listing.
 */
export function* copyChildren(
  from: RawPath,
  to: RawPath,
  { leavesOut }: Hooks,
  copy: (child: End, target: RawPath, name: RawPath) => Steps<void>,
): Steps<void> {
  function* visit({ name }: Entry): Steps<void> {
    const path = below(from, name);
    try {
      yield* copy({ path, stats: yield* lstat(path) }, below(to, name), name);
    } catch (error) {
      if (!isMissing(error, path)) throw error;
      // These fail if it is a whole directory that is gone. Half of one must not pass for a copy.
      yield* lstat(from);
      yield* lstat(to);
    }
  }
  const entries = (yield* entriesOf(from)).filter(
    ({ name, kind }) => !isTemporary(name) && !leavesOut?.(below(from, name), kind),
  );
  yield* together(
    entries.filter(({ kind }) => kind !== 'directory'),
    visit,
  );
  for (const entry of entries) if (entry.kind === 'directory') yield* nested(visit(entry));
}

function isMissing(error: unknown, path: RawPath): boolean {
  return systemCodeOf(error) === 'ENOENT' && String((error as NodeJS.ErrnoException).path) === String(path);
}
