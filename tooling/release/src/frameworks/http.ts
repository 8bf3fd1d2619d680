// The guide to HTTP. `npm test` runs it too, but not on Hono 5, and without the client whose types are generated.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '../command.js';
import type { Checks, Release } from '../release.js';
import { checkMarkdown, installWith, readPage } from './guide.js';

const HONO = ['@hono/node-server@2', '@hono/standard-validator@0.4', 'zod@4'];
const LIBRARIES = [
  ...['hono@4', 'hono-openapi@1', ...HONO],
  ...[
    'express@5',
    '@types/express@5',
    'fastify@5',
    '@fastify/swagger@9',
    '@trpc/server@11',
    '@trpc/client@11',
  ],
  ...['@seriousme/openapi-schema-validator@2', 'openapi-typescript@7', 'openapi-fetch@0.17'],
];

export function httpChecks(release: Release): Checks {
  const guide = readPage('docs/guides/http.md');
  let installed: Promise<string> | undefined;
  const project = (): Promise<string> => (installed ??= installWith(release, 'http', LIBRARIES));
  return {
    'Hono, Express, Fastify and tRPC over HTTP': async () => checkMarkdown(await project(), guide),
    "A client generated from Hono's document": async () => checkClient(await project(), guide, 'hono'),
    "A client generated from Express's document": async () => checkClient(await project(), guide, 'express'),
    "A client generated from Fastify's document": async () => checkClient(await project(), guide, 'fastify'),
    'Hono 5, with sValidator': async () =>
      checkMarkdown(await installWith(release, 'hono-5', ['hono@5', ...HONO]), forHono5(guide)),
  };
}

/** Generates types with the guide's command, and runs the guide's client against the framework's server. */
async function checkClient(project: string, guide: string, framework: string): Promise<void> {
  const servers = blocksWith(guide, /^\/\/ [\w-]+\.ts$/m);
  const start = `import { server } from './${framework}-server.js';
    import { listen } from './listen.js';
    const origin = await listen(server);`;
  const [document, types] = [join(project, `${framework}.json`), join(project, `${framework}.ts`)];

  const save = `${start}
    import { writeFileSync } from 'node:fs';
    writeFileSync(${JSON.stringify(document)}, await (await fetch(origin + '/openapi.json')).text());
    server.close();`;
  checkMarkdown(project, servers + fenced(save));

  const flags = found(guide, /^npx openapi-typescript \S+ --output api\.ts (.*)/m).split(' ');
  await command(project, 'npx', 'openapi-typescript', document, '--output', types, ...flags);

  const client = found(guide, /^```ts generated\n([^]*?)^```$/m).replace("'http://127.0.0.1:3000'", 'origin');
  const api = `// api.ts\n${readFileSync(types, 'utf8')}`;
  checkMarkdown(project, servers + fenced(api) + fenced(`${start}\n${client}\nserver.close();`));
}

/** The examples on Hono, changed as the guide says for those who want no document. */
function forHono5(guide: string): string {
  return blocksWith(guide, /from 'hono|^\/\/ (payments|listen)\.ts$/m)
    .replace(
      /^import .* from 'hono-openapi';/m,
      "import { sValidator as validator } from '@hono/standard-validator';",
    )
    .replace(/^function replies[^]*?^}/m, '')
    .replace(/replies\(.*?\),|^app\.get\('\/openapi\.json'.*/gm, '');
}

function blocksWith(guide: string, pattern: RegExp): string {
  const blocks = Array.from(guide.matchAll(/^```ts\n([^]*?)^```$/gm), ([, code]) => code!);
  return blocks
    .filter((code) => pattern.test(code))
    .map(fenced)
    .join('');
}

const fenced = (code: string): string => `\`\`\`ts\n${code}\n\`\`\`\n`;

function found(guide: string, pattern: RegExp): string {
  const text = pattern.exec(guide)?.[1];
  ok(text, `The guide has nothing like ${String(pattern)}`);
  return text;
}
