// The JSON that the benchmark reads, writes and sends: four public documents, and two made from a fixed seed.
import { readFileSync } from 'node:fs';
import { seededRandom } from './random.js';

/** JSON texts in groups. Each text is handled alone, and the texts of one group have one shape. */
export type Document = readonly (readonly string[])[];

/** Text that a program parses is flat: it comes from a file or a socket, not from joining strings. */
export const flat = (text: string): string => Buffer.from(text).toString();

const textOf = (value: unknown): string => flat(JSON.stringify(value));

const read = (url: URL | string): string => readFileSync(new URL(url), 'utf8');

/** A file of vega-datasets, which exports only its index. */
export const vegaText = (name: string): string =>
  read(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')));

function webhooks(): Document {
  const events = JSON.parse(read(import.meta.resolve('@octokit/webhooks-examples'))) as {
    examples: unknown[];
  }[];
  return events.map(({ examples }) => examples.map(textOf)).filter((texts) => texts.length > 0);
}

/** 100 rings of 200 points. Nearly every coordinate has 16 or 17 digits. */
function polygons(): string {
  const random = seededRandom('polygons');
  const within = (bound: number): number => (random(2 ** 48) / (2 ** 48 - 1)) * 2 * bound - bound;
  const ring = (): number[][] => Array.from({ length: 200 }, () => [within(180), within(90)]);
  return textOf(Array.from({ length: 100 }, (_, id) => ({ id, ring: ring() })));
}

const NAMES = ['John Smith', 'Jürgen Müller', 'Łukasz Żółć', 'Zoë "Z" Lee'];
const CITIES = ['Berlin', 'Köln', 'Paris', 'São Paulo', 'Amsterdam'];
const PRODUCTS = ['Desk lamp with a clamp', 'Monitor, 27"', 'Café crème, 500 g', 'Notebook, A5, dotted'];

/** Bodies of about 1 kB, with five to nine lines each. */
export function orders(count = 300): string[] {
  const random = seededRandom('orders');
  const pick = (texts: readonly string[]): string => texts[random(texts.length)]!;
  return Array.from({ length: count }, (_, index) =>
    textOf({
      id: `ord_${random(2 ** 48).toString(36)}${random(2 ** 48).toString(36)}`,
      createdAt: new Date(1.7e12 + random(3e10)).toISOString(),
      status: pick(['paid', 'open']),
      customer: {
        id: random(1e6),
        name: pick(NAMES),
        email: `customer${index}@example.com`,
        address: { street: `Main Street ${1 + random(99)}`, city: pick(CITIES), zip: `${1e4 + random(9e4)}` },
      },
      note: random(2) === 0 ? undefined : 'Leave it at the "side" door.\nThanks!',
      lines: Array.from({ length: 5 + random(5) }, () => ({
        sku: `SKU-${1e4 + random(9e4)}`,
        title: pick(PRODUCTS),
        quantity: 1 + random(9),
        price: random(1e4) / 100,
        discount: random(3) === 0 ? 0.1 : undefined,
        taxRate: random(4) === 0 ? 0.07 : 0.19,
      })),
      total: random(1e5) / 100,
    }),
  );
}

/** Each is loaded when it is called. */
export const DOCUMENTS = {
  /** Nested API payloads: GitHub's example events, in one group for each kind of event. */
  webhooks,
  /** GeoJSON with mixed records and nulls. */
  earthquakes: () => [[vegaText('earthquakes.json')]],
  /** Flat records with nulls and white space. */
  movies: () => [[vegaText('movies.json')]],
  /** Japanese text, and optional keys. */
  emoji: () => [[read(import.meta.resolve('emojibase-data/ja/data.json'))]],
  polygons: () => [[polygons()]],
  orders: () => [orders()],
} as const satisfies Readonly<Record<string, () => Document>>;
