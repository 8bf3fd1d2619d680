import { thrownBy } from '@dross/config/testing';
import { DrossError, TimeSpan } from '@dross/core-types/protocol';
import { Process } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import { getEventListeners, once } from 'node:events';
import { getPriority } from 'node:os';
import { runProgram, startSh } from '../fixtures/support.js';

const misuse = (remedy: RegExp) => ({ code: 'invalid_operation', message: expect.stringMatching(remedy) });

describe('start', () => {
  test('takes the start info as it is at that moment, and starts anew after an exit', async () => {
    await using child = new Process();
    child.startInfo.fileName = 'sh';
    child.startInfo.arguments = ['-c', 'read line; echo "$line $ROUND"'];
    child.startInfo.redirectStandardInput = child.startInfo.redirectStandardOutput = true;
    const readers = [];
    for (const round of ['1', '2']) {
      child.startInfo.environment = { ROUND: round };
      expect(await Promise.all([child.start(), child.start()])).toEqual([true, false]);
      expect([child.hasExited, child.exitCode]).toEqual([false, undefined]);
      readers.push(child.standardOutput);
      await child.standardInput.writeLine('round');
      await child.waitForExit();
    }
    expect(await Promise.all(readers.map((reader) => reader.readToEnd()))).toEqual([
      'round 1\n',
      'round 2\n',
    ]);
  });

  test('can be called from the exited event', async () => {
    const child = new Process({ fileName: 'true' });
    const restarted = new Promise((resolve) => child.once('exited', () => resolve(child.start())));
    await child.start();
    expect(await restarted).toBe(true);
    expect(await child.waitForExit()).toBe(true);
  });

  test("leaves streams that are not redirected as the parent's", async () => {
    const { stdout, stderr } = await runProgram(
      `await (await Process.start('sh', ['-c', 'echo out; echo err >&2'])).waitForExit();
      await (await Process.start({ fileName: 'echo $((1 + 1))', arguments: ['$HOME'], useShellExecute: true }))
        .waitForExit();`,
    );
    expect([stdout, stderr]).toEqual(['out\n2 $HOME\n', 'err\n']);
  });
});

describe('state', () => {
  test('describes the child while it runs and after it', async () => {
    await using child = await startSh('echo $$; read go; exit 7');
    expect(Number(await child.standardOutput.readLine())).toBe(child.id);
    expect(child).toMatchObject({ processName: 'sh', hasExited: false, exitTime: undefined });
    const soFar = child.elapsed;
    await Promise.all([child.standardInput.writeLine(), once(child, 'exited')]);
    expect(child).toMatchObject({
      hasExited: true,
      exitCode: 7,
      exitSignal: undefined,
      killReason: undefined,
    });
    expect(child.exitTime!.getTime()).toBeGreaterThanOrEqual(child.startTime.getTime());
    expect(child.elapsed.gt(soFar)).toBe(true);
    expect(child.elapsed).toEqual(child.elapsed);
  });

  test('tells death by a signal from an exit code', async () => {
    await using child = await startSh('kill -USR2 $$');
    await child.waitForExit();
    expect(child).toMatchObject({ exitCode: undefined, exitSignal: 'SIGUSR2', killReason: undefined });
  });

  test('priority is the niceness of the running child', async () => {
    await using child = await startSh('read go');
    expect(child.priority).toBe(getPriority());
    child.priority = 19;
    expect([child.priority, getPriority(child.id)]).toEqual([19, 19]);
    expect(thrownBy(() => (child.priority = 20))).toMatchObject({ code: 'invalid_argument' });
    await child.kill();
    expect(thrownBy(() => child.priority)).toMatchObject(misuse(/exited/));
    expect(thrownBy(() => (child.priority = 19))).toMatchObject(misuse(/exited/));
  });
});

