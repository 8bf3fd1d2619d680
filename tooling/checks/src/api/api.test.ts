import { runSync } from '@dross/process';
import { expect, test } from '@jest/globals';
import { join } from 'node:path';
import { root } from '../workspace.js';

test('the public signatures are documented, and match their committed reports', () => {
  const result = runSync(process.execPath, [join(root, 'tooling/checks/dist/api/main.js')]);
  expect(result.ok ? '' : result.error.stderr || result.error.message).toBe('');
});
