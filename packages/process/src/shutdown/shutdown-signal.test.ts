import { expect, test } from '@jest/globals';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { answerOf, isAlive, pidsIn, runProgram, startProgram } from '../fixtures/support.js';

const IMPORT = `const { shutdownSignal } = await import('@dross/process');`;
const STUBBORN_CHILD = `
  const child = await Process.start({ fileName: 'sh', arguments: ['-c', 'trap "" TERM; echo $$; exec sleep 300'],
    redirectStandardOutput: true, forceAfter: 20 });
  console.log(await child.standardOutput.readLine());`;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

test.concurrent.each(SIGNALS)('%s aborts it, and the program ends in its own way', async (name) => {
  const program = startProgram(`${IMPORT}
    const signal = shutdownSignal({ grace: '1h' });
    console.error('ready');
    await sleep(300_000, undefined, { signal }).catch(() => {});
    console.log(signal.reason.code, signal.reason.message);`);
  const output = text(program.stdout);
  await once(program.stderr, 'data');
  program.kill(name);
  expect(await once(program, 'exit')).toEqual([0, null]);
  expect(await output).toMatch(new RegExp(`^cancelled .*${name}`));
});

test.concurrent.each(SIGNALS)('%s as the second signal ends the children and the program', async (name) => {
  const { stdout, signal } = await runProgram(`${IMPORT} ${STUBBORN_CHILD}
    shutdownSignal({ grace: Infinity }).onabort = async () => {
      await sleep(150);
      await sleep(5);
      await child.waitForExit(0) || console.log('child ran on');
      process.kill(process.pid, '${name}');
    };
    process.kill(process.pid, 'SIGTERM');`);
  expect(stdout).toContain('child ran on');
  expect([signal, pidsIn(stdout).map(isAlive)]).toEqual([name, [false]]);
});

test.concurrent('after the grace it dies, whoever else listens, and exit hooks run once', async () => {
  const { stdout, signal } = await runProgram(`${IMPORT} ${STUBBORN_CHILD}
    process.on('SIGTERM', () => {}).on('exit', (code) => console.log('exit', code));
    (await import('signal-exit')).onExit(() => console.log('hook'));
    shutdownSignal({ grace: '20ms' });
    process.kill(process.pid, 'SIGTERM');`);
  expect(stdout).toMatch(/^\d+\nexit 143\nhook\n$/);
  expect([signal, pidsIn(stdout).map(isAlive)]).toEqual(['SIGTERM', [false]]);
});

test.concurrent('a signal that arrives twice is one request, also to a busy program', async () => {
  const { stdout, code } = await runProgram(`${IMPORT}
    const signal = shutdownSignal();
    process.kill(process.pid, 'SIGINT');
    await sleep(300_000, undefined, { signal }).catch(() => {});
    await new Promise(setImmediate);
    process.kill(process.pid, 'SIGINT');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
    await sleep(20);
    console.log('finished');`);
  expect([code, stdout]).toEqual([0, 'finished\n']);
});

test.concurrent('calls share one signal and one listener, and the longest grace holds', async () => {
  const answer = await answerOf(`${IMPORT}
    const signals = new Set([shutdownSignal({ grace: '1h' })]);
    for (let call = 0; call < 1000; call++) signals.add(shutdownSignal({ grace: 0 }));
    process.kill(process.pid, 'SIGTERM');
    await sleep(300_000, undefined, { signal: shutdownSignal() }).catch(() => {});
    await sleep(30);
    return [signals.size, process.listenerCount('SIGTERM'), shutdownSignal().aborted];`);
  expect(answer).toEqual([1, 1, true]);
});

test.concurrent('it keeps no program alive', async () => {
  expect(await answerOf(`${IMPORT} return shutdownSignal().aborted;`)).toBe(false);
});

test.concurrent('a worker thread is told that it gets no signals', async () => {
  const answer = await answerOf(`
    const { Worker } = await import('node:worker_threads');
    const script = 'import(' + JSON.stringify(import.meta.resolve('@dross/process')) + ').then((p) => p.shutdownSignal())';
    const worker = new Worker(script, { eval: true, execArgv: [] });
    return new Promise((resolve) => worker.on('error', ({ message }) => resolve(message)));`);
  expect(answer).toContain('main thread');
});
