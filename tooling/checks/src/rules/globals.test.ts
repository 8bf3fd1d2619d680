import { run } from '@dross/process';
import { expect, test } from '@jest/globals';
import { join } from 'node:path';
import { publicEntries, root } from '../workspace.js';

test('importing every entry changes no global or prototype, and leaves nothing listening or running', async () => {
  const program = `
    import { deepStrictEqual } from 'node:assert';
    const builtIn = [Object, Function, Array, String, Number, BigInt, Symbol, Date, Error, Map, Promise, Uint8Array];
    const state = () => ({
      globals: Reflect.ownKeys(globalThis),
      members: [JSON, Math, Intl, ...builtIn, ...builtIn.map((type) => type.prototype)].map(Object.getOwnPropertyDescriptors),
      listeners: process.eventNames().map((name) => [name, process.listenerCount(name)]),
      variables: { ...process.env },
      running: process.getActiveResourcesInfo().filter((kind) => !kind.endsWith('Req')),
    });
    const before = state();
    for (const entry of process.argv.slice(1)) await import(entry);
    deepStrictEqual(state(), before);`;
  const args = ['--input-type=module', '-e', program, ...publicEntries().map(({ specifier }) => specifier)];
  const result = await run(process.execPath, args, { workingDirectory: join(root, 'tooling/checks') });
  expect(result.ok ? '' : result.error.stderr || result.error.message).toBe('');
});
