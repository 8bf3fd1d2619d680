import { Environment, Files, Path } from '@dross/platform';
import { build } from 'esbuild';
import { strictEqual } from 'node:assert';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Bundles a smoke script for browsers, runs it in an empty page, and gives the browser's version. */
export async function runInChromium(script: string): Promise<string> {
  const bundle = await build({ entryPoints: [script], bundle: true, minify: true, write: false });
  return withChromium(async (browser) => {
    const page = await browser.newPage();
    const outcome = Promise.race([
      page.waitForEvent('console').then((message) => message.text()),
      page.waitForEvent('pageerror').then(String),
    ]);
    await page.addScriptTag({ content: bundle.outputFiles[0]!.text });
    strictEqual(await outcome, 'passed');
    return browser.version();
  });
}

/** Starts the browser for as long as `use` takes. */
export async function withChromium<T>(use: (browser: Browser) => Promise<T>): Promise<T> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
  try {
    return await use(browser);
  } finally {
    await browser.close();
  }
}

function findChromium(): string {
  const folders = Environment.list('PATH', [], { separator: Path.delimiter }).unwrap();
  const candidates = NAMES.flatMap((name) => folders.map((folder) => Path.join(folder, name).toString()));
  const found = Environment.get('CHROMIUM') ?? candidates.find((path) => Files.isFileSync(path));
  if (found !== undefined) return found;
  throw new Error(`None of ${NAMES.join(', ')} is on PATH. Install one, or set CHROMIUM to its path`);
}
