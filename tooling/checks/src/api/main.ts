// Compares each entry's public signatures with its report in tooling/checks/api. `--update` rewrites the reports.
// The other arguments choose packages by their folders' names. Without any it takes every package.
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Entry, type Package, packages, root } from '../workspace.js';

const { values, positionals } = parseArgs({
  options: { update: { type: 'boolean' } },
  allowPositionals: true,
});
const chosen = positionals.length > 0 ? positionals.map(packageNamed) : packages();
const scratch = mkdtempSync(join(tmpdir(), 'dross-api-'));
const fail = { logLevel: ExtractorLogLevel.Error };
const ignore = { logLevel: ExtractorLogLevel.None };

const reportName = ({ specifier }: Entry): string =>
  `${specifier.replace('@dross/', '').replace('/', '.')}.api.md`;

function packageNamed(name: string): Package {
  const found = packages().find(({ folder }) => basename(folder) === name);
  if (!found) throw new Error(`There is no folder packages/${name}.`);
  return found;
}

function configure(folder: string, entry: Entry): ExtractorConfig {
  const { types } = entry;
  const compilerOptions = { module: 'NodeNext', lib: ['ESNext'], types: ['node'], skipLibCheck: true };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: reportName(entry),
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'new'),
      },
      messages: {
        compilerMessageReporting: { default: fail },
        extractorMessageReporting: {
          default: fail,
          'ae-undocumented': fail,
          'ae-missing-release-tag': ignore,
          'ae-unresolved-link': ignore,
        },
        tsdocMessageReporting: { default: ignore },
      },
    },
  });
}

/** The entry's report as it is now. Prints what is undocumented or unexported, which fails the run. */
function extract(folder: string, entry: Entry, compilerState: CompilerState, mainReport = ''): string {
  Extractor.invoke(configure(folder, entry), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel !== ExtractorLogLevel.Error) return;
      // A second entry may use a type that users get from the main one.
      const forgotten = /^The symbol "(\w+)" needs to be exported/.exec(message.text)?.[1];
      if (forgotten && new RegExp(`^export \\w+ ${forgotten}\\b`, 'm').test(mainReport)) return;
      console.error(message.formatMessageWithLocation(root));
      process.exitCode = 1;
    },
  });
  return readFileSync(join(scratch, reportName(entry)), 'utf8');
}

/** Compares or rewrites the reports of packages that can share one TypeScript program. */
function check(group: readonly Package[]): void {
  if (group.length === 0) return;
  const all = group.flatMap(({ entries }) => entries);
  const compilerState = CompilerState.create(configure(group[0]!.folder, all[0]!), {
    additionalEntryPoints: all.map(({ types }) => types),
  });
  for (const { folder, entries } of group) {
    let mainReport: string | undefined;
    for (const entry of entries) {
      const name = reportName(entry);
      const path = join(root, 'tooling/checks/api', name);
      const report = extract(folder, entry, compilerState, mainReport);
      mainReport ??= report;
      if (values.update) {
        writeFileSync(path, report);
      } else if (report !== readFileSync(path, 'utf8')) {
        console.error(
          `The signatures of ${entry.specifier} changed. Run \`pnpm api\`, and review the diff of ${name}.`,
        );
        process.exitCode = 1;
      }
    }
  }
}

try {
  // The upper packages add to interfaces of core-types, which must not show in its own reports.
  const isBottom = ({ name }: Package): boolean => name === '@dross/core-types';
  check(chosen.filter(isBottom));
  check(chosen.filter((each) => !isBottom(each)));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
