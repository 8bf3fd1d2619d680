import { expect, test } from '@jest/globals';
import { answerOf, startSh } from '../fixtures/support.js';

test('writes arrive in order without being awaited', async () => {
  await using child = await startSh('cat');
  const input = child.standardInput;
  const writes = [input.write('a'), input.write(Uint8Array.of(98)), input.writeLine('é'), input.writeLine()];
  await Promise.all([input.close(), input.close()]);
  expect(await Promise.all(writes)).toEqual([true, true, true, true]);
  expect(await child.standardOutput.readToEnd()).toBe('abé\n\n');
});

test.each([
  ['exits', 'true'],
  ['closes its input', 'exec <&-; sleep 300'],
  ['leaves its input to a grandchild', 'exec 3<&0; sleep 300 <&3 &'],
])('input that is never read gives false when the child %s', async (_, script) => {
  await using child = await startSh(script);
  expect(await child.standardInput.write('x'.repeat(10_000_000))).toBe(false);
  expect(await child.standardInput.writeLine('more')).toBe(false);
  await child.standardInput.close();
});

test('writing to a child that has gone does not crash the parent', async () => {
  const answer = await answerOf(`
    const p = await Process.start({ fileName: 'true', redirectStandardInput: true });
    p.standardInput.write('x'.repeat(5e6));
    await p.waitForExit();
    p.standardInput.write('late');
    p.standardInput.close();
    await sleep(50);
    return 'alive';`);
  expect(answer).toBe('alive');
});

test('misuse is refused', async () => {
  await using child = await startSh('cat');
  const input = child.standardInput;
  await expect(input.write(5 as never)).rejects.toMatchObject({ code: 'invalid_argument' });
  await expect(input.writeLine(null as never)).rejects.toMatchObject({ code: 'invalid_argument' });
  await input.close();
  await expect(input.write('a')).rejects.toMatchObject({ code: 'invalid_operation' });
});