describe('waitForExit', () => {
  test('gives false when its timeout elapses, and leaves the child running', async () => {
    await using child = await startSh('read go');
    for (const timeout of [0, -1, 5, TimeSpan.fromMilliseconds(5), '5ms', { milliseconds: 5 }]) {
      expect(await child.waitForExit(timeout)).toBe(false);
      expect(await child.waitForExit({ timeout })).toBe(false);
    }
    void child.standardInput.writeLine();
    expect(await child.waitForExit(TimeSpan.fromDays(100))).toBe(true);
    expect([await child.waitForExit(0), child.exitCode]).toEqual([true, 0]);
  });

  test('takes its options as the only argument', async () => {
    await using child = await startSh('read go');
    const controller = new AbortController();
    const { signal } = controller;
    const cancelled = [child.waitForExit({ signal }), child.waitForExit({ timeout: '1h', signal })];
    const endless = [child.waitForExit({}), child.waitForExit({ timeout: undefined })];
    controller.abort('enough');
    await Promise.all(cancelled.map((wait) => expect(wait).rejects.toMatchObject({ cause: 'enough' })));
    await child.kill({ forceAfter: '1s' });
    expect(await Promise.all(endless)).toEqual([true, true]);
  });

  test('can be cancelled', async () => {
    await using child = await startSh('read go');
    const controller = new AbortController();
    const waiting = child.waitForExit(Infinity, { signal: controller.signal });
    controller.abort('enough');
    await expect(waiting).rejects.toMatchObject({ code: 'cancelled', cause: 'enough' });
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    expect(child.hasExited).toBe(false);
  });
});

describe('misuse', () => {
  const STREAM_USES: [string, (child: Process) => unknown][] = [
    ['redirectStandardInput', (child) => child.standardInput],
    ['redirectStandardOutput', (child) => child.standardOutput],
    ['redirectStandardOutput', (child) => child.beginOutputReadLine()],
    ['redirectStandardOutput', (child) => child.cancelOutputRead()],
    ['redirectStandardError', (child) => child.standardError],
    ['redirectStandardError', (child) => child.beginErrorReadLine()],
    ['redirectStandardError', (child) => child.cancelErrorRead()],
  ];

  test('before the start', async () => {
    await using child = new Process({ fileName: 'true' });
    const members =
      'id processName startTime exitTime elapsed hasExited exitCode exitSignal killReason priority';
    for (const member of members.split(' ')) {
      expect(thrownBy(() => child[member as 'id'])).toMatchObject(misuse(/start\(\) first/));
    }
    for (const [, use] of STREAM_USES)
      expect(thrownBy(() => use(child))).toMatchObject(misuse(/start\(\) first/));
    await expect(child.waitForExit()).rejects.toBeInstanceOf(DrossError);
    await expect(child.kill()).rejects.toMatchObject(misuse(/start\(\) first/));
  });

  test('a stream that is not redirected, or is behind the shell', async () => {
    await using plain = await Process.start('true');
    for (const [option, use] of STREAM_USES) {
      expect(thrownBy(() => use(plain))).toMatchObject(misuse(new RegExp(option)));
      await using shell = await Process.start({ fileName: 'true', useShellExecute: true, [option]: true });
      expect(thrownBy(() => use(shell))).toMatchObject(misuse(/useShellExecute is on/));
    }
  });

  test('invalid arguments', async () => {
    await using child = await startSh('read go');
    const attempts = [
      new Process().start(),
      Process.start({ fileName: 'true' } as never, ['a']),
      Reflect.apply(Process.start, Process, ['true', [], { workingDirectory: '/' }]),
      Process.start({ fileName: 'true', args: [] } as never),
      child.waitForExit(NaN),
      child.kill('SIGINT' as never),
      child.kill({ signal: 'TERM' as never }),
      child.kill({ forceAfter: '1' }),
      child.waitForExit('5'),
      child.waitForExit({ timeout: '5' }),
      child.waitForExit({ timeot: 5 }),
      child.waitForExit({ timeout: 5, seconds: 5 }),
      child.waitForExit({ timeout: 5 }, {}),
      child.waitForExit(new Date()),
      child.waitForExit(AbortSignal.abort()),
    ];
    await Promise.all(attempts.map((it) => expect(it).rejects.toMatchObject({ code: 'invalid_argument' })));
    expect(child.hasExited).toBe(false);
  });
});
