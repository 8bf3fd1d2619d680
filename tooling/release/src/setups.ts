// One check for each row of the table of set-ups in docs/compatibility.md.
import { root } from '@dross/checks/workspace';
import { transform } from 'esbuild';
import { doesNotMatch, match, ok, rejects } from 'node:assert';
import { cpSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from './command.js';
import { createProject, runSmoke } from './project.js';
import type { Checks, Release } from './release.js';

const TOOLS = ['esbuild@0.28', 'webpack@5', 'tsx@4', 'vitest@3', 'jest@30'];
const FIXTURES = join(root, 'tooling/release/src/fixtures');
const BESIDE = { esm: "new URL('invoice.js', import.meta.url)", cjs: "join(__dirname, 'invoice.js')" };
const FORMATS = ['esm', 'cjs'] as const;
type Format = (typeof FORMATS)[number];

export function setupChecks(release: Release): Checks {
  const setups = new Setups(release);
  return {
    'ES modules, require and node -e': () => setups.plain(),
    'A .ts task by type stripping on Node 22': () => setups.stripped('22'),
    'A .ts task by type stripping on Node 24': () => setups.stripped('24'),
    'A .ts task under tsx on Node 20': () => setups.tsx('20.19.0'),
    'A .ts task under tsx on Node 22': () => setups.tsx('22'),
    'A .ts task under tsx on Node 24': () => setups.tsx('24'),
    'A .ts task under vitest': () => setups.vitest(),
    'A .js task under jest': () => setups.jest(),
    'esbuild, with no node_modules': () => setups.esbuild(),
    'webpack, with no node_modules': () => setups.webpack(),
    'esbuild, with dross external': () => setups.external(),
    'esbuild with conditions of its own names the one to add': () => setups.conditions(),
    "A bundle without threading has none of a thread's code": () => setups.withoutThreading(),
    'A bundle for a browser or Hermes has no import.meta and no path of this machine': () => setups.browser(),
  };
}

class Setups {
  readonly #release: Release;
  #installed: Promise<string> | undefined;
  readonly #nodes = new Map<string, Promise<string>>();

  constructor(release: Release) {
    this.#release = release;
  }

  async plain(): Promise<void> {
    for (const format of FORMATS) {
      const folder = await this.#compiled(format);
      await runSmoke(join(folder, 'main.js'));
      const script =
        "require('./program.js').check(path.resolve('invoice.js')).then(() => console.log('passed'))";
      match(await command(folder, process.execPath, '-e', script), /^passed/);
    }
  }

  async stripped(version: string): Promise<void> {
    const folder = await this.#sources('esm', "new URL('invoice.ts', import.meta.url)");
    await runSmoke(join(folder, 'main.ts'), await this.#node(version));
  }

  async tsx(version: string): Promise<void> {
    const node = await this.#node(version);
    for (const format of FORMATS) {
      const byOutput = await this.#sources(format, BESIDE[format]);
      await runSmoke(join(byOutput, 'main.ts'), node, await this.#tool('tsx/dist/cli.mjs'));
      const bySource = await this.#sources(format, BESIDE[format].replace('.js', '.ts'));
      await runSmoke(join(bySource, 'main.ts'), node, '--import', 'tsx');
    }
  }

  async vitest(): Promise<void> {
    const folder = await this.#sources('esm', BESIDE.esm);
    const tests = ['js', 'ts'].map(
      (ending) => `test('${ending}', () => check(new URL('invoice.${ending}', import.meta.url)), 60_000);`,
    );
    const imports = "import { test } from 'vitest'; import { check } from './program.js';";
    writeFileSync(join(folder, 'user.test.ts'), [imports, ...tests].join('\n'));
    const vitest = await this.#tool('vitest/vitest.mjs');
    match(await command(folder, await this.#node('20.19.0'), vitest, 'run', '--no-color'), /2 passed/);
  }

  async jest(): Promise<void> {
    const folder = await this.#compiled('esm');
    const test = `import { Decimal } from '@dross/core-types';
      import { DateTime } from '@dross/datetime';
      import { task, threadPool } from '@dross/threading';
      test('a task', async () => {
        const state = { price: Decimal.from('19.90'), due: DateTime.from('2024-01-31T09:00Z') };
        const { total } = await threadPool.run(task(${BESIDE.esm}, 'invoice'), state);
        expect(total instanceof Decimal && String(total)).toBe('59.70');
      }, 60_000);`;
    writeFileSync(join(folder, 'user.test.js'), test);
    const jest = [await this.#tool('jest/bin/jest.js'), '--json', '--config={"transform":{}}'];
    match(
      await command(folder, process.execPath, '--experimental-vm-modules', ...jest),
      /"numPassedTests":1/,
    );
  }

  async esbuild(): Promise<void> {
    for (const format of FORMATS) {
      await this.#runAlone(await this.#esbuild(format));
      await this.#runAlone(await this.#esbuild(format, '--minify'));
    }
  }

  async webpack(): Promise<void> {
    for (const format of FORMATS) {
      const url = BESIDE[format].replace('new URL(', 'new URL(/* webpackIgnore: true */ ');
      const folder = await this.#compiled(format, url, 'esm');
      const isModule = format === 'esm';
      const config = {
        mode: 'production',
        target: 'node20.19',
        entry: { main: './main.js', invoice: './invoice.js' },
        output: { path: join(folder, 'out'), filename: '[name].js', module: isModule },
        experiments: { outputModule: isModule },
      };
      const script = `const config = ${JSON.stringify(config)};
        config.output.library = { type: '${isModule ? 'module' : 'commonjs2'}' };
        require('webpack')(config, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`;
      match(
        await command(folder, process.execPath, '-e', script),
        /^(webpack.* compiled successfully.*)?\s*$/,
      );
      declareFormat(join(folder, 'out'), format);
      await this.#runAlone(join(folder, 'out'));
    }
  }

  async external(): Promise<void> {
    await runSmoke(join(await this.#esbuild('esm', '--external:@dross/*'), 'main.js'));
  }

  async conditions(): Promise<void> {
    for (const format of FORMATS) {
      await rejects(this.#runAlone(await this.#esbuild(format, '--conditions=own')), /--conditions=module/);
    }
    await this.#runAlone(await this.#esbuild('esm', '--conditions=own,module'));
  }

  async withoutThreading(): Promise<void> {
    const out = await this.#esbuild('esm', '--minify');
    const hasThreadCode = (file: string): boolean =>
      readFileSync(join(out, file), 'utf8').includes('dross:embedded');
    ok(hasThreadCode('main.js') && !hasThreadCode('invoice.js'));
  }

  async browser(): Promise<void> {
    const folder = mkdtempSync(join(await this.#project(), 'case-'));
    const main = `import { Decimal, decodeText, Value } from '@dross/core-types';
      import { shape } from '@dross/core-types/shape';
      import { DateTime } from '@dross/datetime';
      import { measure } from '@dross/diagnostics';
      const read = shape({ at: DateTime, price: Decimal, rest: Value }).parseJson('{"at":"2024-01-31","price":1,"rest":1}');
      console.log(read.ok && decodeText(Uint8Array.of(97)).ok && measure ? 'passed' : read);`;
    writeFileSync(join(folder, 'main.js'), main);
    const webpack = `require('webpack')({ mode: 'production', entry: './main.js', output: { filename: 'webpack.js' } }, () => {})`;
    await command(folder, process.execPath, '-e', webpack);
    // Metro, which bundles for Hermes, has the condition `react-native` and not `module`.
    const flags = ['--bundle', '--format=esm', '--conditions=react-native', '--outfile=dist/native.js'];
    await command(folder, await this.#tool('.bin/esbuild'), 'main.js', ...flags);
    for (const bundle of ['webpack.js', 'native.js'].map((name) => join(folder, 'dist', name))) {
      doesNotMatch(readFileSync(bundle, 'utf8'), /import\.meta|file:\/\//);
      await runSmoke(bundle);
    }
  }

  /** Gives the folder of the bundles. */
  async #esbuild(format: Format, ...flags: string[]): Promise<string> {
    const folder = await this.#sources(format, BESIDE[format]);
    const common = [
      'main.ts',
      'invoice.ts',
      '--bundle',
      '--platform=node',
      '--outdir=out',
      `--format=${format}`,
    ];
    await command(folder, await this.#tool('.bin/esbuild'), ...common, ...flags);
    declareFormat(join(folder, 'out'), format);
    return join(folder, 'out');
  }

  /** Runs a copy of the bundles elsewhere. The project is hidden meanwhile, because webpack records its paths. */
  async #runAlone(out: string): Promise<void> {
    const project = await this.#project();
    const folder = mkdtempSync(join(this.#release.scratch, 'alone-'));
    cpSync(out, folder, { recursive: true });
    renameSync(project, `${project}-hidden`);
    try {
      await runSmoke(join(folder, 'main.js'));
    } finally {
      renameSync(`${project}-hidden`, project);
    }
  }

  /** A new folder in the project, with a `main.ts` that names its task by the expression `url`. */
  async #sources(format: Format, url: string): Promise<string> {
    const folder = mkdtempSync(join(await this.#project(), 'case-'));
    cpSync(FIXTURES, folder, { recursive: true });
    const main = `import { join } from 'node:path';
      import { check } from './program.js';
      check(${url}).then(() => console.log('passed'), (error) => { console.log(error.message); throw error; });`;
    writeFileSync(join(folder, 'main.ts'), main);
    declareFormat(folder, format);
    return folder;
  }

  /** Likewise, with a `.js` file in the given `syntax` for each source. */
  async #compiled(format: Format, url = BESIDE[format], syntax = format): Promise<string> {
    const folder = await this.#sources(format, url);
    for (const file of ['main.ts', 'invoice.ts', 'program.js']) {
      const source = readFileSync(join(folder, file), 'utf8');
      const { code } = await transform(source, { loader: 'ts', format: syntax });
      writeFileSync(join(folder, file.replace('.ts', '.js')), code);
    }
    if (syntax !== format) writeFileSync(join(folder, 'package.json'), '{}');
    return folder;
  }

  #project(): Promise<string> {
    const { scratch, packages } = this.#release;
    const sources = [...packages.map(({ tarball }) => tarball), ...TOOLS];
    return (this.#installed ??= createProject(join(scratch, 'setups'), sources));
  }

  async #tool(path: string): Promise<string> {
    return join(await this.#project(), 'node_modules', path);
  }

  async #node(version: string): Promise<string> {
    const folder = join(this.#release.scratch, `setups-node-${version}`);
    if (!this.#nodes.has(version)) this.#nodes.set(version, createProject(folder, [`node@${version}`]));
    return join(await this.#nodes.get(version)!, 'node_modules/.bin/node');
  }
}

function declareFormat(folder: string, format: Format): void {
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ type: format === 'esm' ? 'module' : 'commonjs' }),
  );
}
