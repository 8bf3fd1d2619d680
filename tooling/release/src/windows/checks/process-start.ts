import { run, start, waitForPort } from '@dross/process';
import { deepStrictEqual, rejects, strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { check, codeOf, isAlive, node, put } from './support.js';

const SERVER = `const server = require('net').createServer((socket) => socket.resume());
  server.listen(0, '127.0.0.1', () => console.error('listening on ' + server.address().port));`;

/** Arguments for Node to run `script` as a module that has all of the package as `dross`. */
function program(script: string): string[] {
  const source = JSON.stringify(import.meta.resolve('@dross/process'));
  return ['--input-type=module', '-e', `import * as dross from ${source}; ${script}`];
}

check('start runs a server until it is killed, and its line and its port are awaited', async () => {
  await using server = await start(node, ['-e', SERVER]);
  const line = await server.waitForOutput(/^listening on \d+$/);
  await waitForPort(Number(line.split(' ').at(-1)));
  await server.kill();
  strictEqual(isAlive(server.id), false);
});

check('a child of start hands out its lines, and the last ones explain an early end', async () => {
  put({ 'fail.cmd': '@echo one\r\n@echo no config>&2\r\n@exit /b 3\r\n' });
  const lines: string[] = [];
  const child = await start('fail', [], { onOutput: (line) => lines.push(line) });
  await rejects(child.waitForOutput('ready'), { code: 'process_failed', exitCode: 3, message: /no config/ });
  deepStrictEqual(lines, ['one']);
});

check('echo puts the prefix before each line', async () => {
  put({ 'talk.cmd': '@echo one\r\n@echo two>&2\r\n' });
  const script = `await (await dross.start('talk', [], { echo: true, prefix: '[a] ' })).waitForExit();`;
  const { stdout, stderr } = (await run(node, program(script))).unwrap();
  deepStrictEqual([stdout, stderr], ['[a] one\n', '[a] two\n']);
});

check('an atomic output replaces its file only after a success', async () => {
  put({ out: 'old' });
  const write = (exitCode: number): ReturnType<typeof run> =>
    run(node, ['-e', `console.log('new'); process.exitCode = ${exitCode}`], {
      outputFile: 'out',
      atomic: true,
    });
  deepStrictEqual([codeOf(await write(1)), readFileSync('out', 'utf8')], ['process_failed', 'old']);
  deepStrictEqual([codeOf(await write(0)), readFileSync('out', 'utf8')], ['ok', 'new\n']);
  deepStrictEqual(readdirSync('.'), ['out']);
});

check('shutdownSignal keeps no program alive, and ends one that outlasts its grace', async () => {
  strictEqual(codeOf(await run(node, program('dross.shutdownSignal()'))), 'ok');
  // Only a console can send a real Ctrl-C on Windows.
  const script = `dross.shutdownSignal({ grace: 10 }); setInterval(() => {}, 1000); process.emit('SIGINT', 'SIGINT');`;
  const result = await run(node, program(script));
  strictEqual(result.ok ? 0 : result.error.exitCode, 130);
});
