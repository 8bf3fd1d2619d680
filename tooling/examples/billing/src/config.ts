import { Decimal } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { type Infer, shape } from '@dross/core-types/shape';
import { TimeZone } from '@dross/datetime';
import { Environment, Files } from '@dross/platform';
import { fileURLToPath } from 'node:url';
import { parse } from 'smol-toml';

const Variables = shape({
  DATABASE_URL: shape.optional(String),
  BILLING_CONFIG: shape.optional(String, fileURLToPath(new URL('../billing.toml', import.meta.url))),
});

const PlanPrice = shape.refine(
  Money,
  (price) => price.sign >= 0 && price.equals(price.round()),
  'expected 0 or more, with no more decimals than the currency has',
);

const Settings = shape({
  port: shape.integer,
  zone: TimeZone,
  taxRate: Decimal,
  plans: shape.optional(shape.record(PlanPrice), {}),
});

export type Config = Infer<typeof Settings> & { databaseUrl: string | undefined };

export async function readConfig(): Promise<Config> {
  const { DATABASE_URL, BILLING_CONFIG } = Environment.read(Variables).unwrap();
  const toml = (await Files.readFile(BILLING_CONFIG)).unwrap();
  return { ...Settings.parse(parse(toml), { unknownKeys: 'error' }).unwrap(), databaseUrl: DATABASE_URL };
}
