import { join } from 'node:path';
import { runInChromium } from './chromium.js';
import { command } from './command.js';
import { compileSmoke, createProject, runSmoke } from './project.js';
import type { Checks, Release } from './release.js';

const EVERYWHERE = ['core-types', 'datetime', 'diagnostics'];
const ALL = [...EVERYWHERE, 'platform', 'threading', 'process', 'together'];

/** The npm packages that ship each runtime, with the arguments that make it run a script. */
const RUNTIMES: Readonly<Record<string, readonly string[]>> = {
  'node@20.19.0': [],
  'node@22': [],
  'node@24': [],
  'node@latest': [],
  'bun@latest': [],
  'deno@latest': ['run', '--allow-all'],
};

export function runtimeChecks(release: Release): Checks {
  let compiled: Promise<string> | undefined;
  const script = (): Promise<string> =>
    (compiled ??= release.installAll('runtimes').then((project) => compileSmoke(project, ALL)));

  const runOn = async (source: string, args: readonly string[]): Promise<string> => {
    const folder = await createProject(join(release.scratch, source), [source]);
    const runtime = join(folder, 'node_modules/.bin', source.split('@')[0]!);
    await runSmoke(await script(), runtime, ...args);
    return (await command(folder, runtime, '--version')).split('\n')[0]!;
  };

  return {
    ...Object.fromEntries(
      Object.entries(RUNTIMES).map(([source, args]) => [
        `All six run on ${source}`,
        () => runOn(source, args),
      ]),
    ),
    [`${EVERYWHERE.join(', ')} run in Chromium`]: async () =>
      runInChromium(await compileSmoke(await release.installAll('browser'), EVERYWHERE)),
  };
}
