import { build } from 'esbuild';
import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Page } from 'playwright-core';
import { withChromium } from '../chromium.js';

const HTML =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><main></main><script src="main.js"></script>';

export interface Site {
  /** Has the `main.tsx` that draws into the page's `<main>`. */
  readonly folder: string;
  /** React's development build has more checks, and its production build is what users get. */
  readonly mode: 'development' | 'production';
  /** Gives the JSON for a request under `/api/`. */
  readonly api?: (method: string, body: string) => string;
}

/**
 * Serves the site on a free loopback port, with a policy that forbids `eval`, and hands its page to `use`. The user is
 * in Berlin and reads German. An error or a warning of the page fails the check.
 */
export async function visit({ folder, mode, api }: Site, use: (page: Page) => Promise<void>): Promise<void> {
  const bundle = await build({
    entryPoints: [join(folder, 'main.tsx')],
    bundle: true,
    minify: mode === 'production',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    write: false,
  });
  const server = createServer((request, response) => {
    response.setHeader('content-security-policy', "script-src 'self'");
    void text(request).then((body) => {
      if (request.url!.startsWith('/api/')) response.end(api?.(request.method!, body));
      else response.end(request.url === '/main.js' ? bundle.outputFiles[0]!.text : HTML);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await withChromium(async (browser) => {
      const page = await browser.newPage({ locale: 'de-DE', timezoneId: 'Europe/Berlin' });
      const complaints: string[] = [];
      page.on('pageerror', (error) => complaints.push(String(error)));
      page.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
      });
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      // A complaint says more than the timeout that follows from it.
      await use(page).finally(() => deepStrictEqual(complaints, []));
    });
  } finally {
    server.close();
  }
}
