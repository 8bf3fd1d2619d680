import { pgTypes } from '@dross/datetime/pg';
import pg from 'pg';
import { type Change, HOME_CURRENCY, Invoice, Subscription } from './shapes.js';

// The columns that are added last also reach a database that has the tables already.
const TABLES = `
  create table if not exists subscriptions (
    id bigint primary key generated always as identity,
    email text not null,
    price numeric not null,
    "startsAt" timestamptz not null
  );
  create table if not exists invoices (
    id bigint primary key generated always as identity,
    subscription bigint not null references subscriptions,
    since timestamptz not null,
    until timestamptz not null,
    net numeric not null,
    tax numeric not null,
    parts numeric[] not null
  );
  alter table subscriptions
    add column if not exists plan text,
    add column if not exists zone text,
    add column if not exists currency char(3) not null default '${HOME_CURRENCY}';
  alter table invoices
    add column if not exists currency char(3) not null default '${HOME_CURRENCY}'`;

/** A price, and the plan that it comes from, if any. */
export type Charge = Pick<Subscription, 'plan' | 'price'>;

export class Store {
  private constructor(readonly pool: pg.Pool) {}

  static async open(options: pg.PoolConfig): Promise<Store> {
    const pool = new pg.Pool({ ...options, types: pgTypes(pg.types) });
    await pool.query(TABLES);
    return new Store(pool);
  }

  async addSubscription(
    email: string,
    { plan, price, startsAt, zone }: Omit<Subscription, 'id'>,
  ): Promise<Subscription> {
    const { rows } = await this.pool.query(
      `insert into subscriptions (email, plan, price, currency, "startsAt", zone)
        values ($1, $2, $3, $4, $5, $6) returning *`,
      [email, plan, price.amount, price.currency, startsAt, zone],
    );
    return Subscription.parse(rows[0]).unwrap();
  }

  async findSubscription(id: bigint): Promise<Subscription | undefined> {
    const { rows } = await this.pool.query('select * from subscriptions where id = $1', [id]);
    return rows.length === 0 ? undefined : Subscription.parse(rows[0]).unwrap();
  }

  /** One statement sets only what is given, so changes of different fields cannot undo each other. */
  async changeSubscription(
    id: bigint,
    { email, zone }: Change,
    charge: Charge | undefined,
  ): Promise<Subscription | undefined> {
    const { rows } = await this.pool.query(
      `update subscriptions set
          email = coalesce($2, email),
          zone = case when $3 then $4 else zone end,
          plan = case when $5::numeric is null then plan else $7 end,
          price = coalesce($5, price),
          currency = coalesce($6, currency)
        where id = $1 returning *`,
      [id, email, zone !== undefined, zone, charge?.price.amount, charge?.price.currency, charge?.plan],
    );
    return rows.length === 0 ? undefined : Subscription.parse(rows[0]).unwrap();
  }

  async addInvoice(
    subscription: bigint,
    { since, until, net, tax, parts }: Omit<Invoice, 'id'>,
  ): Promise<Invoice> {
    const { rows } = await this.pool.query(
      `insert into invoices (subscription, since, until, currency, net, tax, parts)
        values ($1, $2, $3, $4, $5, $6, $7) returning *`,
      [subscription, since, until, net.currency, net.amount, tax.amount, parts.map((part) => part.amount)],
    );
    return Invoice.parse(rows[0]).unwrap();
  }
}
