// The components of the guides to browsers and to forms, used in Chromium as a person would use them.
import { deepStrictEqual, match, strictEqual } from 'node:assert';
import type { Page } from 'playwright-core';
import type { Checks, Release } from '../release.js';
import { saveChecked, sourcesOf } from './guide-files.js';
import { installWith, readPage } from './guide.js';
import { visit } from './site.js';

const LIBRARIES = [
  ...['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => `${name}@19`),
  'react-hook-form@7',
  '@hookform/resolvers@7',
  '@standard-schema/spec@1',
  '@tanstack/react-form@1',
];
const MODES = ['development', 'production'] as const;
const ROOT = `import { createRoot } from 'react-dom/client';
  const main = document.querySelector('main')!;`;

export function reactChecks(release: Release): Checks {
  let installed: Promise<string> | undefined;
  const project = (): Promise<string> => (installed ??= installWith(release, 'react', LIBRARIES));
  return {
    'A page fetches, keeps and saves exact values': async () => checkInvoicePage(await project()),
    'React refuses a value where the guide says so': async () => checkRefusals(await project()),
    'A form with react-hook-form': async () => checkForm(await project(), 'hook-form'),
    'A form with TanStack Form': async () => checkForm(await project(), 'tanstack-form'),
  };
}

async function checkInvoicePage(project: string): Promise<void> {
  const invoiceAt = (tea: string, gold: string): string =>
    `{"id":9007199254740993,"sent":"2024-01-31T23:30:00.123456Z","lines":[` +
    `{"id":9007199254740992,"item":"Tea","price":${tea}},{"id":9007199254740993,"item":"Gold","price":${gold}}]}`;
  const folder = await saveChecked(project, {
    ...sourcesOf(readPage('docs/guides/browser.md')),
    'main.tsx': `${ROOT}
      import { InvoicePage } from './invoice-page.js';
      createRoot(main).render(<InvoicePage />);`,
  });

  for (const mode of MODES) {
    let stored = invoiceAt('19.90', '1000000000000000.10');
    const api = (method: string, body: string): string => (method === 'PUT' ? (stored = body) : stored);
    await visit({ folder, mode, api }, async (page) => {
      strictEqual(await page.textContent('h1'), 'Invoice 9007199254740993');
      match((await page.textContent('time'))!, /^0?1\.0?2\.2024, 00:30/);
      deepStrictEqual(await page.locator('li').allTextContents(), [
        'Tea: 19,90',
        'Gold: 1.000.000.000.000.000,10',
      ]);

      await page.getByText('Take 10% off').click();
      await page.getByText('900.000.000.000.018,00').waitFor();
      await Promise.all([page.waitForResponse('**/api/invoice'), page.getByText('Save').click()]);
      strictEqual(stored, invoiceAt('17.91', '900000000000000.09'));

      stored = '{"id": true}';
      await page.reload();
      match((await page.getByRole('alert').textContent())!, /id: expected/);
    });
  }
}

/** In each row of the guide's table, the left neither compiles nor renders, and the right does both. */
async function checkRefusals(project: string): Promise<void> {
  const rows = [...readPage('docs/guides/browser.md').matchAll(/^\| `(<.*?)` +\| `(<.*?)` +\|$/gm)];
  const cases = rows.map(([, wrong, right]) => `// @ts-expect-error\n() => ${wrong!},\n() => ${right!},`);
  const folder = await saveChecked(project, {
    'main.tsx': `${ROOT}
      import { Decimal } from '@dross/core-types';
      import { DateTime } from '@dross/datetime';
      import { flushSync } from 'react-dom';
      const [price, day] = [Decimal.of('19.90'), DateTime.from('2024-01-31')];
      const outcomes = [\n${cases.join('\n')}\n].map((Case) => {
        let outcome = 'renders';
        const root = createRoot(document.createElement('div'), { onUncaughtError: () => (outcome = 'throws') });
        flushSync(() => root.render(<Case />));
        return outcome;
      });
      main.textContent = outcomes.join(' ');`,
  });
  await visit({ folder, mode: 'production' }, async (page) => {
    strictEqual(await page.textContent('main'), 'throws renders throws renders throws renders');
  });
}

async function checkForm(project: string, name: string): Promise<void> {
  const sources = sourcesOf(readPage('docs/guides/forms.md'));
  const form = sources[`${name}.tsx`]!;
  const folder = await saveChecked(project, {
    ...sources,
    'misspelt.tsx': form.replace(/^(.*)(['"])urgent\2/m, '{/* @ts-expect-error */}\n$1$2urgnet$2'),
    'translated.tsx': `import { translated } from './translate.js';
      ${form.replace(/(?<=Resolver\(|onSubmit: )PaymentFields/, "translated($&, { missing: 'Bitte ausfüllen' })")}`,
    'main.tsx': `${ROOT}
      import { PaymentForm } from './${name}.js';
      import { PaymentForm as Translated } from './translated.js';
      const Form = location.search ? Translated : PaymentForm;
      createRoot(main).render(
        <Form onPay={({ amount, due, urgent }) => console.log(\`paid \${amount.mul(2)} \${due?.addDays(1)} \${urgent}\`)} />,
      );`,
  });

  for (const mode of MODES) {
    await visit({ folder, mode }, async (page) => {
      await expectRefusal(page, '', 'it is missing');
      await expectRefusal(page, '19.999', 'at most 2 decimals');
      strictEqual(await pay(page, '19.90'), 'paid 39.80 undefined false');

      await page.getByLabel('Due').fill('2024-01-31');
      await page.getByLabel('Urgent').check();
      strictEqual(await pay(page, '0.10'), 'paid 0.20 2024-02-01 true');

      await page.goto(`${page.url()}?translated`);
      await expectRefusal(page, '', 'Bitte ausfüllen');
      strictEqual(await pay(page, '5'), 'paid 10 undefined false');
    });
  }
}

async function submit(page: Page, amount: string): Promise<void> {
  await page.getByLabel('Amount').fill(amount);
  await page.getByRole('button').click();
}

async function expectRefusal(page: Page, amount: string, message: string): Promise<void> {
  await submit(page, amount);
  await page.getByRole('alert').getByText(message).waitFor();
}

/** Gives what the page logs about the payment. */
async function pay(page: Page, amount: string): Promise<string> {
  const paid = page.waitForEvent('console', (message) => message.text().startsWith('paid'));
  const [message] = await Promise.all([paid, submit(page, amount)]);
  return message.text();
}
