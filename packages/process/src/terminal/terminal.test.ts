import { expect } from '@jest/globals';
import { isAlive } from '../fixtures/support.js';
import { commandLineOf, onTerminal, terminalTest } from '../fixtures/terminal.js';

const typeInto = (script: string, keys: string) => onTerminal(`exec ${commandLineOf(script)}`, keys);

terminalTest('Ctrl-C reaches the child, ends the parent, and leaves nothing', async () => {
  // A shell's background job ignores SIGINT, so only the parent's cleanup can end it.
  const child = `trap "echo interrupted; exit" INT; trap "" TERM HUP; sleep 300 & echo "job $! ready"; wait`;
  const { screen, code } = await typeInto(`await Process.start('sh', ['-c', '${child}']);`, '\x03');
  expect(screen).toContain('interrupted');
  expect(code).toBe(130);
  expect(isAlive(Number(/job (\d+)/.exec(screen)![1]))).toBe(false);
});

terminalTest.each([
  ['its input', 'read answer', '{}'],
  ['/dev/tty, with every stream redirected', 'read answer </dev/tty', "{ input: '' }"],
])('a child can prompt on the terminal through %s', async (_, read, options) => {
  const { screen, code } = await typeInto(
    `const result = await run('sh', ['-c', 'echo ready >/dev/tty; ${read}; echo "got $answer"'], ${options});
    console.log(result.unwrap().stdout);`,
    'secret\n',
  );
  expect([screen, code]).toEqual([expect.stringContaining('got secret'), 0]);
});
