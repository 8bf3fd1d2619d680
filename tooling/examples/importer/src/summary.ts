import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import type { Recurrence } from '@dross/datetime/recurrence';
import type { Path } from '@dross/platform';
import { createDirectory, listDirectory, updateJson } from '@dross/platform/files';
import { statSync } from 'node:fs';

const State = shape({ since: DateTime });

/** Prints what became of the files since the last summary. After downtime, one summary covers all that were missed. */
export async function summarize(dropDir: Path, schedule: Recurrence, signal: AbortSignal): Promise<void> {
  await createDirectory(dropDir.append('summary'));
  const stateFile = dropDir.append('summary/state.json');
  let { since } = await updateJson(stateFile, (old) => old ?? { since: DateTime.now('UTC') }, {
    shape: State,
  });

  for await (const due of schedule.ticks({ since, signal })) {
    const done = await countArrivals(dropDir.append('done'), since, due);
    const failed = await countArrivals(dropDir.append('failed'), since, due);
    console.log(`Summary until ${due.toString()}: ${done} done, ${failed} failed`);
    ({ since } = await updateJson(stateFile, () => ({ since: due }), { shape: State }));
  }
}

/** A move sets a file's `ctime`, so the folders themselves are the record, and a restart loses no count. */
async function countArrivals(folder: Path, from: DateTime, to: DateTime): Promise<number> {
  const files = await listDirectory(folder);
  return files.filter((file) => {
    const arrival = statSync(file.toString(), { throwIfNoEntry: false })?.ctimeMs;
    return arrival !== undefined && arrival >= from.epochMilliseconds && arrival < to.epochMilliseconds;
  }).length;
}
