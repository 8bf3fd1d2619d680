// What Node restores when a signal ends a program. The cases without a child show that it does.
import { describe, expect } from '@jest/globals';
import { constants } from 'node:os';
import { commandLineOf, onTerminal, outputOfShell, terminalTest } from '../fixtures/terminal.js';
import { linuxTest } from '../fixtures/support.js';

const RAW = 'process.stdin.setRawMode(true);';
const ENDED = "await run('true', [], { input: '' });";
const RUNNING =
  "await Process.start({ fileName: 'sleep', arguments: ['300'], redirectStandardInput: true });";
// One turn finds that no descendant is left, and the next gives Node its handler back. A timer could come between.
const TURN = 'await new Promise(setImmediate); await new Promise(setImmediate);';
const die = (signal: string) => `process.kill(process.pid, '${signal}'); await sleep(300_000);`;

/** The program's exit status, and whether the terminal is as before it. */
async function aftermath(script: string) {
  const { screen } = await onTerminal(
    `before=$(stty -g); ${commandLineOf(script)}; code=$?
    [ "$(stty -g)" = "$before" ] && echo "status $code reset" || echo "status $code changed"`,
  );
  return /status (.*\w)/.exec(screen)?.[1];
}

describe.each(['SIGTERM', 'SIGINT'] as const)('%s resets the terminal', (signal) => {
  terminalTest.each([
    ['without a child, as Node does', RAW],
    ['after a child', RAW + ENDED],
    ['that became raw after a child', ENDED + TURN + RAW],
    ['while a child runs', RAW + RUNNING],
    [
      'that is raw through /dev/tty',
      `new (await import('node:tty')).ReadStream(fs.openSync('/dev/tty')).setRawMode(true); ${ENDED}`,
    ],
    [
      'that a running child has changed',
      `const p = await Process.start({ fileName: 'sh', arguments: ['-c', 'stty -echo; echo; exec sleep 300'],
        redirectStandardOutput: true });
      await p.standardOutput.readLine();`,
    ],
  ])('%s', async (_, script) => {
    expect(await aftermath(script + die(signal))).toBe(`${128 + constants.signals[signal]} reset`);
  });
});

terminalTest.each(['', ENDED, RUNNING])('SIGHUP resets nothing, as in Node: %s', async (child) => {
  expect(await aftermath(RAW + child + die('SIGHUP'))).toBe('129 changed');
});

terminalTest.each([
  ['SIGINT', 130, RAW + ENDED],
  ['SIGTERM', 143, ENDED],
  ['SIGTERM', 143, `${RAW + ENDED} process.stdin.setRawMode(false);`],
])('%s interrupts synchronous work with %i after %s', async (signal, status, script) => {
  const block = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20_000); process.exit(1);';
  expect(await aftermath(`${script} process.kill(process.pid, '${signal}'); ${block}`)).toBe(
    `${status} reset`,
  );
});

terminalTest("the application's own listener keeps the decision and the raw terminal", async () => {
  const listener = "process.on('SIGTERM', () => process.exit(process.stdin.isRaw ? 7 : 8));";
  expect(await aftermath(RAW + ENDED + listener + die('SIGTERM'))).toBe('7 reset');
});

describe('pipes are blocking again after', () => {
  const O_NONBLOCK = 0o4000;
  linuxTest.each([
    ['SIGTERM', 'no child', ''],
    ['SIGTERM', 'a running child', RUNNING],
    ['SIGINT', 'a running child', RUNNING],
    ['SIGINT', 'an ended child', ENDED + TURN],
  ] as const)('%s with %s', async (signal, _, child) => {
    const program = commandLineOf(`${child} process.stdin; process.stdout; ${die(signal)}`);
    const output = await outputOfShell(
      `true | { ${program}; echo "status $?"; grep -h flags /proc/self/fdinfo/0 /proc/self/fdinfo/1; } | cat`,
    );
    expect(output).toContain(`status ${128 + constants.signals[signal]}`);
    const flags = output.match(/(?<=flags:\s)\d+/g)!;
    expect(flags.map((octal) => parseInt(octal, 8) & O_NONBLOCK)).toEqual([0, 0]);
  });
});
