// Posts the totals of each export that is dropped into a folder. A file only ever moves, from that folder to `working`
// and on to `done` or `failed`, so the service can be killed at any moment and loses none.
import { Decimal, stringifyJson, TimeSpan } from '@dross/core-types';
import { Limiter, retry } from '@dross/core-types/async';
import { shape } from '@dross/core-types/shape';
import { Recurrence } from '@dross/datetime/recurrence';
import { Timings } from '@dross/diagnostics';
import { Environment, Files, Path } from '@dross/platform';
import { createDirectory, listDirectory, move, readRecords } from '@dross/platform/files';
import { shutdownSignal } from '@dross/process';
import { randomUUID } from 'node:crypto';
import { summarize } from './summary.js';

const Positive = shape.constrain(shape.integer, { min: 1 });
const Settings = shape({
  dropDir: Path,
  url: shape.constrain(String, { format: 'uri', pattern: /^https?:\/\/[^/@]+(\/|$)/ }),
  locale: shape.optional(String),
  rate: shape.optional(Positive, 5),
  attempts: shape.optional(Positive, 8),
  settle: shape.optional(TimeSpan, TimeSpan.from('1s')),
  summary: shape.optional(Recurrence, Recurrence.from('CRON_TZ=UTC @daily')),
});

const settings = Environment.read(Settings, { prefix: 'IMPORTER_', file: '.env' });
if (!settings.ok) {
  console.error(settings.error.message);
  process.exit(2);
}
const { dropDir, url, locale, rate, attempts, settle, summary } = settings.value;
const Booking = shape.configure({ account: String, amount: Decimal }, { locale });
const limiter = new Limiter({ rate, per: '1s' });
const timings = new Timings();

async function totalsOf(file: Path): Promise<Record<string, Decimal>> {
  const totals = new Map<string, Decimal>();
  for await (const { account, amount } of readRecords(file, { shape: Booking }))
    totals.set(account, amount.add(totals.get(account) ?? 0));
  return Object.fromEntries(totals);
}

async function post(id: string, body: string, signal: AbortSignal): Promise<void> {
  const headers = { 'content-type': 'application/json', 'idempotency-key': id };
  const response = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' });
  await response.body?.cancel();
  if (response.ok) return;
  const { status } = response;
  throw Object.assign(new Error(`The server answered ${status}`), { status });
}

const mayPass = (error: unknown): boolean => {
  const { status = 500 } = error as { status?: number };
  return status >= 500 || status === 408 || status === 429;
};

/** `file` is in `working`, and is named `ID_NAME`. The id outlives a kill, so the server can tell a repeat. */
async function finish(file: Path): Promise<void> {
  const [id = '', name = ''] = file.basename.split(/_(.*)/s);
  let outcome = 'done';
  try {
    const body = stringifyJson({ file: name, totals: await timings.time('read', () => totalsOf(file)) });
    await retry(
      ({ signal }) => limiter.run(() => timings.time('post', () => post(id, body, signal)), { signal }),
      {
        attempts,
        timeout: '30s',
        when: mayPass,
      },
    );
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    outcome = 'failed';
  }
  await move(file, dropDir.append(outcome).append(file.basename), { overwrite: true });
  console.log(`${name}: ${outcome}`);
}

const signal = shutdownSignal();
const working = dropDir.append('working');
for (const folder of ['working', 'done', 'failed']) await createDirectory(dropDir.append(folder));
const summaries = summarize(dropDir, summary, signal);
for (const file of await listDirectory(working)) if (!signal.aborted) await finish(file);

const patterns = '*.{csv,tsv,json,jsonl,gz,CSV,TSV,JSON}';
for await (const { kind, path } of Files.watch(dropDir, { patterns, existing: true, settle, signal })) {
  if (kind === 'removed') continue;
  // The move frees the name, so a new export that takes it cannot be filed away unread.
  const claimed = working.append(`${randomUUID()}_${path.basename}`);
  const moved = await Files.move(path, claimed, { overwrite: true });
  if (moved.ok) await finish(claimed);
  else console.error(moved.error.message);
}
await summaries;
console.log(timings);
