import { expect, test } from '@jest/globals';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fixture, isAlive, node, programArguments, until } from '../fixtures/support.js';

const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux');
const terminalTest = hasScript ? test : test.skip;

/** Runs a program on a pseudo-terminal, types `keys` once it shows "ready", and returns the screen. */
async function onTerminal(script: string, keys: string) {
  const words = [node, ...programArguments(script)].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  const terminal = spawn('script', ['-qec', `exec ${words.join(' ')}`, '/dev/null'], {
    cwd: fixture('.'),
    env: { ...process.env, SHELL: '/bin/sh' },
  });
  let screen = '';
  terminal.stdout.on('data', (chunk) => (screen += chunk));
  const closed = once(terminal, 'close');
  await until(() => screen.includes('ready'));
  terminal.stdin.write(keys);
  const [code] = await closed;
  return { screen, code };
}

terminalTest('Ctrl-C reaches the child, ends the parent, and leaves nothing', async () => {
  // A shell's background job ignores SIGINT, so only the parent's cleanup can end it.
  const child = `trap "echo interrupted; exit" INT; trap "" TERM HUP; sleep 300 & echo "job $! ready"; wait`;
  const { screen, code } = await onTerminal(`await Process.start('sh', ['-c', '${child}']);`, '\x03');
  expect(screen).toContain('interrupted');
  expect(code).toBe(130);
  expect(isAlive(Number(/job (\d+)/.exec(screen)![1]))).toBe(false);
});

terminalTest.each([
  ['its input', 'read answer', '{}'],
  ['/dev/tty, with every stream redirected', 'read answer </dev/tty', "{ input: '' }"],
])('a child can prompt on the terminal through %s', async (_, read, options) => {
  const { screen, code } = await onTerminal(
    `const result = await run('sh', ['-c', 'echo ready >/dev/tty; ${read}; echo "got $answer"'], ${options});
    console.log(result.unwrap().stdout);`,
    'secret\n',
  );
  expect([screen, code]).toEqual([expect.stringContaining('got secret'), 0]);
});
