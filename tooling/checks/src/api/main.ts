// Compares each entry's public signatures with its report in tooling/checks/api. `--update` rewrites the reports.
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Entry, packages, root } from '../workspace.js';

const isUpdate = process.argv.includes('--update');
const scratch = mkdtempSync(join(tmpdir(), 'dross-api-'));
const fail = { logLevel: ExtractorLogLevel.Error };
const ignore = { logLevel: ExtractorLogLevel.None };

/** The entry's report as it is now. Prints what is undocumented or unexported, which fails the run. */
function extract(folder: string, { types }: Entry, reportFileName: string, mainReport = ''): string {
  const compilerOptions = { module: 'NodeNext', lib: ['ESNext'], types: ['node'], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName,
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
  Extractor.invoke(config, {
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
  return readFileSync(join(scratch, reportFileName), 'utf8');
}

try {
  for (const { folder, entries } of packages()) {
    let mainReport: string | undefined;
    for (const entry of entries) {
      const name = `${entry.specifier.replace('@dross/', '').replace('/', '.')}.api.md`;
      const path = join(root, 'tooling/checks/api', name);
      const report = extract(folder, entry, name, mainReport);
      mainReport ??= report;
      if (isUpdate) {
        writeFileSync(path, report);
      } else if (report !== readFileSync(path, 'utf8')) {
        console.error(
          `The signatures of ${entry.specifier} changed. Run \`pnpm api\`, and review the diff of ${name}.`,
        );
        process.exitCode = 1;
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
