// Node loads the entry for bundlers under --conditions=module. `pnpm check:release setups` tries the real tools.
import { expect, test } from '@jest/globals';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { node, PACKAGE, prints, project } from '../fixtures/support.js';

const PACKAGES = join(PACKAGE, '..');

test("the modules for bundlers need no other file of the package's, and a value returns as its own class", async () => {
  const root = project({
    'main.mjs': `import { Decimal } from '@dross/core-types';
      import { DateTime } from '@dross/datetime';
      import { Mutex, threadPool } from '@dross/threading';
      const state = [Decimal.from('19.90'), DateTime.from('2024-01-31T09:00Z'), new Mutex()];
      const [total, due] = await threadPool.run(
        ([price, due, mutex]) => mutex.lock(() => [price.mul(3), due.addMonths(1)]), state);
      console.log(total.constructor === Decimal, due.constructor === DateTime, total.toString(), due.day);`,
  });
  const installed = join(root, 'node_modules/@dross');
  symlinkSync(join(PACKAGES, 'datetime'), join(installed, 'datetime'), 'junction');
  rmSync(join(installed, 'threading'));
  mkdirSync(join(installed, 'threading/dist'), { recursive: true });
  for (const file of ['package.json', 'dist/modules'])
    cpSync(join(PACKAGE, file), join(installed, 'threading', file), { recursive: true });
  expect(await node(['--conditions=module', 'main.mjs'], root)).toEqual(prints('true true 59.70 29'));
});

test('a class of a further entry crosses with the modules for bundlers', async () => {
  const root = project({
    'main.mjs': `import { Money } from '@dross/core-types/money';
      import { threadPool } from '@dross/threading';
      const state = [Money.of(500, 'JPY'), Money.of(1, 'BTC', { digits: 8 })];
      const [yen, coins] = await threadPool.run((prices) => prices.map((price) => price.div(3)), state);
      console.log(yen.constructor === Money, String(yen), String(coins.amount));`,
  });
  expect(await node(['--conditions=module', 'main.mjs'], root)).toEqual(prints('true 167 JPY 0.33333333'));
});

test('a recurrence, whose schedule is private, crosses with the modules for bundlers', async () => {
  const root = project({
    'main.mjs': `import { Recurrence } from '@dross/datetime/recurrence';
      import { threadPool } from '@dross/threading';
      const monthly = Recurrence.from('FREQ=MONTHLY', { start: '2024-01-31' });
      const [rule, due] = await threadPool.run((rule) => [rule, rule.next('2024-02-01')], monthly);
      console.log(rule.constructor === Recurrence, String(due), String(rule.next(due)));`,
  });
  symlinkSync(join(PACKAGES, 'datetime'), join(root, 'node_modules/@dross/datetime'), 'junction');
  expect(await node(['--conditions=module', 'main.mjs'], root)).toEqual(prints('true 2024-03-31 2024-05-31'));
});

test('it holds every dross class', async () => {
  const embedded = readFileSync(join(PACKAGE, 'dist/modules/embedded/source.js'), 'utf8');
  const source = `for (const folder of ${JSON.stringify(readdirSync(PACKAGES))}) {
    for (const { default: file } of Object.values(require('../' + folder + '/package.json').exports)) {
      for (const value of Object.values(file ? require('../' + folder + '/' + file) : {})) {
        const type = typeof value === 'function' && value[Symbol.for('dross.type')];
        if (type) console.log(type.packageName, type.name);
      }
    }
  }`;
  const classes = (await node(['-e', source])).stdout.trim().split('\n');
  expect(classes).toContain('@dross/datetime DateTime');
  // A string of the script may be continued on the next line.
  const text = embedded.replaceAll('\\\\\\n', '');
  expect(classes.filter((name) => !text.includes(`"${name}\\"`))).toEqual([]);
});
