import { unshare } from '@dross/core-types/protocol';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

test('unshare gives an equal string', () => {
  const unit = fc.constantFrom('a', '\0', 'é', '日', '😀', '\ud83d', '\ude00');
  fc.assert(fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), (text) => unshare(text) === text));
});

test('nothing that a reader gives or remembers keeps its input alive, as a bare slice does', () => {
  const program = fileURLToPath(new URL('fixtures/kept-inputs.js', import.meta.url));
  const printed = execFileSync(process.execPath, ['--expose-gc', program], { encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual(['a bare slice']);
});
