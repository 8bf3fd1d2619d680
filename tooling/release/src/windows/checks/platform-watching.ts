import { Files, type WatchEvent } from '@dross/platform';
import { deepStrictEqual, rejects, strictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { check, put } from './support.js';

async function take(events: AsyncIterator<WatchEvent, unknown>, count: number): Promise<string[]> {
  const taken: string[] = [];
  while (taken.length < count) {
    const next = await events.next();
    taken.push(next.done ? 'the end' : `${next.value.kind} ${String(next.value.path)}`);
  }
  return taken.sort();
}

check('watch reports files that are added, saved and removed', async () => {
  put({
    'drop/old.csv': 'old',
    'drop/sub/deep.csv': 'deep',
    'drop/done/ignored.csv': '',
    'drop/notes.txt': '',
  });
  const signal = AbortSignal.timeout(60_000);
  const events = Files.watch('drop', { patterns: '**/*.csv', ignore: 'done', existing: true, signal });
  try {
    deepStrictEqual(await take(events, 2), ['added drop\\old.csv', 'added drop\\sub\\deep.csv']);
    put({ 'drop/done/later.csv': '', 'drop/é 日.csv': 'new' });
    deepStrictEqual(await take(events, 1), ['added drop\\é 日.csv']);
    (await Files.writeFile('drop/old.csv', 'saved')).unwrap();
    deepStrictEqual(await take(events, 1), ['changed drop\\old.csv']);
    rmSync('drop/old.csv');
    deepStrictEqual(await take(events, 1), ['removed drop\\old.csv']);
    (await Files.move('drop/sub', 'drop/renamed')).unwrap();
    deepStrictEqual(await take(events, 2), ['added drop\\renamed\\deep.csv', 'removed drop\\sub\\deep.csv']);
  } finally {
    await events.return?.();
  }
  (await Files.removeAll('drop')).unwrap();
  await rejects(Files.watch('drop').next(), { code: 'file_not_found' });
});

check('copy leaves out what patterns match, and hash reads the copy', async () => {
  put({ 'tree/sub/a.txt': 'abc', 'tree/sub/b.log': '' });
  (await Files.copy('tree', 'copy', { ignore: 'sub/*.log' })).unwrap();
  deepStrictEqual((await Files.glob('copy/**')).unwrap().map(String), ['copy\\sub\\a.txt']);
  const sum = (await Files.hash('copy/sub/a.txt', { algorithm: 'md5' })).unwrap();
  strictEqual(sum.toHex(), '900150983cd24fb0d6963f7d28e17f72');
});
